package dev.refrain.internal.classic.icpc;

import dev.refrain.RefrainException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.io.SavedLines;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/** Turns the problem's output back into its input, with the empty lines that end each segment and the whole. */
public final class IcpcDecoder {
    private static final String REFERENCE_FORM =
            "a reference is %POSITION%LENGTH and ends its line; a percent sign is %%";

    private final SavedLines lines;
    private final Budget budget;
    private byte[] segment = new byte[1 << 10];
    private int size;

    private IcpcDecoder(SavedLines lines, Budget budget) {
        this.lines = lines;
        this.budget = budget;
    }

    public static void decode(byte[] input, OutputStream out, Budget budget) throws IOException {
        new IcpcDecoder(new SavedLines(input, !hasSeparator(input)), budget).decodeAll(out);
    }

    /** A separator in single bytes shows that the file is not UTF-16, whatever bytes its first segment begins with. */
    private static boolean hasSeparator(byte[] input) {
        int run = 0;
        for (int i = 0; i < input.length && run < IcpcFormat.SEPARATOR.length; i++) {
            run = input[i] == '+' ? run + 1 : 0;
        }
        return run == IcpcFormat.SEPARATOR.length;
    }

    private void decodeAll(OutputStream out) throws IOException {
        boolean any = false;
        while (lines.hasNext()) {
            byte[] line = lines.next();
            if (Arrays.equals(line, IcpcFormat.SEPARATOR)) {
                if (size == 0 || segment[size - 1] != '\n') {
                    throw lines.fault(size == 0 ? "the segment is empty" : "the segment does not end with a newline");
                }
                out.write(segment, 0, size);
                out.write('\n');
                size = 0;
                any = true;
            } else if (size > 0 || line.length > 0) {
                decodeLine(line);
            }
        }
        if (size > 0) {
            throw lines.fault("the input ends before the line of 72 '+' that closes a segment");
        }
        if (any) {
            out.write('\n');
        }
    }

    private void decodeLine(byte[] line) throws RefrainException {
        reserve(line.length + 1L);
        for (int i = 0; i < line.length; i++) {
            if (line[i] == '%' && (++i == line.length || line[i] != '%')) {
                copy(line, i);
                return;
            }
            append(line[i]);
        }
        append((byte) '\n');
    }

    private void copy(byte[] line, int begin) throws RefrainException {
        int middle = begin;
        while (middle < line.length && line[middle] != '%') {
            middle++;
        }
        int source = number(line, begin, middle);
        int length = number(line, middle + 1, line.length);
        if (source >= size) {
            throw lines.fault(
                    "a reference to position " + source + ", but only " + size + " characters come before it");
        }
        if (length == 0) {
            throw lines.fault("a reference of length 0");
        }
        reserve(length);
        for (int i = 0; i < length; i++) {
            append(segment[source + i]);
        }
    }

    private int number(byte[] line, int begin, int end) throws RefrainException {
        if (begin >= end) {
            throw lines.fault(REFERENCE_FORM);
        }
        long value = 0;
        for (int i = begin; i < end; i++) {
            int digit = IcpcFormat.DIGITS.indexOf(line[i] & 0xFF);
            if (digit < 0) {
                throw lines.fault("column " + (i + 1) + " is not a base64 digit; " + REFERENCE_FORM);
            }
            value = value << IcpcFormat.DIGIT_BITS | digit;
            if (value > IcpcFormat.MAX_SEGMENT) {
                throw lines.fault("a number in a reference is above the limit of 1 GiB for a segment");
            }
        }
        return (int) value;
    }

    private void append(byte value) throws RefrainException {
        if (value == '\n' && size > 0 && segment[size - 1] == '\n') {
            throw lines.fault("an empty line inside a segment");
        }
        segment[size++] = value;
    }

    private void reserve(long more) throws RefrainException {
        long needed = size + more;
        if (needed > IcpcFormat.MAX_SEGMENT) {
            throw lines.fault("the segment is longer than 1 GiB");
        }
        if (needed > segment.length) {
            int capacity = (int) Math.max(needed, Math.min(IcpcFormat.MAX_SEGMENT, 2L * segment.length));
            budget.requireMemory((long) segment.length + capacity, "the segment up to line " + lines.number());
            segment = Arrays.copyOf(segment, capacity);
        }
    }
}
