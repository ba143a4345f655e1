package dev.refrain.internal.classic.weaver;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.io.SavedLines;
import dev.refrain.internal.classic.listing.AsciiWriter;
import dev.refrain.internal.classic.scheme.phrase.Cover;
import dev.refrain.internal.classic.scheme.phrase.Occurrences;
import dev.refrain.internal.classic.scheme.phrase.RepeatTree;
import dev.refrain.internal.classic.scheme.weaver.WeaverScheme;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Weaver's common phrase detection for one string: every phrase that occurs twice without overlap, ranked by reduction
 * factor, then by length, then by first occurrence; and the string that is left when each is replaced in that order.
 */
public final class PhraseTable {
    /** A repeat of n bytes has about n * n / 2 phrases, so a table can be far larger than its string. */
    public static final int MAX_ROWS = 1_000_000;

    private static final int BYTES_PER_ROW = 48;

    private record Row(int node, int first, int length, int frequency) implements Comparable<Row> {
        int reduction() {
            return frequency * (length - 1);
        }

        @Override
        public int compareTo(Row other) {
            if (reduction() != other.reduction()) {
                return Integer.compare(other.reduction(), reduction());
            }
            return length != other.length ? Integer.compare(other.length, length) : Integer.compare(first, other.first);
        }
    }

    private final byte[] text;
    private final Cover cover;
    private final List<Row> rows = new ArrayList<>();

    /** For each phrase of the cover, its number in the table, from 1. */
    private final List<Integer> used = new ArrayList<>();

    public PhraseTable(byte[] text, int maxLength, Budget budget) throws IOException {
        long mostRows = Math.min(MAX_ROWS, (long) text.length * text.length / 8);
        budget.requireMemory(new WeaverScheme().memoryNeeded(text.length) + BYTES_PER_ROW * mostRows, "its table");
        this.text = text;
        cover = new Cover(text);
        RepeatTree tree = RepeatTree.of(text, maxLength);
        Occurrences occurrences = new Occurrences(tree, cover);
        findRows(tree, occurrences);
        Collections.sort(rows);
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            occurrences.loadUncovered(row.node(), row.length());
            if (occurrences.count(row.length()) > 0) {
                occurrences.choose(row.length());
                used.add(i + 1);
            }
        }
    }

    /** Prints the table, the reduced string and both lengths for each line that is not empty. */
    public static void printAll(byte[] file, int maxLength, boolean usedOnly, OutputStream out, Budget budget)
            throws IOException {
        String separator = "";
        for (SavedLines lines = new SavedLines(file); lines.hasNext(); ) {
            byte[] line = lines.next();
            if (line.length == 0) {
                continue;
            }
            PhraseTable table;
            try {
                table = new PhraseTable(line, maxLength, budget);
            } catch (LimitExceededException e) {
                throw new LimitExceededException(
                        "line " + lines.number() + ": " + e.getMessage(),
                        e.limit(),
                        e.needed().orElse(-1),
                        e.allowed().orElse(-1));
            }
            out.write(separator.getBytes(US_ASCII));
            table.writeRows(usedOnly, out);
            out.write("reduced string: ".getBytes(US_ASCII));
            int length = table.writeReduced(out);
            out.write(("\nlength: " + line.length + ", reduced: " + length + "\n").getBytes(US_ASCII));
            separator = "\n";
        }
    }

    private void findRows(RepeatTree tree, Occurrences occurrences) throws IOException {
        for (int node = RepeatTree.ROOT + 1; node < tree.nodes(); node++) {
            Budget.checkInterrupt();
            occurrences.loadAll(node);
            for (int length = tree.shortest(node); length <= tree.longest(node); length++) {
                int frequency = occurrences.count(length);
                if (frequency < 2) {
                    break;
                }
                if (rows.size() == MAX_ROWS) {
                    throw new LimitExceededException("its table has over " + MAX_ROWS
                            + " phrases; lower the maximum phrase length, or ask for one list");
                }
                rows.add(new Row(node, tree.first(node), length, frequency));
            }
        }
    }

    /** Tab-separated rows under a header, with each phrase quoted as in a listing. */
    public void writeRows(boolean usedOnly, OutputStream out) throws IOException {
        AsciiWriter writer = new AsciiWriter(out);
        writer.text("number\tphrase\tfrequency\treduction\n");
        for (int i = 0; i < (usedOnly ? used.size() : rows.size()); i++) {
            int number = usedOnly ? used.get(i) : i + 1;
            Row row = rows.get(number - 1);
            writer.number(number).text("\t\"");
            for (int position = row.first(); position < row.first() + row.length(); position++) {
                writer.text(AsciiWriter.escaped(text[position]));
            }
            writer.text("\"\t").number(row.frequency());
            writer.text("\t").number(row.reduction()).text("\n");
        }
        writer.flush();
    }

    /**
     * Writes the reduced string, without a line end.
     *
     * @return its length as the report counts it: 1 for a character or a pointer
     */
    public int writeReduced(OutputStream out) throws IOException {
        int symbols = 0;
        for (int position = 0; position < text.length; symbols++) {
            int phrase = cover.phraseAt(position);
            if (phrase < 0) {
                Markers.writeLiteral(text[position++], out);
            } else {
                Markers.write(used.get(phrase), out);
                position += cover.length(phrase);
            }
        }
        return symbols;
    }
}
