package dev.refrain.internal.codec.fasta.part;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.base.coding.ByteReader;
import dev.refrain.internal.base.coding.ByteWriter;
import java.util.Arrays;

/** Rows of sizes, one row for each page of some kind, held as running totals so that a position finds its page. */
public final class SizeTable {
    private final long[][] totals;
    private int rows;

    public SizeTable(int columns) {
        totals = new long[columns][4];
    }

    /** Reads a table of at most {@code maxRows} rows. A column whose maximum is 0 is not stored. */
    static SizeTable read(ByteReader in, int maxRows, long... maxima) throws CorruptArchiveException {
        SizeTable table = new SizeTable(maxima.length);
        long[] sizes = new long[maxima.length];
        for (int left = in.readCount(maxRows, "a number of pages"); left > 0; left--) {
            for (int column = 0; column < sizes.length; column++) {
                sizes[column] = maxima[column] == 0 ? 0 : in.readVarint(maxima[column], "the size of a page");
            }
            if (sizes[0] == 0) {
                throw new CorruptArchiveException("a FASTA volume's directory lists an empty page");
            }
            table.add(sizes);
        }
        return table;
    }

    /** Writes the first {@code columns} of each row. */
    void write(ByteWriter out, int columns) {
        out.writeVarint(rows);
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                out.writeVarint(size(row, column));
            }
        }
    }

    public void add(long... sizes) {
        rows++;
        for (int column = 0; column < totals.length; column++) {
            if (rows == totals[column].length) {
                totals[column] = Arrays.copyOf(totals[column], 2 * rows);
            }
            totals[column][rows] = totals[column][rows - 1] + sizes[column];
        }
    }

    /** A copy of the first {@code count} rows. */
    public SizeTable head(int count) {
        SizeTable head = new SizeTable(totals.length);
        head.rows = count;
        for (int column = 0; column < totals.length; column++) {
            head.totals[column] = Arrays.copyOf(totals[column], count + 1);
        }
        return head;
    }

    public int rows() {
        return rows;
    }

    /** The sum of a column over the rows before {@code row}. */
    public long start(int row, int column) {
        return totals[column][row];
    }

    public long size(int row, int column) {
        return totals[column][row + 1] - totals[column][row];
    }

    /** A size from a column whose maximum fits an int. */
    public int count(int row, int column) {
        return (int) size(row, column);
    }

    public long total(int column) {
        return totals[column][rows];
    }

    /** The row that holds a position of the first column, in which no size is 0. */
    public int find(long position) {
        int found = Arrays.binarySearch(totals[0], 0, rows, position);
        return found >= 0 ? found : -found - 2;
    }
}
