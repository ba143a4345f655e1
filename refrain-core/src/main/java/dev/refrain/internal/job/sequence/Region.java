package dev.refrain.internal.job.sequence;

import dev.refrain.RefrainException;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** A range of a record, written and printed as {@code samtools faidx} has it. Strings hold bytes, as ISO 8859-1. */
public final class Region {
    private static final int LINE_WIDTH = 60;
    private static final long TO_THE_END = Long.MAX_VALUE;
    private static final int MAX_DIGITS = 18;

    private final String written;
    private final Contig contig;

    /** From 1 and inclusive. */
    private final long first;

    private final long last;

    private Region(String written, Contig contig, long first, long last) {
        this.written = written;
        this.contig = contig;
        this.first = first;
        this.last = last;
    }

    /** Reads NAME, NAME:A, NAME:A-, NAME:-B or NAME:A-B. Braces around the name set it off from the range. */
    public static Region parse(String written, ContigIndex index) throws RefrainException {
        String name = nameIn(written);
        boolean braced = isBraced(written);
        if (!braced && index.contains(written)) {
            if (name.length() < written.length() && index.contains(name)) {
                throw new RefrainException("the region " + FastaScanner.shown(written)
                        + " is both a name and a range of another; put braces around the name that you mean");
            }
            return new Region(written, index.get(written), 1, TO_THE_END);
        }
        Contig contig = index.get(name);
        String range = written.substring(Math.min(name.length() + (braced ? 3 : 1), written.length()));
        int dash = range.indexOf('-');
        long first = position(dash < 0 ? range : range.substring(0, dash), 1, written);
        long last = position(dash < 0 ? "" : range.substring(dash + 1), TO_THE_END, written);
        if (first > last && last > 0) {
            throw new RefrainException("the region " + FastaScanner.shown(written) + " ends before it starts");
        }
        // As in samtools, a lone 0 means the whole record and an end of 0 means its end.
        return new Region(written, contig, dash < 0 ? Math.max(first, 1) : first, last == 0 ? TO_THE_END : last);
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

    /** Why less is printed than was asked for, or null if it is not. */
    public @Nullable String shortfall() {
        if (first == 0) {
            return "the region " + FastaScanner.shown(written) + " is empty: positions count from 1";
        }
        if (first > Math.max(contig.length(), 1) || (last != TO_THE_END && last > contig.length())) {
            return "the region " + FastaScanner.shown(written) + " goes past the sequence's end, at " + contig.length();
        }
        return null;
    }

    /** Prints a header that repeats the region, and then the residues in lines of 60. */
    public void print(OutputStream out) throws IOException {
        out.write((">" + written + "\n").getBytes(StandardCharsets.ISO_8859_1));
        if (first > 0) {
            Wrapper lines = new Wrapper(out);
            contig.copy(first - 1, Math.min(last, contig.length()), lines);
            lines.endLine();
        }
    }

    private static final class Wrapper extends OutputStream {
        private final OutputStream out;
        private final byte[] line = new byte[LINE_WIDTH + 1];
        private int column;

        Wrapper(OutputStream out) {
            this.out = out;
        }

        @Override
        public void write(int residue) throws IOException {
            write(new byte[] {(byte) residue}, 0, 1);
        }

        @Override
        public void write(byte[] residues, int offset, int length) throws IOException {
            for (int done = 0; done < length; ) {
                int step = Math.min(length - done, LINE_WIDTH - column);
                System.arraycopy(residues, offset + done, line, column, step);
                column += step;
                done += step;
                if (column == LINE_WIDTH) {
                    endLine();
                }
            }
        }

        void endLine() throws IOException {
            if (column > 0) {
                line[column] = '\n';
                out.write(line, 0, column + 1);
                column = 0;
            }
        }
    }
}
