package dev.refrain.internal.codec.record;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.ByteReader;
import dev.refrain.internal.base.coding.RangeDecoder;
import java.io.IOException;

/** Decodes a stream of lines into text. */
final class LineReader {
    /** A unit may be written this far past the limit before that is noticed. */
    static final int SLACK = ParsedText.MAX_TOKEN + FieldScanner.MAX_IDENTIFIER + Fields.MAX_TEXT;

    private static final int MAX_KEY_FIELD = 63;
    private static final long MAX_MODEL_BYTES = 128 << 20;

    private final StringTable tokens;
    private final StringTable identifiers;
    private final LineModel model;
    private int unitsLeft;

    /** Reads the stream that is the rest of {@code in}, which is over {@code stored}. */
    LineReader(
            byte[] stored,
            ByteReader in,
            Census census,
            boolean rare,
            StringTable identifiers,
            int length,
            Budget budget)
            throws IOException {
        tokens = census.vocabulary.tokens;
        this.identifiers = identifiers;
        unitsLeft = in.readCount(length + 1L, "its units");
        int style = in.readCount(2 * MAX_KEY_FIELD + 1, "its style");
        budget.requireMemory(length + Math.min(128L * unitsLeft, MAX_MODEL_BYTES), "a page of records");
        LineModel.Settings settings = new LineModel.Settings(unitsLeft, style / 2, style % 2 == 1);
        model = new LineModel(new RangeDecoder(stored, in.position()), census, rare, settings);
    }

    void beginLine() {
        model.beginLine(false);
    }

    boolean lineEnded() {
        return model.lineEnded();
    }

    /** Writes the next line, which must end by {@code limit}, and returns where it ends. */
    int readLine(byte[] out, int at, int limit) throws CorruptArchiveException {
        beginLine();
        do {
            at = readUnit(out, at);
            if (at > limit) {
                throw new CorruptArchiveException("a page of records has more text than its length");
            }
        } while (!lineEnded());
        return at;
    }

    /** Writes the next unit, of at most {@link #SLACK} bytes, and returns where it ends. */
    int readUnit(byte[] out, int at) throws CorruptArchiveException {
        if (unitsLeft-- == 0) {
            throw new CorruptArchiveException("a page of records has more units than it says");
        }
        int token = model.code(-1, 0);
        at = tokens.write(token, out, at);
        int kind = tokens.kind(token);
        if (kind == Fields.NONE) {
            return at;
        }
        if (!Fields.isIdentifier(kind)) {
            return Fields.write(kind, model.value, out, at);
        }
        long index = Fields.number(model.value);
        if (index < 0 || index >= identifiers.count()) {
            throw new CorruptArchiveException("a page of records uses an identifier that it lacks");
        }
        return identifiers.write((int) index, out, at);
    }
}
