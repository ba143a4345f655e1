package dev.refrain.internal.classic.form;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

import dev.refrain.internal.model.grammar.RulesExpander;
import dev.refrain.internal.model.volume.TextCursor;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Plain decompression of a valid form, by copies within the text itself. */
public final class FormExpander {
    private FormExpander() {}

    /** The text, whose length the caller knows. */
    public static byte[] expand(Form form, int length) {
        if (form instanceof Form.Productions productions) {
            return RulesExpander.expand(productions.rules(), length);
        }
        byte[] text = new byte[length];
        if (form instanceof Form.Runs runs) {
            for (int i = 0, at = 0; i < runs.bytes().length; at += (int) runs.lengths()[i++]) {
                Arrays.fill(text, at, at + (int) runs.lengths()[i], runs.bytes()[i]);
            }
        } else if (form instanceof Form.Factors factors) {
            expandFactors(factors.sources(), factors.lengths(), text);
        } else if (form instanceof Form.Phrases phrases) {
            expandPhrases(phrases.parents(), phrases.bytes(), text);
        } else {
            expandCodes(((Form.Codes) form).codes(), text);
        }
        return text;
    }

    /** Runs need no earlier text, so they stream at any length. */
    static TextCursor cursor(Form.Runs runs) {
        return new TextCursor() {
            private final byte[] buffer = new byte[1 << 15];
            private int run;
            private long done;

            @Override
            public @Nullable ByteBuffer next() {
                int size = 0;
                while (size < buffer.length && run < runs.bytes().length) {
                    int step = (int) Math.min(runs.lengths()[run] - done, buffer.length - size);
                    Arrays.fill(buffer, size, size + step, runs.bytes()[run]);
                    size += step;
                    done += step;
                    if (done == runs.lengths()[run]) {
                        run++;
                        done = 0;
                    }
                }
                return size == 0 ? null : ByteBuffer.wrap(buffer, 0, size);
            }
        };
    }

    private static void expandFactors(long[] sources, long[] lengths, byte[] text) {
        for (int i = 0, at = 0; i < sources.length; i++) {
            if (lengths[i] == 0) {
                text[at++] = (byte) sources[i];
            } else {
                RulesExpander.copy(text, (int) sources[i], at, (int) lengths[i]);
                at += (int) lengths[i];
            }
        }
    }

    private static void expandPhrases(int[] parents, byte[] bytes, byte[] text) {
        int[] ends = new int[parents.length + 1];
        for (int i = 0, at = 0; i < parents.length; i++) {
            int parent = parents[i];
            if (parent > 0) {
                int size = ends[parent] - ends[parent - 1];
                System.arraycopy(text, ends[parent - 1], text, at, size);
                at += size;
            }
            if (i < bytes.length) {
                text[at++] = bytes[i];
            }
            ends[i + 1] = at;
        }
    }

    private static void expandCodes(int[] codes, byte[] text) {
        int[] starts = new int[codes.length + 1];
        for (int i = 0, at = 0; i < codes.length; i++) {
            int phrase = codes[i] - FIRST_RULE;
            if (phrase < 0) {
                text[at++] = (byte) codes[i];
            } else {
                int size = starts[phrase + 1] - starts[phrase] + 1;
                RulesExpander.copy(text, starts[phrase], at, size);
                at += size;
            }
            starts[i + 1] = at;
        }
    }
}
