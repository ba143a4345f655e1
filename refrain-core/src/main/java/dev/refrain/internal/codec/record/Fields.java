package dev.refrain.internal.codec.record;

/**
 * The kinds of field, and the text of their values. A value is a signed 58-bit number above six bits of format. Any
 * value has a text, so a damaged page needs no checks here.
 */
final class Fields {
    /** A token that is only text. */
    static final int NONE = 0;

    /** The format is the digits after the point, or {@link #PADDED} plus the least width. */
    static final int NUMBER = 1;

    /** The format is the least width, plus {@link #CAPITALS}. */
    static final int HEX = 2;

    static final int ADDRESS = 3;
    static final int DATE = 4;

    /** For this kind and the three after it, the format is the digits of the fraction, plus {@link #COMMA}. */
    static final int CLOCK = 5;

    static final int STAMP_T = 6;
    static final int STAMP_SPACE = 7;
    static final int STAMP_SLASH = 8;

    /** For this kind and the two after it, the number is a place in the list of identifiers. */
    static final int UUID = 9;

    static final int HEX_ID = 10;
    static final int WORD_ID = 11;
    static final int KINDS = 12;

    static final int FORMAT_BITS = 6;
    static final int FORMAT_MASK = (1 << FORMAT_BITS) - 1;
    static final int PADDED = 32;
    static final int CAPITALS = 32;
    static final int COMMA = 8;

    /** No text that {@link #write} gives is longer. */
    static final int MAX_TEXT = 40;

    static final int MAX_DIGITS = 17;
    static final int SECONDS_A_DAY = 86_400;

    private static final long[] POWERS = new long[19];

    static {
        POWERS[0] = 1;
        for (int i = 1; i < POWERS.length; i++) {
            POWERS[i] = 10 * POWERS[i - 1];
        }
    }

    private Fields() {}

    static boolean isIdentifier(int kind) {
        return kind >= UUID;
    }

    static boolean isTime(int kind) {
        return kind >= CLOCK && kind <= STAMP_SLASH;
    }

    static long value(long number, int format) {
        return (number << FORMAT_BITS) | format;
    }

    static long number(long value) {
        return value >> FORMAT_BITS;
    }

    static int format(long value) {
        return (int) value & FORMAT_MASK;
    }

    static int bitLength(long magnitude) {
        return Long.SIZE - Long.numberOfLeadingZeros(magnitude);
    }

    /** The decimal digits of a number below 2^58; zero has none. */
    static int digits(long magnitude) {
        int least = (bitLength(magnitude) * 1233) >> 12;
        return magnitude >= POWERS[least] ? least + 1 : least;
    }

    /** A value's number as it would be with as many digits after the point as another format has. */
    static long numberIn(int kind, long value, int format) {
        if (format(value) == format) {
            return number(value);
        }
        int more = scale(kind, format) - scale(kind, format(value));
        long power = POWERS[Math.min(Math.abs(more), MAX_DIGITS)];
        return more >= 0 ? number(value) * power : number(value) / power;
    }

    private static int scale(int kind, int format) {
        return isTime(kind) ? format & 7 : kind == NUMBER && format < PADDED ? format : 0;
    }

    /** Writes the text of a value that is no identifier, and returns where it ends. */
    static int write(int kind, long value, byte[] out, int at) {
        long number = number(value);
        int format = format(value);
        return switch (kind) {
            case NUMBER -> writeNumber(number, format, out, at);
            case HEX -> writeHex(Math.abs(number), format, out, at);
            case ADDRESS -> writeAddress((int) number, out, at);
            case DATE -> writeDate(Math.abs(number), '-', out, at);
            default -> writeTime(kind, Math.abs(number), format, out, at);
        };
    }

    private static int writeNumber(long number, int format, byte[] out, int at) {
        if (number < 0) {
            out[at++] = '-';
        }
        long magnitude = Math.abs(number);
        int digits = Math.max(digits(magnitude), 1);
        if (format == 0 || format >= PADDED) {
            return writeDigits(magnitude, Math.max(digits, format - PADDED), out, at);
        }
        int end = at + Math.max(digits, format + 1) + 1;
        int point = end - 1 - format;
        for (int i = end - 1; i > point; i--, magnitude /= 10) {
            out[i] = (byte) ('0' + magnitude % 10);
        }
        out[point] = '.';
        writeDigits(magnitude, point - at, out, at);
        return end;
    }

    private static int writeDigits(long magnitude, int width, byte[] out, int at) {
        for (int i = at + width - 1; i >= at; i--, magnitude /= 10) {
            out[i] = (byte) ('0' + magnitude % 10);
        }
        return at + width;
    }

    private static int writeHex(long magnitude, int format, byte[] out, int at) {
        int width = Math.max(Math.max((bitLength(magnitude) + 3) / 4, 1), format % CAPITALS);
        int letters = (format >= CAPITALS ? 'A' : 'a') - 10;
        for (int i = at + width - 1; i >= at; i--, magnitude >>>= 4) {
            int digit = (int) magnitude & 15;
            out[i] = (byte) (digit + (digit < 10 ? '0' : letters));
        }
        return at + width;
    }

    private static int writeAddress(int address, byte[] out, int at) {
        for (int shift = 24; shift >= 0; shift -= 8) {
            int octet = (address >>> shift) & 0xFF;
            at = writeDigits(octet, octet < 10 ? 1 : octet < 100 ? 2 : 3, out, at);
            out[at++] = '.';
        }
        return at - 1;
    }

    /** Every month has 31 days here, so that impossible dates need no special case. */
    private static int writeDate(long days, char separator, byte[] out, int at) {
        int year = (int) (days / 372 % 10_000);
        int day = (int) (days % 372);
        writePair(year / 100, out, at);
        writePair(year % 100, out, at + 2);
        out[at + 4] = (byte) separator;
        writePair(day / 31 + 1, out, at + 5);
        out[at + 7] = (byte) separator;
        writePair(day % 31 + 1, out, at + 8);
        return at + 10;
    }

    private static int writeTime(int kind, long ticks, int format, byte[] out, int at) {
        int scale = format & 7;
        long seconds = scale == 0 ? ticks : scale == 3 ? ticks / 1000 : ticks / POWERS[scale];
        if (kind != CLOCK) {
            at = writeDate(seconds / SECONDS_A_DAY, kind == STAMP_SLASH ? '/' : '-', out, at);
            out[at++] = (byte) (kind == STAMP_T ? 'T' : ' ');
        }
        int second = (int) (seconds % SECONDS_A_DAY);
        writePair(second / 3600, out, at);
        out[at + 2] = ':';
        writePair(second / 60 % 60, out, at + 3);
        out[at + 5] = ':';
        writePair(second % 60, out, at + 6);
        if (scale == 0) {
            return at + 8;
        }
        out[at + 8] = (byte) ((format & COMMA) != 0 ? ',' : '.');
        return writeDigits(ticks - seconds * POWERS[scale], scale, out, at + 9);
    }

    private static void writePair(int number, byte[] out, int at) {
        out[at] = (byte) ('0' + number / 10);
        out[at + 1] = (byte) ('0' + number % 10);
    }
}
