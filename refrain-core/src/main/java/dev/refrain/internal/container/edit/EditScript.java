package dev.refrain.internal.container.edit;

import dev.refrain.RefrainException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.io.SavedText;
import dev.refrain.internal.classic.listing.LineScanner;
import dev.refrain.internal.model.grammar.Ints;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Reads many edits, one to a line, with the strings, comments and encodings of a listing. */
public final class EditScript {
    /** With the nodes that applying it leaves. */
    private static final int BYTES_PER_EDIT = 400;

    private EditScript() {}

    public static List<Edit> parse(byte[] file, Budget budget) throws IOException {
        LineScanner in = new LineScanner(SavedText.toUtf8(file));
        List<Edit> edits = new ArrayList<>();
        Ints scratch = new Ints();
        while (in.nextLine()) {
            boolean inserts = in.takesWord("insert");
            boolean deletes = !inserts && in.takesWord("delete");
            if (!inserts && !deletes && !in.takesWord("replace")) {
                throw in.expected("insert AT \"TEXT\", delete AT COUNT or replace AT COUNT \"TEXT\"");
            }
            long at = in.number("an offset");
            long count = inserts ? 0 : in.number("a count of bytes");
            edits.add(new Edit(at, count, deletes ? new byte[0] : string(in, scratch), in.line()));
            budget.requireMemory(2L * file.length + (long) BYTES_PER_EDIT * edits.size(), "reading the script");
        }
        return edits;
    }

    private static byte[] string(LineScanner in, Ints scratch) throws RefrainException {
        in.string(scratch);
        byte[] bytes = new byte[scratch.size()];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) scratch.get(i);
        }
        return bytes;
    }
}
