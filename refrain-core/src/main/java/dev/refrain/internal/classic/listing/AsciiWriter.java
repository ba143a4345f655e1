package dev.refrain.internal.classic.listing;

import java.io.IOException;
import java.io.OutputStream;

/** Buffered output of the words, numbers and strings of a listing. */
public final class AsciiWriter {
    private static final String[] ESCAPED = new String[256];

    static {
        for (int value = 0; value < ESCAPED.length; value++) {
            ESCAPED[value] = switch (value) {
                case '\n' -> "\\n";
                case '\t' -> "\\t";
                case '\r' -> "\\r";
                case '"' -> "\\\"";
                case '\\' -> "\\\\";
                default ->
                    value >= 0x20 && value <= 0x7E
                            ? String.valueOf((char) value)
                            : "\\x" + Integer.toHexString(0x100 + value).substring(1);
            };
        }
    }

    private final OutputStream out;
    private final byte[] buffer = new byte[1 << 16];
    private int size;

    public AsciiWriter(OutputStream out) {
        this.out = out;
    }

    /** A byte as it stands between a listing's quotes. */
    public static String escaped(int value) {
        return ESCAPED[value & 0xFF];
    }

    public AsciiWriter text(String ascii) throws IOException {
        for (int i = 0; i < ascii.length(); i++) {
            if (size == buffer.length) {
                flush();
            }
            buffer[size++] = (byte) ascii.charAt(i);
        }
        return this;
    }

    public AsciiWriter number(long value) throws IOException {
        return text(Long.toString(value));
    }

    public AsciiWriter quoted(int value) throws IOException {
        return text("\"").text(escaped(value)).text("\"");
    }

    /** Hands what is buffered to the stream. */
    public void flush() throws IOException {
        out.write(buffer, 0, size);
        size = 0;
    }
}
