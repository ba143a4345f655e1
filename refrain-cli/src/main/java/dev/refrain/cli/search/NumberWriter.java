package dev.refrain.cli.search;

import java.io.IOException;
import java.io.OutputStream;

/** Writes numbers that are not negative in decimal, making no garbage: a search may print billions. */
final class NumberWriter {
    private static final int MAX_DIGITS = 19;

    private final OutputStream out;
    private final byte[] digits = new byte[MAX_DIGITS + 1];

    NumberWriter(OutputStream out) {
        this.out = out;
        digits[MAX_DIGITS] = '\n';
    }

    void write(long value) throws IOException {
        write(value, MAX_DIGITS);
    }

    void writeLine(long value) throws IOException {
        write(value, MAX_DIGITS + 1);
    }

    private void write(long value, int end) throws IOException {
        int start = MAX_DIGITS;
        do {
            digits[--start] = (byte) ('0' + value % 10);
            value /= 10;
        } while (value > 0);
        out.write(digits, start, end - start);
    }
}
