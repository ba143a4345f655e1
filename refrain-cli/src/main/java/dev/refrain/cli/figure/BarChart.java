package dev.refrain.cli.figure;

import java.util.ArrayList;
import java.util.List;

/** Rows of horizontal bars, in panels side by side. Each panel's scale runs from 0 to its longest bar. */
public final class BarChart {
    private static final int BAR_LENGTH = 240;
    private static final int PANEL_WIDTH = BAR_LENGTH + 110;
    private static final List<String> COLOURS = List.of("#3b6ea5", "#c9823a");

    /** A value that is not negative, and what is written after its bar. */
    public record Bar(double value, String label) {}

    private record Entry(String name, List<Bar> bars, String remark) {}

    private final String title;
    private final List<String> panels;
    private final List<Entry> entries = new ArrayList<>();

    public BarChart(String title, List<String> panels) {
        this.title = title;
        this.panels = panels;
    }

    /** Adds a row with a bar for each panel. */
    public void addBars(String name, Bar... bars) {
        entries.add(new Entry(name, List.of(bars), ""));
    }

    /** Adds a row with words in place of its bars. */
    public void addRemark(String name, String remark) {
        entries.add(new Entry(name, List.of(), remark));
    }

    public String toSvg() {
        Svg svg = new Svg();
        svg.text(Svg.MARGIN, Svg.MARGIN, title);
        double names = entries.stream()
                .mapToDouble(entry -> Svg.widthOf(entry.name()))
                .max()
                .orElse(0);
        double left = Svg.MARGIN + names + 2 * Svg.GAP;
        for (int row = 0; row < entries.size(); row++) {
            Entry entry = entries.get(row);
            svg.text(Svg.MARGIN, heightOf(row), entry.name());
            if (entry.bars().isEmpty()) {
                svg.text(left, heightOf(row), entry.remark());
            }
        }
        for (int panel = 0; panel < panels.size(); panel++) {
            drawPanel(svg, panel, left + panel * PANEL_WIDTH);
        }
        return svg.finish(title);
    }

    private void drawPanel(Svg svg, int panel, double left) {
        svg.text(left, heightOf(-1), panels.get(panel));
        double longest = Double.MIN_NORMAL;
        for (Entry entry : entries) {
            longest = entry.bars().isEmpty()
                    ? longest
                    : Math.max(longest, entry.bars().get(panel).value());
        }
        for (int row = 0; row < entries.size(); row++) {
            if (!entries.get(row).bars().isEmpty()) {
                Bar bar = entries.get(row).bars().get(panel);
                double length = Math.max(1, BAR_LENGTH * (bar.value() / longest));
                svg.bar(left, heightOf(row), length, COLOURS.get(panel % COLOURS.size()));
                svg.text(left + length + Svg.GAP, heightOf(row), bar.label());
            }
        }
    }

    private static double heightOf(int row) {
        return Svg.MARGIN + (row + 2.5) * Svg.ROW_HEIGHT;
    }
}
