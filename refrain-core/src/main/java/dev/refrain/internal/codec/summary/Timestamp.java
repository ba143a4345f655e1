package dev.refrain.internal.codec.summary;

/**
 * Reads the spellings of a time, and holds the last one read. After a failed reading it holds nothing of use. Archives
 * store summaries of what it reads, so a change to what it accepts needs a new type of side part. Not thread-safe.
 */
public final class Timestamp {
    public static final long SECOND = 1_000_000_000L;
    public static final long DAY = 86_400 * SECOND;

    /** The year in which a time without one is put for now. It has a 29th of February. */
    public static final int STAND_IN_YEAR = 2000;

    private static final int NONE = -1;
    private static final int MIN_YEAR = 1900;
    private static final int MAX_YEAR = 2199;
    private static final int FRACTION_DIGITS = 9;
    private static final int EPOCH_DIGITS = 10;
    private static final int COMPACT_DIGITS = 17;
    private static final String MONTHS = "JanFebMarAprMayJunJulAugSepOctNovDec";
    private static final String WEEKDAYS = "MonTueWedThuFriSatSun";
    private static final int[] DAYS_BEFORE_MONTH = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365};

    private byte[] bytes = {};
    private int start;
    private int limit;
    private int at;
    private long clock;
    private int zoneMinutes;
    private boolean yearless;

    /** The date and time as they are written, in nanoseconds from the start of 1970. */
    public long clock() {
        return clock;
    }

    /** How far the clock is ahead of UTC; 0 if no zone is written. */
    public int zoneMinutes() {
        return zoneMinutes;
    }

    /** Whether no year is written, so that the clock is in {@link #STAND_IN_YEAR}. */
    public boolean isYearless() {
        return yearless;
    }

    /** Where the last reading ended. */
    int end() {
        return at;
    }

    /** Begins on a line. */
    void within(byte[] line, int from, int to) {
        bytes = line;
        start = from;
        limit = to;
    }

    /** Reads a date with a time of day, where a word starts. */
    boolean readCalendar(int from) {
        begin(from);
        int first = peek(0);
        if (!isDigit(first)) {
            return first >= 'A' && first <= 'S' && readMonthFirst();
        }
        return switch (digitsAhead()) {
            case 1, 2 -> readDayFirst();
            case 4 -> readDate() && (take('T') || skipSeparator()) && readTimeOfDay() && readZone();
            case 8, COMPACT_DIGITS -> readUnpunctuated();
            default -> false;
        };
    }

    /** Reads a date that is a whole field, as its midnight. */
    boolean readDateAlone(int from) {
        begin(from);
        return digitsAhead() == 4 && readDate() && (peek(0) == NONE || ",;|\t\r\"".indexOf(peek(0)) >= 0);
    }

    /** Reads the seconds since 1970, or their thousandths, millionths or billionths, for a time from 2001 to 2065. */
    boolean readEpoch(int from) {
        begin(from);
        int digits = peek(0) == '1' || peek(0) == '2' ? digitsAhead() : 0;
        if (digits < EPOCH_DIGITS || digits > EPOCH_DIGITS + FRACTION_DIGITS || digits % 3 != 1) {
            return false;
        }
        clock = (number(1) * 1_000_000_000L + number(EPOCH_DIGITS - 1)) * SECOND;
        int fractionFrom = at;
        clock += fraction();
        if (peek(0) == '.' && isDigit(peek(1))) {
            int read = at++ - fractionFrom;
            long rest = fraction();
            for (int i = 0; i < read; i++) {
                rest /= 10;
            }
            clock += rest;
        }
        return true;
    }

    /** The days from the start of 1970 to a date that exists, from 1900 on. */
    public static long epochDay(int year, int month, int day) {
        int before = year - 1;
        int leapDays = before / 4 - before / 100 + before / 400 - (1969 / 4 - 1969 / 100 + 1969 / 400);
        int inYear = DAYS_BEFORE_MONTH[month - 1] + (month > 2 && isLeap(year) ? 1 : 0) + day - 1;
        return 365L * (year - 1970) + leapDays + inYear;
    }

    public static boolean isLeap(int year) {
        return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    }

    static boolean isDigit(int value) {
        return value >= '0' && value <= '9';
    }

    private void begin(int from) {
        at = from;
        zoneMinutes = 0;
        yearless = false;
    }

    /** As in {@code 2025-03-01}, with dashes, slashes or dots. */
    private boolean readDate() {
        int year = number(4);
        int mark = peek(0);
        if (mark != '-' && mark != '/' && mark != '.') {
            return false;
        }
        at++;
        int month = number(2);
        return take(mark) && setDate(year, month, number(2));
    }

    /** As in {@code 20250301T120000,123} and {@code 20250301120000123}. */
    private boolean readUnpunctuated() {
        boolean compact = digitsAhead() == COMPACT_DIGITS;
        if (!setDate(number(4), number(2), number(2))
                || !(compact || take('T'))
                || !addTime(number(2), number(2), number(2))) {
            return false;
        }
        if (compact) {
            clock += fraction();
            return true;
        }
        addFraction();
        return !isDigit(peek(0)) && readZone();
    }

    /** As in {@code 01/Mar/2025:12:00:00 +0100} and {@code 01 Mar 2025 12:00:00,123}. */
    private boolean readDayFirst() {
        int day = number(digitsAhead());
        int mark = peek(0);
        if (mark != '/' && mark != ' ' && mark != '-') {
            return false;
        }
        at++;
        int month = month();
        return take(mark)
                && setDate(number(4), month, day)
                && (take(':') || skipSeparator())
                && readTimeOfDay()
                && readZone();
    }

    /** As in {@code Mar  1 12:00:00}, {@code Mar 1, 2025 12:00:00} and {@code Sat Mar  1 12:00:00 2025}. */
    private boolean readMonthFirst() {
        boolean afterWeekday = at - start >= 4 && bytes[at - 1] == ' ' && indexIn(WEEKDAYS, at - 4) != NONE;
        int month = month();
        if (month == NONE || !skipSeparator() || digitsAhead() == 0 || digitsAhead() > 2) {
            return false;
        }
        int day = number(digitsAhead());
        take(',');
        if (!skipSeparator()) {
            return false;
        }
        if (digitsAhead() == 4) {
            return setDate(number(4), month, day) && skipSeparator() && readTimeOfDay() && readZone();
        }
        clock = 0;
        if (!readTimeOfDay()) {
            return false;
        }
        long timeOfDay = clock;
        yearless = !(afterWeekday && take(' ') && digitsAhead() == 4 && setDate(number(4), month, day));
        if (yearless && !setDate(STAND_IN_YEAR, month, day)) {
            return false;
        }
        clock += timeOfDay;
        return true;
    }

    private boolean readTimeOfDay() {
        int hour = number(isDigit(peek(1)) ? 2 : 1);
        int minute = take(':') ? number(2) : NONE;
        boolean hasSeconds = peek(0) == ':' && isDigit(peek(1));
        int second = hasSeconds && take(':') ? number(2) : 0;
        if (!addTime(hour, minute, second) || isDigit(peek(0))) {
            return false;
        }
        if (hasSeconds) {
            addFraction();
        }
        if (peek(0) == ' ' && peek(2) == 'M' && (peek(1) == 'A' || peek(1) == 'P') && hour <= 12 && endsWord(3)) {
            clock += ((peek(1) == 'P' ? 12 : 0) - (hour == 12 ? 12 : 0)) * 3600L * SECOND;
            at += 3;
        }
        return true;
    }

    private void addFraction() {
        int mark = peek(0);
        if ((mark == '.' || mark == ',') && isDigit(peek(1))) {
            int before = at++;
            long fraction = fraction();
            // In a row of values between commas, the digits are the next value.
            if (mark == ',' && at - before != 4 && (peek(0) == ',' || peek(0) == '.')) {
                at = before;
            } else {
                clock += fraction;
            }
        }
    }

    /** Reads an offset from UTC if one follows. Always true, as a time needs none. */
    private boolean readZone() {
        int before = at;
        take(' ');
        int sign = peek(0) == '+' ? 1 : peek(0) == '-' ? -1 : 0;
        if (sign != 0) {
            at++;
            int hours = number(2);
            int minutes = isDigit(peek(0)) || (isDigit(peek(1)) && take(':')) ? number(2) : 0;
            if (hours != NONE && hours <= 14 && minutes >= 0 && minutes < 60 && minutes % 15 == 0 && endsWord(0)) {
                zoneMinutes = sign * (60 * hours + minutes);
                return true;
            }
        }
        at = before;
        return true;
    }

    private boolean setDate(int year, int month, int day) {
        if (year < MIN_YEAR || year > MAX_YEAR || month < 1 || month > 12 || day < 1) {
            return false;
        }
        clock = epochDay(year, month, day) * DAY;
        return day <= DAYS_BEFORE_MONTH[month] - DAYS_BEFORE_MONTH[month - 1] + (month == 2 && isLeap(year) ? 1 : 0);
    }

    private boolean addTime(int hour, int minute, int second) {
        clock += (hour * 3600L + minute * 60L + second) * SECOND;
        return (hour | minute | second) >= 0 && hour < 24 && minute < 60 && second <= 60;
    }

    /** Reads any number of digits as a fraction of a second, in nanoseconds. */
    private long fraction() {
        int nanos = 0;
        int digits = 0;
        for (; isDigit(peek(0)); at++) {
            nanos = digits++ < FRACTION_DIGITS ? nanos * 10 + bytes[at] - '0' : nanos;
        }
        for (; digits < FRACTION_DIGITS; digits++) {
            nanos *= 10;
        }
        return nanos;
    }

    private int month() {
        int index = indexIn(MONTHS, at);
        at += index == NONE ? 0 : 3;
        return index == NONE ? NONE : index + 1;
    }

    /** Which of some names of three letters stands at a position. */
    private int indexIn(String names, int position) {
        for (int i = 0; position + 3 <= limit && i < names.length(); i += 3) {
            if (bytes[position] == names.charAt(i)
                    && bytes[position + 1] == names.charAt(i + 1)
                    && bytes[position + 2] == names.charAt(i + 2)) {
                return i / 3;
            }
        }
        return NONE;
    }

    /** Takes what may part a date from its time: one or two spaces, a tab, a comma or an underscore. */
    private boolean skipSeparator() {
        if (take(' ')) {
            take(' ');
            return true;
        }
        return take('\t') || take(',') || take('_');
    }

    /** Reads exactly so many digits, or nothing. */
    private int number(int digits) {
        if (limit - at < digits) {
            return NONE;
        }
        int value = 0;
        for (int i = at; i < at + digits; i++) {
            if (!isDigit(bytes[i])) {
                return NONE;
            }
            value = value * 10 + bytes[i] - '0';
        }
        at += digits;
        return value;
    }

    private int digitsAhead() {
        int end = at;
        while (end < limit && isDigit(bytes[end])) {
            end++;
        }
        return end - at;
    }

    private boolean endsWord(int ahead) {
        return !LineTimes.isLetterOrDigit(peek(ahead));
    }

    private int peek(int ahead) {
        return at + ahead < limit ? bytes[at + ahead] & 0xFF : NONE;
    }

    private boolean take(int expected) {
        if (peek(0) != expected) {
            return false;
        }
        at++;
        return true;
    }
}
