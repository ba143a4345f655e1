package dev.refrain;

import dev.refrain.internal.container.edit.Edit;
import dev.refrain.internal.container.edit.EditScript;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * One change to a member's text. In a list of them, each offset refers to the text as the changes before have left it.
 * Immutable.
 *
 * @see FileCollection#edit(String, List)
 * @see Members#writeEdited
 */
public final class TextEdit {
    private final Edit edit;

    private TextEdit(Edit edit) {
        this.edit = edit;
    }

    /**
     * Inserts bytes.
     *
     * @param offset where, from 0; the text's length appends
     * @param inserted the bytes, which are not copied and must not change
     * @return the change
     */
    public static TextEdit insert(long offset, byte[] inserted) {
        return replace(offset, offset, inserted);
    }

    /**
     * Deletes a range.
     *
     * @param from its first byte, from 0
     * @param to the byte after its last
     * @return the change
     */
    public static TextEdit delete(long from, long to) {
        return replace(from, to, new byte[0]);
    }

    /**
     * Replaces a range.
     *
     * @param from its first byte, from 0
     * @param to the byte after its last
     * @param replacement the bytes, which are not copied and must not change
     * @return the change
     * @throws IllegalArgumentException if the range starts below 0 or ends before it starts
     */
    public static TextEdit replace(long from, long to, byte[] replacement) {
        if (from < 0 || to < from) {
            throw new IllegalArgumentException("no range goes from " + from + " to " + to);
        }
        return new TextEdit(new Edit(from, to - from, Objects.requireNonNull(replacement, "replacement"), 0));
    }

    /**
     * Reads a script, which has one change to a line: {@code insert AT "TEXT"}, {@code delete AT COUNT} or {@code
     * replace AT COUNT "TEXT"}. A change that cannot be made is later reported with its line.
     *
     * @param script the file's bytes, in UTF-8, UTF-16 or UTF-32
     * @param options the limit on memory
     * @return the changes in order
     * @throws IOException if a line is malformed, which the message names
     */
    public static List<TextEdit> parse(byte[] script, Options options) throws IOException {
        List<TextEdit> edits = new ArrayList<>();
        for (Edit edit : EditScript.parse(script, options.budget())) {
            edits.add(new TextEdit(edit));
        }
        return List.copyOf(edits);
    }

    static List<Edit> unwrap(List<TextEdit> edits) {
        List<Edit> plain = new ArrayList<>(edits.size());
        for (TextEdit each : edits) {
            plain.add(each.edit);
        }
        return plain;
    }

    @Override
    public String toString() {
        return "at " + edit.at() + ", delete " + edit.delete() + " bytes and insert " + edit.insert().length;
    }
}
