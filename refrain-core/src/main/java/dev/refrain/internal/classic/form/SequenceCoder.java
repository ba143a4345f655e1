package dev.refrain.internal.classic.form;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.BitModel;
import dev.refrain.internal.base.coding.NumberModel;
import dev.refrain.internal.base.coding.RangeCoder;
import dev.refrain.internal.base.coding.RangeDecoder;
import java.io.IOException;

/**
 * Codes the forms that are plain sequences. Each method serves both ways: an encoder reads the form's arrays, and a
 * decoder, given them zeroed, fills them.
 */
final class SequenceCoder {
    private static final int MEMORY = 255;

    /** A copy this long is likely to be taken up again after whatever ended it. */
    private static final int LONG_COPY = 32;

    private static final int LENGTH_CONTEXTS = 16;

    private final RangeCoder coder;
    private final boolean decoding;

    SequenceCoder(RangeCoder coder) {
        this.coder = coder;
        this.decoding = coder instanceof RangeDecoder;
    }

    /** Now and then, stops work that was cancelled or has run out of input. */
    static void checkpoint(RangeCoder coder, int step) throws IOException {
        if (step % 4096 == 0) {
            Budget.checkInterrupt();
            if (coder instanceof RangeDecoder decoder) {
                decoder.requireInput("the volume");
            }
        }
    }

    void code(Form.Runs runs) throws IOException {
        BlendedModel values = BlendedModel.ofBytes();
        BitModel longer = new BitModel(1 << 16, MEMORY);
        NumberModel lengths = new NumberModel(256, 2);
        for (int i = 0, history = 0; i < runs.bytes().length; i++) {
            checkpoint(coder, i);
            int value = values.codeByte(coder, history, runs.bytes()[i] & 0xFF);
            history = (history << 8 | value) & 0xFFFF;
            long length = runs.lengths()[i];
            length = longer.code(coder, history, length > 1 ? 1 : 0) == 0
                    ? 1
                    : 2 + lengths.code(coder, value, length - 2);
            if (decoding) {
                runs.bytes()[i] = (byte) value;
                runs.lengths()[i] = length;
            }
        }
    }

    void code(Form.Factors factors) throws IOException {
        NumberModel lengths = new NumberModel(2, 3);
        BitModel literals = new BitModel(256, MEMORY);
        BitModel resumes = new BitModel(LENGTH_CONTEXTS, MEMORY);
        NumberModel drifts = new NumberModel(1, 2);
        NumberModel sources = new NumberModel(LENGTH_CONTEXTS, 4);
        long position = 0;
        long distance = 0;
        long length = 0;
        for (int i = 0; i < factors.sources().length; i++) {
            checkpoint(coder, i);
            length = lengths.code(coder, length < LONG_COPY ? 0 : 1, factors.lengths()[i]);
            long source = factors.sources()[i];
            int context = (int) Math.min(length, LENGTH_CONTEXTS - 1);
            long drift = source - (position - distance);
            if (length == 0) {
                source = literals.codeTree(coder, 0, 8, (int) source);
            } else if (resumes.code(coder, context, Math.abs(drift) < source >> 10 ? 1 : 0) == 1) {
                long folded = drifts.code(coder, 0, drift << 1 ^ drift >> 63);
                source = position - distance + (folded >>> 1 ^ -(folded & 1));
            } else {
                source = sources.code(coder, context, source);
            }
            if (length > 0 && (source < 0 || source >= position)) {
                throw new CorruptArchiveException(
                        "factor " + (i + 1) + " copies from offset " + source + ", but starts at " + position);
            }
            distance = length < LONG_COPY ? distance : position - source;
            position += Math.max(length, 1);
            if (decoding) {
                factors.sources()[i] = source;
                factors.lengths()[i] = length;
            }
        }
    }

    void code(Form.Phrases phrases) throws IOException {
        SymbolModel symbols = new SymbolModel(coder, phrases.parents().length);
        BitModel extending = new BitModel(1, MEMORY);
        for (int i = 0; i < phrases.parents().length; i++) {
            checkpoint(coder, i);
            int parent = phrases.parents()[i];
            if (extending.code(coder, 0, parent > 0 ? 1 : 0) == 1) {
                parent = symbols.codeSymbol(0, decoding ? 0 : FIRST_RULE + parent - 1) - FIRST_RULE + 1;
                if (parent <= 0) {
                    throw new CorruptArchiveException("phrase " + (i + 1) + " extends a byte instead of a phrase");
                }
            }
            if (decoding) {
                phrases.parents()[i] = parent;
            }
            if (i < phrases.bytes().length) {
                int value = symbols.codeByte(phrases.bytes()[i] & 0xFF);
                int first = parent == 0 ? value : symbols.firstByte(FIRST_RULE + parent - 1);
                symbols.describe(FIRST_RULE + i, first, symbols.history());
                symbols.offer(FIRST_RULE + i);
                if (decoding) {
                    phrases.bytes()[i] = (byte) value;
                }
            }
        }
    }

    void code(Form.Codes form) throws IOException {
        int[] codes = form.codes();
        SymbolModel symbols = new SymbolModel(coder, codes.length);
        for (int i = 0; i < codes.length; i++) {
            checkpoint(coder, i);
            int before = symbols.history();
            int code = symbols.codeSymbol(0, codes[i]);
            int first = symbols.firstByte(code);
            if (i > 0) {
                symbols.describe(FIRST_RULE + i - 1, symbols.firstByte(FIRST_RULE + i - 1), before << 8 | first);
            }
            // The new phrase's last byte is not known yet. If it is used at once, that byte is its first.
            symbols.describe(FIRST_RULE + i, first, symbols.history() << 8 | first);
            symbols.offer(FIRST_RULE + i);
            if (decoding) {
                codes[i] = code;
            }
        }
    }
}
