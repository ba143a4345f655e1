package dev.refrain.cli;

import dev.refrain.internal.classic.listing.AsciiWriter;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.job.report.Phrase;
import dev.refrain.internal.job.report.PhraseReport;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** {@code refrain info}. */
final class InfoCommand implements Command {
    private static final Option JSON = Option.flag("--json", "print one JSON object for each archive, on one line");
    private static final Option PHRASES = Option.value("--phrases", "N", "list the N phrases that save most");
    private static final int SHOWN_BYTES = 72;

    @Override
    public Syntax syntax() {
        return new Syntax("info", "describe an archive")
                .operands("[ARCHIVE...]", 0, Syntax.ANY)
                .options(JSON, PHRASES)
                .details(
                        """
                        The size is in the scheme's own measure: runs, factors, rules, or phrases plus copies.
                        A phrase saves its length for each use after the first. Uses are those in the stored form, so
                        a phrase inside a longer phrase or a copy counts once. 'occurs' counts it in the whole text,
                        for the first 50 phrases of up to 256 bytes. Phrases are escaped as in listings.
                        """);
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        int count = (int) arguments.number(PHRASES, 0, Integer.MAX_VALUE, 0);
        boolean several = arguments.inputs().size() > 1;
        for (Argument input : arguments.inputs()) {
            try (ArchiveReader archive = Inputs.archive(input, arguments.budget(), console)) {
                PhraseReport phrases = arguments.has(PHRASES) ? PhraseReport.of(archive, count) : null;
                if (arguments.has(JSON)) {
                    String list = phrases != null ? ", " + json(phrases) : "";
                    console.println("{\"file\": " + json(input.text()) + ", " + json(archive) + list + "}");
                } else {
                    String heading = several ? Console.printable(input.inputName()) + ":\n" : "";
                    String list = phrases != null ? table(phrases, archive.length()) : "";
                    console.print(heading + table(archive) + list + (several ? "\n" : ""));
                }
            } catch (IOException e) {
                console.report(e);
            }
        }
        return 0;
    }

    private static String table(ArchiveReader archive) throws IOException {
        long length = archive.length();
        long stored = archive.archiveBytes();
        String ratio = length == 0
                ? ""
                : "ratio     " + Sizes.decimal(100.0 * stored / length, 3) + "%, "
                        + Sizes.decimal(8.0 * stored / length, 4) + " bits per byte\n";
        return "scheme    " + archive.scheme() + "\n"
                + "length    " + bytes(length) + "\n"
                + "archive   " + bytes(stored) + "\n"
                + ratio
                + "size      " + archive.size() + "\n"
                + "volumes   " + archive.volumeCount() + "\n"
                + "members   " + archive.members().size() + "\n"
                + "crc32c    " + HexFormat.of().toHexDigits(archive.checksum()) + "\n";
    }

    private static String table(PhraseReport report, long length) {
        StringBuilder text = new StringBuilder();
        if (report.copied() > 0) {
            text.append("copied    " + bytes(report.copied()) + ", "
                    + Sizes.decimal(100.0 * report.copied() / length, 2) + "% of the text\n");
        }
        text.append("\n" + cell("saves") + cell("uses") + cell("length") + cell("occurs") + " phrase\n");
        for (int index = 0; index < report.phrases().size(); index++) {
            Phrase phrase = report.phrases().get(index);
            text.append(cell(phrase.saving())).append(cell(phrase.uses())).append(cell(phrase.length()));
            text.append(cell(occurrences(report, index, "-")));
            text.append(" \"").append(escaped(phrase, SHOWN_BYTES));
            text.append(phrase.length() > SHOWN_BYTES ? "\"...\n" : "\"\n");
        }
        return text.toString();
    }

    private static String json(ArchiveReader archive) throws IOException {
        return "\"scheme\": " + json(archive.scheme())
                + ", \"length\": " + archive.length()
                + ", \"size\": " + archive.size()
                + ", \"archive_bytes\": " + archive.archiveBytes()
                + ", \"volumes\": " + archive.volumeCount()
                + ", \"members\": " + archive.members().size()
                + ", \"crc32c\": " + json(HexFormat.of().toHexDigits(archive.checksum()));
    }

    private static String json(PhraseReport report) {
        List<String> objects = new ArrayList<>();
        for (int index = 0; index < report.phrases().size(); index++) {
            Phrase phrase = report.phrases().get(index);
            objects.add("{\"text\": " + json(escaped(phrase, Phrase.MAX_SHOWN)) + ", \"length\": " + phrase.length()
                    + ", \"uses\": " + phrase.uses() + ", \"saves\": " + phrase.saving() + ", \"occurs\": "
                    + occurrences(report, index, "null") + "}");
        }
        return "\"copied\": " + report.copied() + ", \"phrases\": [" + String.join(", ", objects) + "]";
    }

    private static String occurrences(PhraseReport report, int phrase, String uncounted) {
        long count = report.occurrences().get(phrase);
        return count == PhraseReport.UNCOUNTED ? uncounted : Long.toString(count);
    }

    private static String json(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            if (next < ' ' || next > '~') {
                quoted.append("\\u").append(HexFormat.of().toHexDigits(next));
            } else {
                quoted.append(next == '"' || next == '\\' ? "\\" : "").append(next);
            }
        }
        return quoted.append('"').toString();
    }

    private static String escaped(Phrase phrase, int limit) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < Math.min(limit, phrase.start().length); i++) {
            text.append(AsciiWriter.escaped(phrase.start()[i] & 0xFF));
        }
        return text.toString();
    }

    private static String bytes(long count) {
        return count + " bytes" + (count < 1024 ? "" : " (" + Sizes.format(count) + ")");
    }

    private static String cell(Object value) {
        String text = value.toString();
        return " ".repeat(Math.max(0, 10 - text.length())) + text + " ";
    }
}
