package dev.refrain.internal.codec.record;

/** Recognises fields in text. It accepts only what {@link Fields#write} gives back byte for byte. Not thread-safe. */
final class FieldScanner {
    static final int DIGIT = 1;
    static final int SMALL = 2;
    static final int CAPITAL = 4;
    static final int MAX_IDENTIFIER = 128;

    private static final int NOT_HEX = 8;
    private static final int LETTER = SMALL | CAPITAL;
    private static final int UUID_LENGTH = 36;
    private static final int MAX_YEAR = 4000;
    private static final int MAX_FRACTION = 6;
    private static final byte[] CLASSES = new byte[256];

    static {
        for (int i = 0; i < 26; i++) {
            CLASSES['0' + i % 10] = DIGIT;
            CLASSES['a' + i] = (byte) (i < 6 ? SMALL : SMALL | NOT_HEX);
            CLASSES['A' + i] = (byte) (i < 6 ? CAPITAL : CAPITAL | NOT_HEX);
        }
    }

    /** The field last found. An identifier has no value yet. */
    int kind;

    int start;
    int end;
    long value;

    private final byte[] text;
    private final int limit;

    /** The end of the last word that was found not to be one field. */
    private int wordEnd;

    FieldScanner(byte[] text, int limit) {
        this.text = text;
        this.limit = limit;
    }

    static int classOf(byte value) {
        return CLASSES[value & 0xFF];
    }

    /** Looks for a field that holds the letter or digit at {@code at}, and starts no earlier than {@code floor}. */
    boolean find(int at, int floor) {
        if (at >= wordEnd && findWord(at, floor)) {
            return true;
        }
        if (!isDigit(at)) {
            return false;
        }
        start = at;
        int run = digitsFrom(at, Fields.MAX_DIGITS);
        int next = byteAt(at + run);
        if (run == 4 && (next == '-' || next == '/') && findDate(at, next)) {
            return true;
        }
        if (run == 2 && next == ':' && findClock(at, 0, Fields.CLOCK)) {
            return true;
        }
        if (run > 3 || next != '.' || !findAddress(at)) {
            findNumber(at, run, floor);
        }
        return true;
    }

    private boolean findWord(int at, int floor) {
        int from = at;
        int seen = 0;
        while (from > floor && at - from < MAX_IDENTIFIER / 2 && classOf(text[from - 1]) != 0) {
            seen |= classOf(text[--from]);
        }
        int to = at;
        for (int last = Math.min(limit, from + MAX_IDENTIFIER); to < last && classOf(text[to]) != 0; to++) {
            seen |= classOf(text[to]);
        }
        int length = to - from;
        start = from;
        end = to;
        if ((seen & NOT_HEX) == 0 && findUuid(from, length, floor)) {
            return true;
        }
        if (seen == DIGIT) {
            // A long fraction belongs to its number.
            if (length > Fields.MAX_DIGITS && byteAt(from - 1) != '.') {
                kind = Fields.HEX_ID;
                return true;
            }
        } else if (isHex(seen) && (seen & DIGIT) != 0 && length >= 4 && byteAt(from - 1) != '.') {
            kind = Fields.HEX_ID;
            return length >= 8 || findHex(from, to, seen);
        } else if (length > 2 && text[from] == '0' && text[from + 1] == 'x' && findAfterHexPrefix(from + 2, to)) {
            return true;
        } else if (length >= 12 && looksRandom(from, to, seen)) {
            kind = Fields.WORD_ID;
            return true;
        }
        wordEnd = to;
        return false;
    }

    private static boolean isHex(int seen) {
        return (seen & NOT_HEX) == 0 && (seen & LETTER) != LETTER;
    }

    /** The word may be any of a UUID's five groups, since those before it need not have a digit. */
    private boolean findUuid(int from, int length, int floor) {
        if (length == 8) {
            return isUuid(from);
        }
        if ((length == 4 || length == 12) && byteAt(from - 1) == '-') {
            for (int first = from - 9; first >= Math.max(from - 24, floor); first -= 5) {
                if (isUuid(first)) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean isUuid(int from) {
        if (from + UUID_LENGTH > limit
                || text[from + 8] != '-'
                || text[from + 13] != '-'
                || text[from + 18] != '-'
                || text[from + 23] != '-') {
            return false;
        }
        int seen = 0;
        int others = 0;
        for (int i = from; i < from + UUID_LENGTH; i++) {
            int found = classOf(text[i]);
            seen |= found;
            others += found == 0 ? 1 : 0;
        }
        if (others != 4 || !isHex(seen)) {
            return false;
        }
        kind = Fields.UUID;
        start = from;
        end = from + UUID_LENGTH;
        return true;
    }

    private boolean findAfterHexPrefix(int from, int to) {
        int seen = 0;
        for (int i = from; i < to; i++) {
            seen |= classOf(text[i]);
        }
        if (!isHex(seen)) {
            return false;
        }
        start = from;
        if (to - from > 16 || !findHex(from, to, seen)) {
            kind = Fields.HEX_ID;
        }
        return true;
    }

    private boolean findHex(int from, int to, int seen) {
        long number = 0;
        for (int i = from; i < to; i++) {
            number = (number << 4) | Character.digit(text[i], 16);
        }
        int width = text[from] == '0' && to - from > 1 ? to - from : 0;
        kind = Fields.HEX;
        value = Fields.value(number, width + ((seen & CAPITAL) != 0 ? Fields.CAPITALS : 0));
        return number >>> 56 == 0;
    }

    /** Tells a generated name from words in camel case, which change between classes seldom and are mostly small. */
    private boolean looksRandom(int from, int to, int seen) {
        int changes = 0;
        int plain = 0;
        for (int i = from + 1; i < to; i++) {
            int before = classOf(text[i - 1]) & ~NOT_HEX;
            int now = classOf(text[i]) & ~NOT_HEX;
            changes += before != now ? 1 : 0;
            plain += now == SMALL && before != DIGIT ? 1 : 0;
        }
        int length = to - from;
        return changes >= 5 && 4 * changes >= length && ((seen & LETTER) != LETTER || 5 * plain < 3 * length);
    }

    private boolean findDate(int at, int separator) {
        int year = (int) parse(at, 4, 0);
        int month = pairAt(at + 5);
        int day = pairAt(at + 8);
        if (year > MAX_YEAR || month < 1 || month > 12 || byteAt(at + 7) != separator || day < 1 || day > 31) {
            return false;
        }
        long days = year * 372L + (month - 1) * 31L + day - 1;
        int between = byteAt(at + 10);
        if (between == ' ' || (between == 'T' && separator == '-')) {
            int stamp = separator == '/' ? Fields.STAMP_SLASH : between == 'T' ? Fields.STAMP_T : Fields.STAMP_SPACE;
            if (findClock(at + 11, days, stamp)) {
                return true;
            }
        }
        kind = Fields.DATE;
        end = at + 10;
        value = Fields.value(days, 0);
        return separator == '-' && !isDigit(end);
    }

    private boolean findClock(int at, long days, int found) {
        int hour = pairAt(at);
        int minute = pairAt(at + 3);
        int second = pairAt(at + 6);
        if ((hour | minute | second) < 0 || text[at + 2] != ':' || text[at + 5] != ':') {
            return false;
        }
        if (hour > 23 || minute > 59 || second > 59) {
            return false;
        }
        int point = byteAt(at + 8);
        int scale = point == '.' || point == ',' ? digitsFrom(at + 9, MAX_FRACTION) : 0;
        // Other digits after a comma are the next cell of a table.
        if (point == ',' && (scale != 3 || byteAt(at + 12) == ',' || byteAt(at + 12) == '.')) {
            scale = 0;
        }
        long seconds = days * Fields.SECONDS_A_DAY + hour * 3600L + minute * 60L + second;
        kind = found;
        end = scale == 0 ? at + 8 : at + 9 + scale;
        value = Fields.value(parse(at + 9, scale, seconds), scale > 0 && point == ',' ? scale | Fields.COMMA : scale);
        return true;
    }

    private boolean findAddress(int at) {
        long address = 0;
        for (int part = 0; part < 4; part++) {
            int run = digitsFrom(at, 4);
            long octet = parse(at, run, 0);
            if (run == 0 || octet > 255 || (run > 1 && text[at] == '0') || (part < 3 && byteAt(at + run) != '.')) {
                return false;
            }
            address = (address << 8) | octet;
            at += run + 1;
        }
        kind = Fields.ADDRESS;
        end = at - 1;
        value = Fields.value(address, 0);
        return true;
    }

    private void findNumber(int at, int run, int floor) {
        long number = parse(at, run, 0);
        int format = 0;
        end = at + run;
        if (run > 1 && text[at] == '0') {
            format = Fields.PADDED + run;
        } else if (byteAt(end) == '.' && byteAt(at - 1) != '.') {
            int scale = digitsFrom(end + 1, Fields.MAX_DIGITS - (number == 0 ? 0 : run));
            // The parts of a version are numbers of their own.
            if (scale > 0 && !(byteAt(end + 1 + scale) == '.' && isDigit(end + 2 + scale))) {
                number = parse(end + 1, scale, number);
                format = scale;
                end += 1 + scale;
            }
        }
        if (number != 0 && at > floor && text[at - 1] == '-' && (at == 1 || classOf(text[at - 2]) == 0)) {
            number = -number;
            start--;
        }
        kind = Fields.NUMBER;
        value = Fields.value(number, format);
    }

    private long parse(int at, int count, long number) {
        for (int i = at; i < at + count; i++) {
            number = 10 * number + text[i] - '0';
        }
        return number;
    }

    private int digitsFrom(int at, int most) {
        int count = 0;
        while (count < most && isDigit(at + count)) {
            count++;
        }
        return count;
    }

    private int pairAt(int at) {
        return isDigit(at) && isDigit(at + 1) ? 10 * (text[at] - '0') + text[at + 1] - '0' : -1;
    }

    private boolean isDigit(int at) {
        return at < limit && classOf(text[at]) == DIGIT;
    }

    private int byteAt(int at) {
        return at >= 0 && at < limit ? text[at] : -1;
    }
}
