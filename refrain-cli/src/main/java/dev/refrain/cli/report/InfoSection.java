package dev.refrain.cli.report;

import dev.refrain.Archive;
import dev.refrain.LineShapes;
import dev.refrain.LineShapes.Shape;
import dev.refrain.PhraseReport;
import dev.refrain.PhraseReport.Phrase;
import dev.refrain.cli.Console;
import dev.refrain.cli.Sizes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/** One part of what {@code info} prints, for people and for programs. */
interface InfoSection {
    /** Whole lines. */
    String table() throws IOException;

    /** Fields of an object, between commas. */
    String json() throws IOException;

    /** What is printed of every archive. */
    record Summary(Archive archive, Map<String, Long> kinds, Map<String, Long> uses) implements InfoSection {
        private static final Comparator<Map.Entry<String, Long>> LARGEST_FIRST = new Comparator<>() {
            @Override
            public int compare(Map.Entry<String, Long> one, Map.Entry<String, Long> other) {
                return other.getValue().compareTo(one.getValue());
            }
        };

        @Override
        public String table() throws IOException {
            long length = archive.text().length();
            long stored = archive.archiveBytes();
            String ratio = length == 0
                    ? ""
                    : "ratio     " + Sizes.decimal(100.0 * stored / length, 3) + "%, "
                            + Sizes.decimal(8.0 * stored / length, 4) + " bits per byte\n";
            return "scheme    " + archive.scheme() + "\n"
                    + "length    " + bytes(length) + "\n"
                    + "archive   " + bytes(stored) + "\n"
                    + ratio
                    + "size      " + archive.schemeSize() + "\n"
                    + "volumes   " + archive.volumes().size() + "\n"
                    + "members   " + archive.members().size() + "\n"
                    + "crc32c    " + HexFormat.of().toHexDigits(archive.checksum()) + "\n"
                    + (archive.parity() == 0 ? "" : "parity    " + archive.parity() + "%\n")
                    + shares("kinds     ", kinds, length)
                    + shares("spent on  ", uses, stored);
        }

        @Override
        public String json() throws IOException {
            return "\"scheme\": " + Json.string(archive.scheme())
                    + ", \"length\": " + archive.text().length()
                    + ", \"size\": " + archive.schemeSize()
                    + ", \"archive_bytes\": " + archive.archiveBytes()
                    + ", \"volumes\": " + archive.volumes().size()
                    + ", \"members\": " + archive.members().size()
                    + ", \"crc32c\": " + Json.string(HexFormat.of().toHexDigits(archive.checksum()))
                    + ", \"parity\": " + archive.parity()
                    + ", \"kinds\": " + object(kinds)
                    + ", \"spent_on\": " + object(uses);
        }

        private static String shares(String heading, Map<String, Long> parts, long whole) {
            List<Map.Entry<String, Long>> sorted = new ArrayList<>(parts.entrySet());
            sorted.sort(LARGEST_FIRST);
            StringBuilder text = new StringBuilder();
            for (Map.Entry<String, Long> part : sorted) {
                if (part.getValue() > 0) {
                    text.append(text.isEmpty() ? heading : " ".repeat(heading.length()));
                    text.append(Sizes.rightAligned(Sizes.decimal(100.0 * part.getValue() / whole, 1), 5));
                    text.append("% " + cell(Sizes.format(part.getValue())) + " " + part.getKey() + "\n");
                }
            }
            return text.toString();
        }

        private static String object(Map<String, Long> parts) {
            List<String> fields = new ArrayList<>();
            for (Map.Entry<String, Long> part : parts.entrySet()) {
                fields.add(Json.string(part.getKey()) + ": " + part.getValue());
            }
            return "{" + String.join(", ", fields) + "}";
        }
    }

    /** {@code --phrases}, of a text of {@code length} bytes. */
    record Phrases(PhraseReport report, long length) implements InfoSection {
        private static final int TABLE_BYTES = 72;
        private static final int JSON_BYTES = 256;

        @Override
        public String table() {
            StringBuilder text = new StringBuilder();
            if (report.copiedBytes() > 0) {
                text.append("copied    " + bytes(report.copiedBytes()) + ", "
                        + Sizes.decimal(100.0 * report.copiedBytes() / length, 2) + "% of the text\n");
            }
            text.append("\n" + cell("saves") + cell("uses") + cell("length") + cell("occurs") + " phrase\n");
            for (Phrase phrase : report.phrases()) {
                text.append(cell(phrase.saving())).append(cell(phrase.uses())).append(cell(phrase.length()));
                text.append(cell(occurrences(phrase, "-")));
                text.append(" \"").append(phrase.escaped(TABLE_BYTES));
                text.append(phrase.length() > TABLE_BYTES ? "\"...\n" : "\"\n");
            }
            return text.toString();
        }

        @Override
        public String json() {
            List<String> objects = new ArrayList<>();
            for (Phrase phrase : report.phrases()) {
                objects.add("{\"text\": " + Json.string(phrase.escaped(JSON_BYTES)) + ", \"length\": " + phrase.length()
                        + ", \"uses\": " + phrase.uses() + ", \"saves\": " + phrase.saving() + ", \"occurs\": "
                        + occurrences(phrase, "null") + "}");
            }
            return "\"copied\": " + report.copiedBytes() + ", \"phrases\": [" + String.join(", ", objects) + "]";
        }

        private static String occurrences(Phrase phrase, String uncounted) {
            return phrase.occurrences().isEmpty()
                    ? uncounted
                    : Long.toString(phrase.occurrences().getAsLong());
        }
    }

    /** {@code --shapes}. */
    record Shapes(LineShapes shapes) implements InfoSection {
        @Override
        public String table() {
            return "\nlines     " + shapes.lineCount() + "\nshapes    " + shapes.shapeCount() + "\n"
                    + table("commonest", shapes.commonest())
                    + table("rarest", shapes.rarest());
        }

        @Override
        public String json() {
            return "\"lines\": " + shapes.lineCount() + ", \"shapes\": " + shapes.shapeCount()
                    + ", \"commonest\": " + array(shapes.commonest())
                    + ", \"rarest\": " + array(shapes.rarest());
        }

        private static String table(String heading, List<Shape> list) {
            StringBuilder text = new StringBuilder(list.isEmpty() ? "" : "\n" + cell("lines") + " " + heading + "\n");
            for (Shape shape : list) {
                String spelt = shape.text().replace("\t", "\\t").replace("\r", "\\r");
                text.append(cell(shape.lineCount()) + " " + Console.printable(spelt) + "\n");
            }
            return text.toString();
        }

        private static String array(List<Shape> list) {
            List<String> objects = new ArrayList<>();
            for (Shape shape : list) {
                objects.add("{\"shape\": " + Json.string(shape.text()) + ", \"lines\": " + shape.lineCount() + "}");
            }
            return "[" + String.join(", ", objects) + "]";
        }
    }

    private static String bytes(long count) {
        return count + " bytes" + (count < 1024 ? "" : " (" + Sizes.format(count) + ")");
    }

    private static String cell(Object value) {
        return Sizes.rightAligned(value.toString(), 10) + " ";
    }
}
