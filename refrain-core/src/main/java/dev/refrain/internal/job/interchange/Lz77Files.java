package dev.refrain.internal.job.interchange;

import dev.refrain.LimitExceededException;
import dev.refrain.RefrainException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.classic.form.FormLength;
import java.io.IOException;
import java.io.OutputStream;

/** The parses of lz77-to-slp: records of a position and a length, where length 0 makes the position a byte. */
final class Lz77Files {
    static final int NARROW = 5;
    static final int WIDE = 8;

    private Lz77Files() {}

    /** A parse begins with a literal, which has nine zero bytes after it at either width; no listing does. */
    static boolean beginsAsOne(byte[] file) {
        return file.length >= 2 * NARROW && LittleEndian.read(file, 1, WIDE) == 0 && file[2 * NARROW - 1] == 0;
    }

    static Form.Factors read(byte[] file, int width, Budget budget) throws IOException {
        if (file.length % (2 * width) != 0) {
            throw new RefrainException("its " + file.length + " bytes are not whole records of " + 2 * width);
        }
        int count = file.length / (2 * width);
        budget.requireMemory(file.length + 16L * count, "reading the parse");
        long[] sources = new long[count];
        long[] lengths = new long[count];
        long position = 0;
        for (int i = 0; i < count; i++) {
            sources[i] = LittleEndian.read(file, 2 * width * i, width);
            lengths[i] = LittleEndian.read(file, 2 * width * i + width, width);
            if (Long.compareUnsigned(sources[i], lengths[i] == 0 ? 256 : position) >= 0) {
                String source = Long.toUnsignedString(sources[i]);
                throw new RefrainException("record " + (i + 1)
                        + (lengths[i] == 0
                                ? " gives " + source + " for a byte"
                                : " is a copy from the future: offset " + source + " of " + position + " bytes"));
            }
            position = FormLength.plus(position, lengths[i] == 0 ? 1 : lengths[i], 1);
            if (position == FormLength.TOO_LONG) {
                throw new RefrainException("record " + (i + 1) + " takes the text past 2^62 bytes");
            }
        }
        return new Form.Factors(sources, lengths);
    }

    static void write(Form.Factors factors, int width, OutputStream out) throws IOException {
        for (int i = 0; width == NARROW && i < factors.sources().length; i++) {
            if ((factors.sources()[i] | factors.lengths()[i]) >>> (Byte.SIZE * NARROW) != 0) {
                throw new LimitExceededException("factor " + (i + 1) + " does not fit in 40 bits; use lz77-64");
            }
        }
        LittleEndian fields = new LittleEndian(out);
        for (int i = 0; i < factors.sources().length; i++) {
            fields.write(factors.sources()[i], width);
            fields.write(factors.lengths()[i], width);
        }
        fields.flush();
    }
}
