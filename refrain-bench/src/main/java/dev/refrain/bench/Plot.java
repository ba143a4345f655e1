package dev.refrain.bench;

import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/** Draws size against time, a panel for each file. Both scales are logarithmic; lower and further left is better. */
final class Plot {
    private static final int COLUMNS = 3;
    private static final int PANEL_WIDTH = 330;
    private static final int PANEL_HEIGHT = 230;
    private static final int LEGEND_HEIGHT = 56;
    private static final int LEFT = 50;
    private static final int RIGHT = PANEL_WIDTH - 30;
    private static final int TOP = 30;
    private static final int BOTTOM = PANEL_HEIGHT - 36;
    private static final int TICK_GAP = 14;
    private static final double[] SIZE_TICKS = {
        0.01, 0.1, 0.25, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.2, 1.5, 2, 4, 10, 100, 1000
    };

    /** Okabe and Ito's colours, which stay apart for the colour-blind. */
    private static final List<String> FAMILIES = List.of("refrain", "xz", "zstd", "brotli");

    private static final List<String> COLOURS = List.of("#d55e00", "#0072b2", "#009e73", "#cc79a7");

    /** A logarithmic axis from one value and pixel to another. */
    private record Axis(double least, double most, int from, int to) {
        static Axis around(DoubleStream values, double margin, int from, int to) {
            DoubleSummaryStatistics range = values.summaryStatistics();
            return new Axis(range.getMin() / margin, range.getMax() * margin, from, to);
        }

        long pixel(double value) {
            return Math.round(from + (to - from) * Math.log(value / least) / Math.log(most / least));
        }

        boolean holds(double value) {
            return value >= least && value <= most;
        }
    }

    private final Comparison comparison;
    private final StringBuilder svg = new StringBuilder();

    private Plot(Comparison comparison) {
        this.comparison = comparison;
    }

    static String svg(Comparison comparison) {
        Plot plot = new Plot(comparison);
        plot.draw();
        return plot.svg.toString();
    }

    private void draw() {
        int panels = comparison.files().size();
        int height = LEGEND_HEIGHT + (panels + COLUMNS - 1) / COLUMNS * PANEL_HEIGHT;
        svg.append("<svg xmlns='http://www.w3.org/2000/svg' width='" + COLUMNS * PANEL_WIDTH + "' height='" + height
                + "' font-family='sans-serif' font-size='11'>\n<rect width='100%' height='100%' fill='white'/>\n");
        String base = comparison.tools().get(comparison.baseline()).name();
        text(
                LEFT,
                20,
                "start",
                "black",
                "Size as a share of " + base
                        + "'s, against seconds to compress (filled) and to decompress (hollow). Lower and further left is better.");
        List<String> shown =
                comparison.tools().stream().map(Tool::family).distinct().toList();
        for (int i = 0; i < shown.size(); i++) {
            dot(LEFT + 4 + 80L * i, 38, colour(shown.get(i)), true);
            text(LEFT + 14 + 80L * i, 42, "start", "black", shown.get(i));
        }
        for (int i = 0; i < panels; i++) {
            svg.append("<g transform='translate(" + i % COLUMNS * PANEL_WIDTH + " "
                    + (LEGEND_HEIGHT + i / COLUMNS * PANEL_HEIGHT) + ")'>\n");
            panel(comparison.files().get(i));
            svg.append("</g>\n");
        }
        svg.append("</svg>\n");
    }

    private void panel(Comparison.FileResults file) {
        List<Comparison.Result> results = file.results();
        double base = (double) results.get(comparison.baseline()).size();
        Axis sizes = Axis.around(results.stream().mapToDouble(result -> result.size() / base), 1.08, BOTTOM, TOP);
        DoubleStream seconds = results.stream()
                .flatMapToDouble(result -> DoubleStream.of(
                        result.compress().wall(), result.decompress().wall()));
        Axis times = Axis.around(seconds, 3.2, LEFT, RIGHT);
        text(LEFT, TOP - 8, "start", "black", file.name());
        grid(times, sizes);
        for (int i = 0; i < results.size(); i++) {
            Tool tool = comparison.tools().get(i);
            String colour = colour(tool.family());
            long y = sizes.pixel(results.get(i).size() / base);
            long compress = times.pixel(results.get(i).compress().wall());
            long decompress = times.pixel(results.get(i).decompress().wall());
            line(decompress, y, compress, y, colour);
            dot(decompress, y, colour, false);
            dot(compress, y, colour, true);
            text(Math.max(compress, decompress) + 7, y + 4, "start", colour, "-" + tool.level());
        }
    }

    private void grid(Axis times, Axis sizes) {
        for (int power = -4; power <= 5; power++) {
            double tick = Math.pow(10, power);
            if (times.holds(tick)) {
                line(times.pixel(tick), TOP, times.pixel(tick), BOTTOM, "#ddd");
                text(times.pixel(tick), BOTTOM + 14, "middle", "#555", plain(tick) + " s");
            }
        }
        long last = Long.MAX_VALUE;
        for (double tick : SIZE_TICKS) {
            long y = sizes.pixel(tick);
            if (sizes.holds(tick)
                    && (tick == 1 || (last - y >= TICK_GAP && Math.abs(sizes.pixel(1) - y) >= TICK_GAP))) {
                line(LEFT, y, RIGHT, y, tick == 1 ? "#888" : "#ddd");
                text(LEFT - 5, y + 4, "end", "#555", plain(tick));
                last = y;
            }
        }
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    private static String colour(String family) {
        return COLOURS.get(FAMILIES.indexOf(family));
    }

    private void line(long x1, long y1, long x2, long y2, String colour) {
        svg.append("<path d='M" + x1 + " " + y1 + "L" + x2 + " " + y2 + "' stroke='" + colour
                + "' stroke-width='0.6'/>\n");
    }

    private void dot(long x, long y, String colour, boolean filled) {
        svg.append("<circle cx='" + x + "' cy='" + y + "' r='4' stroke='" + colour + "' fill='"
                + (filled ? colour : "white") + "'/>\n");
    }

    private void text(long x, long y, String anchor, String colour, String text) {
        String escaped = text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll("\\p{Cntrl}", "?");
        svg.append("<text x='" + x + "' y='" + y + "' text-anchor='" + anchor + "' fill='" + colour + "'>" + escaped
                + "</text>\n");
    }
}
