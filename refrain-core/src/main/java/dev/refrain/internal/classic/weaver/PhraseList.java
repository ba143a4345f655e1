package dev.refrain.internal.classic.weaver;

import dev.refrain.RefrainException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.ByteWriter;
import dev.refrain.internal.base.io.SavedLines;
import dev.refrain.internal.classic.scheme.weaver.WeaverScheme;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/** The file of phrases that messages refer to: one a line, exactly as written, with empty lines ignored. */
public final class PhraseList {
    /** A reference has one byte for its phrase. */
    public static final int MAX_PHRASES = 256;

    private PhraseList() {}

    public static byte[][] read(byte[] file) throws RefrainException {
        List<byte[]> phrases = new ArrayList<>();
        for (SavedLines lines = new SavedLines(file); lines.hasNext(); ) {
            byte[] phrase = lines.next();
            if (phrase.length > 0) {
                if (phrases.size() == MAX_PHRASES) {
                    throw lines.fault("a message can refer to at most " + MAX_PHRASES + " phrases; shorten the list");
                }
                phrases.add(phrase);
            }
        }
        return phrases.toArray(new byte[0][]);
    }

    /** Writes one list for all the messages of a file: the first phrases of the scheme's book that span no two lines. */
    public static void choose(byte[] messages, int maxLength, OutputStream out, Budget budget) throws IOException {
        WeaverScheme scheme = new WeaverScheme(maxLength);
        ByteWriter text = new ByteWriter();
        for (SavedLines lines = new SavedLines(messages); lines.hasNext(); ) {
            text.writeBytes(lines.next());
            text.writeByte('\n');
        }
        budget.requireMemory(scheme.memoryNeeded(text.size()), "choosing its phrases");
        byte[][] book = scheme.book(text.toArray(), true);
        for (int phrase = 0; phrase < Math.min(book.length, MAX_PHRASES); phrase++) {
            out.write(book[phrase]);
            out.write('\n');
        }
    }
}
