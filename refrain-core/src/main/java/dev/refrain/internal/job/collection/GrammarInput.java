package dev.refrain.internal.job.collection;

import dev.refrain.internal.model.grammar.Grammar;
import java.io.IOException;
import java.io.InputStream;

/** A text as a stream. */
final class GrammarInput extends InputStream {
    private final Grammar text;
    private long position;

    GrammarInput(Grammar text) {
        this.text = text;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        int count = (int) Math.min(length, text.length() - position);
        text.read(position, target, offset, count);
        position += count;
        return count == 0 && length > 0 ? -1 : count;
    }
}
