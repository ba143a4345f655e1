package dev.refrain.cli;

import java.util.Locale;

/** Numbers and sizes as people type and read them. Units are powers of 1,024, as in xz and zstd. */
public final class Sizes {
    private static final String UNITS = "KMGTPE";

    private Sizes() {}

    /** Takes {@code 4096}, {@code 4k}, {@code 4KB} or {@code 4KiB}; {@code what} names the value in messages. */
    public static long parse(String text, String what) throws UsageException {
        int digits = leadingDigits(text);
        String unit = text.substring(digits).toUpperCase(Locale.ROOT);
        int power = unit.isEmpty() ? 0 : UNITS.indexOf(unit.charAt(0)) + 1;
        String tail = power == 0 ? unit : unit.substring(1);
        if (digits == 0 || !(tail.isEmpty() || tail.equals("B") || (power > 0 && tail.equals("IB")))) {
            throw new UsageException(what + " takes a whole number with an optional K, M, G or T, not '" + text + "'");
        }
        try {
            return Math.multiplyExact(Long.parseLong(text.substring(0, digits)), 1L << (10 * power));
        } catch (NumberFormatException | ArithmeticException e) {
            throw new UsageException(what + " " + text + " is too large");
        }
    }

    public static long parseNumber(String text, long min, long max, String what) throws UsageException {
        long value;
        try {
            value = leadingDigits(text) == text.length() ? Long.parseLong(text) : -1;
        } catch (NumberFormatException e) {
            value = -1;
        }
        if (value < min || value > max) {
            String range = max >= Integer.MAX_VALUE && value < min ? "from " + min : "from " + min + " to " + max;
            throw new UsageException(what + " takes a whole number " + range + ", not '" + text + "'");
        }
        return value;
    }

    /** Takes {@code 5} or {@code 0.25}, and gives nanoseconds. */
    public static long parseSeconds(String text, String what) throws UsageException {
        String digits = text.replaceFirst("\\.", "");
        if (digits.isEmpty() || leadingDigits(digits) != digits.length()) {
            throw new UsageException(what + " takes a number of seconds, as in 5 or 0.5, not '" + text + "'");
        }
        return Math.min((long) (Double.parseDouble(text) * 1e9), Long.MAX_VALUE / 2);
    }

    /** As in {@code 312 B} or {@code 4.6 MiB}. */
    public static String format(long bytes) {
        int power = (Long.SIZE - 1 - Long.numberOfLeadingZeros(bytes | 1)) / 10;
        return power == 0
                ? bytes + " B"
                : decimal((double) bytes / (1L << (10 * power)), 1) + " " + UNITS.charAt(power - 1) + "iB";
    }

    /** A value that is not negative, with a fixed number of places. */
    public static String decimal(double value, int places) {
        long scale = Math.round(Math.pow(10, places));
        long scaled = Math.round(value * scale);
        return scaled / scale + "." + Long.toString(scale + scaled % scale).substring(1);
    }

    public static String rightAligned(String text, int width) {
        return " ".repeat(Math.max(0, width - text.length())) + text;
    }

    private static int leadingDigits(String text) {
        int count = 0;
        while (count < text.length() && text.charAt(count) >= '0' && text.charAt(count) <= '9') {
            count++;
        }
        return count;
    }
}
