package dev.refrain.internal.job.sequence;

import dev.refrain.RefrainException;
import java.io.IOException;
import java.math.BigDecimal;

/**
 * A range of a record, read as {@code samtools faidx} has it. Strings hold bytes, as ISO 8859-1.
 *
 * @param contig the record that the name means
 * @param start the first residue, from 0
 * @param end one past the last, which may be past the record's end, or {@link #TO_THE_END}
 */
public record RegionNotation(Contig contig, long start, long end) {
    public static final long TO_THE_END = Long.MAX_VALUE;

    private static final int MAX_DIGITS = 18;

    /** Reads NAME, NAME:A, NAME:A-, NAME:-B or NAME:A-B. Braces around the name set it off from the range. */
    public static RegionNotation parse(String written, ContigIndex index) throws IOException {
        index.seekIfFirst(written);
        String name = nameIn(written);
        boolean braced = isBraced(written);
        if (!braced && !index.named(written).isEmpty()) {
            if (name.length() < written.length() && !index.named(name).isEmpty()) {
                throw new RefrainException("the region " + FastaScanner.shown(written)
                        + " is both a name and a range of another; put braces around the name that you mean");
            }
            return new RegionNotation(index.get(written), 0, TO_THE_END);
        }
        Contig contig = index.get(name);
        String range = written.substring(Math.min(name.length() + (braced ? 3 : 1), written.length()));
        int dash = range.indexOf('-');
        long first = position(dash < 0 ? range : range.substring(0, dash), 1, written);
        long last = position(dash < 0 ? "" : range.substring(dash + 1), TO_THE_END, written);
        if (first > last && last > 0) {
            throw new RefrainException("the region " + FastaScanner.shown(written) + " ends before it starts");
        }
        // As in samtools, a range from 0 is empty, a lone 0 means the whole record and an end of 0 means its end.
        if (first == 0 && dash >= 0) {
            return new RegionNotation(contig, 0, 0);
        }
        return new RegionNotation(contig, Math.max(first - 1, 0), last == 0 ? TO_THE_END : last);
    }

    /** The name that a region has if it ends with a range. */
    static String nameIn(String written) {
        if (isBraced(written)) {
            return written.substring(1, written.lastIndexOf('}'));
        }
        int colon = written.lastIndexOf(':');
        return colon < 0 ? written : written.substring(0, colon);
    }

    private static boolean isBraced(String written) {
        int close = written.lastIndexOf('}');
        return written.startsWith("{") && close > 0 && (written.endsWith("}") || written.charAt(close + 1) == ':');
    }

    /** Reads a number that may have commas, a fraction, an exponent, or k, M or G after it. */
    private static long position(String typed, long ifAbsent, String written) throws RefrainException {
        String digits = typed.strip().replace(",", "");
        if (digits.isEmpty()) {
            return ifAbsent;
        }
        int unit = "kmg".indexOf(Character.toLowerCase(digits.charAt(digits.length() - 1))) + 1;
        try {
            BigDecimal number = new BigDecimal(digits.substring(0, digits.length() - Math.min(unit, 1)));
            if (number.signum() >= 0 && Math.abs((long) number.scale()) <= 2 * MAX_DIGITS) {
                BigDecimal scaled = number.scaleByPowerOfTen(3 * unit);
                return scaled.precision() - scaled.scale() > MAX_DIGITS ? TO_THE_END - 1 : scaled.longValue();
            }
        } catch (NumberFormatException notANumber) {
            throw badPosition(typed, written);
        }
        throw badPosition(typed, written);
    }

    private static RefrainException badPosition(String typed, String written) {
        return new RefrainException("the region " + FastaScanner.shown(written) + " has " + FastaScanner.shown(typed)
                + " for a position; write NAME:A-B, counting from 1");
    }
}
