package dev.refrain.internal.base.io;

import dev.refrain.RefrainException;
import java.util.Arrays;

/**
 * The lines of a file that a person saved, as bytes. A byte-order mark is dropped, UTF-16 becomes UTF-8, and a line ends
 * at LF, CR LF, CR or the end of the file.
 */
public final class SavedLines {
    private static final byte[] BYTE_ORDER_MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};

    private final byte[] text;
    private int position;
    private int number;

    public SavedLines(byte[] file) throws RefrainException {
        this(file, true);
    }

    /** Unless {@code mayBeWide}, zeros at the start are not taken as a sign of UTF-16 or UTF-32. */
    public SavedLines(byte[] file, boolean mayBeWide) throws RefrainException {
        text = mayBeWide ? SavedText.toUtf8(file) : file;
        int marked = BYTE_ORDER_MARK.length;
        position = text.length >= marked && Arrays.equals(text, 0, marked, BYTE_ORDER_MARK, 0, marked) ? marked : 0;
    }

    public boolean hasNext() {
        return position < text.length;
    }

    /** The next line, without its end. */
    public byte[] next() {
        int begin = position;
        while (position < text.length && text[position] != '\n' && text[position] != '\r') {
            position++;
        }
        byte[] line = Arrays.copyOfRange(text, begin, position);
        if (position < text.length && text[position] == '\r') {
            position++;
        }
        if (position < text.length && text[position] == '\n') {
            position++;
        }
        number++;
        return line;
    }

    /** The number of the line last read, from 1. */
    public int number() {
        return number;
    }

    /** A fault in the line last read. */
    public RefrainException fault(String cause) {
        return new RefrainException("line " + number + ": " + cause);
    }
}
