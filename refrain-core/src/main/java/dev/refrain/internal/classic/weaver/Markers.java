package dev.refrain.internal.classic.weaver;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/** How the report prints a count or a phrase's number: {@code %} and three digits. */
final class Markers {
    static final int DIGITS = 3;
    static final int MAX = 999;

    private Markers() {}

    /** A larger number, which the report has no way to print, goes in brackets: {@code %(1000)}. */
    static void write(int number, OutputStream out) throws IOException {
        out.write('%');
        if (number > MAX) {
            out.write(("(" + number + ")").getBytes(StandardCharsets.US_ASCII));
        } else {
            out.write('0' + number / 100);
            out.write('0' + number / 10 % 10);
            out.write('0' + number % 10);
        }
    }

    /** A byte among phrase markers, where {@code %} is doubled. */
    static void writeLiteral(byte value, OutputStream out) throws IOException {
        if (value == '%') {
            out.write('%');
        }
        out.write(value);
    }

    /** The number whose digits start here, or -1 if there are not three. */
    static int read(byte[] text, int position) {
        int number = 0;
        for (int i = position; i < position + DIGITS; i++) {
            if (i >= text.length || text[i] < '0' || text[i] > '9') {
                return -1;
            }
            number = 10 * number + text[i] - '0';
        }
        return number;
    }
}
