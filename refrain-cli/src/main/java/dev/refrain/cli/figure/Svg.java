package dev.refrain.cli.figure;

import java.util.Locale;

/** A picture being drawn. Text is monospaced, so that its width is known without a font. */
final class Svg {
    static final double CHARACTER_WIDTH = 7.3;
    static final int ROW_HEIGHT = 22;
    static final int MARGIN = 16;
    static final int GAP = 6;

    private static final int FONT_SIZE = 12;

    private final StringBuilder body = new StringBuilder();
    private double width;
    private double height;

    /** Wide scripts take two cells. */
    static double widthOf(String text) {
        return CHARACTER_WIDTH
                * text.codePoints().map(point -> point < 0x1100 ? 1 : 2).sum();
    }

    /** Writes from {@code x}, centred on the height {@code y}. */
    void text(double x, double y, String text) {
        body.append("<text").append(at("x", x)).append(at("y", y + FONT_SIZE / 3.0));
        body.append('>').append(escaped(text)).append("</text>\n");
        include(x + widthOf(text), y + FONT_SIZE / 2.0);
    }

    void line(double x1, double y1, double x2, double y2) {
        body.append("<line")
                .append(at("x1", x1))
                .append(at("y1", y1))
                .append(at("x2", x2))
                .append(at("y2", y2));
        body.append(" stroke=\"#333\" stroke-linecap=\"square\"/>\n");
        include(Math.max(x1, x2), Math.max(y1, y2));
    }

    void bar(double x, double y, double length, String colour) {
        int thickness = ROW_HEIGHT - GAP;
        body.append("<rect").append(at("x", x)).append(at("y", y - thickness / 2.0));
        body.append(at("width", length)).append(at("height", thickness));
        body.append(" fill=\"").append(colour).append("\"/>\n");
        include(x + length, y + thickness / 2.0);
    }

    String finish(String title) {
        return String.format(
                Locale.ROOT,
                """
                <svg xmlns="http://www.w3.org/2000/svg" width="%1$.0f" height="%2$.0f" viewBox="0 0 %1$.0f %2$.0f" \
                font-family="monospace" font-size="%3$d">
                <title>%4$s</title>
                <rect width="100%%" height="100%%" fill="white"/>
                %5$s</svg>
                """,
                width + MARGIN,
                height + MARGIN,
                FONT_SIZE,
                escaped(title),
                body);
    }

    private static String at(String attribute, double value) {
        return String.format(Locale.ROOT, " %s=\"%.1f\"", attribute, value);
    }

    private void include(double x, double y) {
        width = Math.max(width, x);
        height = Math.max(height, y);
    }

    /** What XML cannot hold at all becomes a question mark. */
    private static String escaped(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]", "?")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
    }
}
