package dev.refrain.internal.classic.weaver;

import dev.refrain.RefrainException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/**
 * Weaver's duplicate character compression, as the report prints it: a run of two or more is {@code %}, three digits and
 * the character. A longer run than 999 is split, and a lone {@code %} is a run of one. Line ends are never part of a
 * run and pass unchanged, so decoding gives back every byte. Both directions stream.
 */
public final class RunFormat {
    /** A run is transmitted as a count and a character. */
    private static final int RUN_COST = 2;

    /** The report's statistics, which leave out line ends. */
    public record Lengths(long original, long reduced) {}

    private final InputStream in;
    private final byte[] buffer = new byte[1 << 16];
    private int position;
    private int size;

    private RunFormat(InputStream in) throws IOException {
        this.in = in;
        size = in.readNBytes(buffer, 0, 2);
        int head = (buffer[0] & 0xFF) << 8 | (buffer[1] & 0xFF);
        if (head == 0xFFFE || head == 0xFEFF) {
            throw new RefrainException("this is UTF-16, but runs are counted in bytes; save the file as UTF-8");
        }
    }

    public static Lengths encode(InputStream in, OutputStream out) throws IOException {
        RunFormat source = new RunFormat(in);
        long original = 0;
        long reduced = 0;
        int next = source.read();
        while (next >= 0) {
            int value = next;
            int count = 1;
            while ((next = source.read()) == value && count < Markers.MAX && !endsLine(value)) {
                count++;
            }
            boolean marked = count > 1 || value == '%';
            if (marked) {
                Markers.write(count, out);
            }
            out.write(value);
            if (!endsLine(value)) {
                original += count;
                reduced += marked ? RUN_COST : 1;
            }
        }
        return new Lengths(original, reduced);
    }

    public static void decode(InputStream in, OutputStream out) throws IOException {
        RunFormat source = new RunFormat(in);
        byte[] digits = new byte[Markers.DIGITS];
        long line = 1;
        for (int value = source.read(); value >= 0; value = source.read()) {
            int count = 1;
            if (value == '%') {
                for (int i = 0; i < digits.length; i++) {
                    digits[i] = (byte) source.read();
                }
                count = Markers.read(digits, 0);
                value = source.read();
                if (count < 1 || value < 0 || endsLine(value)) {
                    throw new RefrainException("line " + line
                            + ": a run is %, a count from 001 to 999 and a character; a percent sign is %001%");
                }
            } else if (value == '\n') {
                line++;
            }
            for (; count > 0; count--) {
                out.write(value);
            }
        }
    }

    private static boolean endsLine(int value) {
        return value == '\n' || value == '\r';
    }

    private int read() throws IOException {
        if (position == size) {
            position = 0;
            size = Math.max(0, in.read(buffer));
        }
        return position < size ? buffer[position++] & 0xFF : -1;
    }
}
