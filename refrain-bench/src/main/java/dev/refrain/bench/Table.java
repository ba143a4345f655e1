package dev.refrain.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/** A Markdown table that is aligned as plain text too. */
final class Table {
    private final int textColumns;
    private final List<List<String>> rows = new ArrayList<>();

    /** The first {@code textColumns} are set to the left, and the rest, which hold numbers, to the right. */
    Table(int textColumns, String... headings) {
        this.textColumns = textColumns;
        add(headings);
    }

    static String count(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }

    static String decimal(double value, int places) {
        return String.format(Locale.ROOT, "%." + places + "f", value);
    }

    void add(String... cells) {
        rows.add(Arrays.stream(cells)
                .map(cell -> cell.replaceAll("[\\\\|<*`\\[]", "\\\\$0").replaceAll("\\p{Cntrl}", "?"))
                .toList());
    }

    String markdown() {
        int[] widths = new int[rows.get(0).size()];
        List<String> rule = new ArrayList<>();
        for (int column = 0; column < widths.length; column++) {
            for (List<String> row : rows) {
                widths[column] =
                        Math.max(Math.max(widths[column], 3), row.get(column).length());
            }
            rule.add("-".repeat(widths[column] - 1) + (column < textColumns ? "-" : ":"));
        }
        StringBuilder text = new StringBuilder(line(rows.get(0), widths)).append(line(rule, widths));
        rows.stream().skip(1).forEach(row -> text.append(line(row, widths)));
        return text.toString();
    }

    private String line(List<String> cells, int[] widths) {
        StringJoiner line = new StringJoiner(" | ", "| ", " |\n");
        for (int column = 0; column < widths.length; column++) {
            String cell = cells.get(column);
            String padding = " ".repeat(widths[column] - cell.length());
            line.add(column < textColumns ? cell + padding : padding + cell);
        }
        return line.toString();
    }
}
