package dev.refrain.internal.job.collection;

import dev.refrain.internal.base.io.BulkInput;
import dev.refrain.internal.model.grammar.Grammar;
import java.io.IOException;

/** A text as a stream. */
final class GrammarInput extends BulkInput {
    private final Grammar text;
    private long position;

    GrammarInput(Grammar text) {
        this.text = text;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        int count = (int) Math.min(length, text.length() - position);
        text.read(position, target, offset, count);
        position += count;
        return count == 0 && length > 0 ? -1 : count;
    }
}
