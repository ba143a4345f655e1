package dev.refrain.internal.codec.summary;

import org.jspecify.annotations.Nullable;

/**
 * Finds the time of a line of a log, from that line alone: so a page's summary holds wherever the page stands. As for
 * {@link Timestamp}, a change to the rules needs a new type of side part. Not thread-safe.
 */
public final class LineTimes {
    /** No more of a line than this is ever looked at. */
    public static final int REACH = 1 << 16;

    /** Outside JSON, a time starts this early in its line. */
    private static final int HEAD = 256;

    /** A number that has no name is a time only among the first fields. */
    private static final int MAX_FIELDS_BEFORE_NUMBER = 8;

    private static final String[] TIME_KEYS = {
        "time",
        "timestamp",
        "@timestamp",
        "ts",
        "t",
        "date",
        "datetime",
        "_time",
        "asctime",
        "eventtime",
        "timemillis",
        "time_local",
        "time_iso8601",
        "__realtime_timestamp"
    };
    private static final String[] TIME_WORDS = {"time", "date", "epoch"};

    // How well a value in JSON stands for its line's time. Of the best, the first wins.
    private static final int ANY_NUMBER = 1;
    private static final int LIKELY = 2;
    private static final int NAMED = 3;

    private final Timestamp time = new Timestamp();
    private byte[] bytes = {};
    private int limit;

    /** The time of a line that is given without its end, or null. It lasts until the next call. */
    public @Nullable Timestamp of(byte[] line, int from, int to) {
        bytes = line;
        limit = from + Math.min(to - from, REACH);
        time.within(line, from, limit);
        if (limit - from >= 3 && line[from] == (byte) 0xEF && line[from + 1] == (byte) 0xBB) {
            from += 3;
        }
        int first = afterBlanks(from);
        if (at(first) == '{' && at(afterBlanks(first + 1)) == '"') {
            return readJson(first) ? time : null;
        }
        // An indented line goes on from the one before, and what it quotes is not its time.
        return (first > from ? time.readCalendar(first) : readText(from)) ? time : null;
    }

    static boolean isLetterOrDigit(int value) {
        return Timestamp.isDigit(value) || ((value | 0x20) >= 'a' && (value | 0x20) <= 'z');
    }

    private boolean readText(int from) {
        for (int word = from, end = Math.min(limit, from + HEAD); word < end; word++) {
            if (!isLetterOrDigit(bytes[word])) {
                continue;
            }
            if (time.readCalendar(word)) {
                return true;
            }
            if (time.readEpoch(word) && standsForTime(from, word, time.end())) {
                // A date straight after it shows that the number is something else.
                return time.readCalendar(afterPunctuation(time.end())) || time.readEpoch(word);
            }
            if (word - from <= 1 && time.readDateAlone(word)) {
                return true;
            }
            while (word < end && isLetterOrDigit(bytes[word])) {
                word++;
            }
        }
        return false;
    }

    /** Whether a number that could be a time is named as one, or is an early field of a record and not of a sentence. */
    private boolean standsForTime(int lineStart, int from, int to) {
        if (to < limit && " \t\r,;|:])\"".indexOf(bytes[to]) < 0) {
            return false;
        }
        int before = from > lineStart && bytes[from - 1] == '"' ? from - 1 : from;
        if (before == lineStart) {
            return true;
        }
        if (bytes[before - 1] == '=') {
            int key = before - 1;
            while (key > lineStart && (isLetterOrDigit(bytes[key - 1]) || bytes[key - 1] == '_')) {
                key--;
            }
            return isTimeKey(key, before - 1) || hasTimeWord(key, before - 1);
        }
        return " \t,;|[(".indexOf(bytes[before - 1]) >= 0 && isAmongFields(lineStart, before);
    }

    private boolean isAmongFields(int lineStart, int number) {
        int fields = 0;
        boolean startsWithDigits = false;
        boolean lowerCase = true;
        boolean hasPlainWord = false;
        for (int i = lineStart; i < number; i++) {
            int value = bytes[i];
            if (" \t,;|".indexOf(value) < 0) {
                startsWithDigits |= fields == 0 && Timestamp.isDigit(value);
                lowerCase &= value >= 'a' && value <= 'z';
            } else if (i > lineStart && bytes[i - 1] != ' ') {
                if (value == ' ' && bytes[i - 1] == ':') {
                    return false;
                }
                hasPlainWord |= value == ' ' && lowerCase;
                lowerCase = true;
                fields++;
            }
        }
        return fields <= MAX_FIELDS_BEFORE_NUMBER && (fields <= 1 || startsWithDigits || !hasPlainWord);
    }

    private boolean readJson(int from) {
        int best = 0;
        int bestValue = 0;
        int depth = 0;
        for (int i = from; i < limit; i++) {
            if (bytes[i] != '"') {
                depth += bytes[i] == '{' ? 1 : bytes[i] == '}' ? -1 : 0;
                continue;
            }
            int key = i + 1;
            i = endOfString(key);
            int colon = afterBlanks(i + 1);
            if (at(colon) == ':') {
                int value = afterBlanks(colon + 1);
                value += at(value) == '"' ? 1 : 0;
                value += at(value) == '[' && at(value - 1) == '"' ? 1 : 0;
                int rank = rank(key, i, value, depth);
                if (rank == NAMED) {
                    return true;
                }
                bestValue = rank > best ? value : bestValue;
                best = Math.max(best, rank);
            }
        }
        return best > 0 && (time.readCalendar(bestValue) || time.readEpoch(bestValue) || time.readDateAlone(bestValue));
    }

    /** Reads a value, and returns 0 if it is no time. */
    private int rank(int key, int keyEnd, int value, int depth) {
        boolean calendar = time.readCalendar(value);
        if (!calendar && !(time.readEpoch(value) && !isLetterOrDigit(at(time.end())))) {
            return time.readDateAlone(value) ? ANY_NUMBER : 0;
        }
        if (depth == 1 ? isTimeKey(key, keyEnd) : depth == 2 && spells("$date", key, keyEnd)) {
            return NAMED;
        }
        return calendar || isTimeKey(key, keyEnd) || hasTimeWord(key, keyEnd) ? LIKELY : ANY_NUMBER;
    }

    private int endOfString(int from) {
        while (from < limit && bytes[from] != '"') {
            from += bytes[from] == '\\' ? 2 : 1;
        }
        return Math.min(from, limit);
    }

    private boolean isTimeKey(int from, int to) {
        for (String key : TIME_KEYS) {
            if (spells(key, from, to)) {
                return true;
            }
        }
        return false;
    }

    private boolean hasTimeWord(int from, int to) {
        for (String word : TIME_WORDS) {
            for (int i = from; i + word.length() <= to; i++) {
                if (spells(word, i, i + word.length())) {
                    return true;
                }
            }
        }
        return to - from > 3 && (spells("_at", to - 3, to) || spells("_ts", to - 3, to));
    }

    /** Whether a range is a word of small letters, in either case. */
    private boolean spells(String word, int from, int to) {
        if (to - from != word.length()) {
            return false;
        }
        for (int i = from; i < to; i++) {
            if ((bytes[i] >= 'A' && bytes[i] <= 'Z' ? bytes[i] | 0x20 : bytes[i]) != word.charAt(i - from)) {
                return false;
            }
        }
        return true;
    }

    private int afterBlanks(int position) {
        while (at(position) == ' ' || at(position) == '\t') {
            position++;
        }
        return position;
    }

    private int afterPunctuation(int position) {
        while (position < limit && !isLetterOrDigit(bytes[position])) {
            position++;
        }
        return position;
    }

    private int at(int position) {
        return position < limit ? bytes[position] & 0xFF : -1;
    }
}
