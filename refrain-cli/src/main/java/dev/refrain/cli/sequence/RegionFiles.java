package dev.refrain.cli.sequence;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.refrain.Options;
import dev.refrain.RefrainException;
import dev.refrain.cli.Argument;
import dev.refrain.cli.Console;
import dev.refrain.cli.Failure;
import dev.refrain.cli.io.Inputs;
import dev.refrain.cli.io.Packing;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Reads lists of regions and BED files as people save them: with any line ends, a byte-order mark, in UTF-16, with
 * blank lines, comments and the lines of a genome browser, and with spaces for tabs. A line that cannot be read is
 * reported by its number, and the rest go on.
 */
final class RegionFiles {
    /** What a request takes in memory beside its line, with its name in the index. */
    private static final int HEAP_PER_LINE = 400;

    private static final int MAX_DIGITS = 18;
    private static final String UTF8_MARK = "\u00ef\u00bb\u00bf";
    private static final String UTF8_NO_BREAK_SPACE = "\u00c2\u00a0";

    private final boolean bed;
    private final List<RegionRequest> requests = new ArrayList<>();

    private RegionFiles(boolean bed) {
        this.bed = bed;
    }

    /** The requests of a BED file, or else of a file with one region to a line. */
    static List<RegionRequest> read(Argument file, boolean bed, Options options, Console console) throws IOException {
        RegionFiles reader = new RegionFiles(bed);
        String text = decode(Inputs.bytes(file, options, console), file);
        int number = 0;
        for (int start = 0, end; start < text.length(); start = end + (text.startsWith("\r\n", end) ? 2 : 1)) {
            for (end = start; end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r'; ) {
                end++;
            }
            String source = file.inputName() + ", line " + ++number + ": ";
            try {
                reader.take(source, tidy(text.substring(start, end)));
            } catch (RefrainException e) {
                console.fail(source + e.getMessage());
            }
            if (reader.requests.size() > options.memory() / 2 / HEAP_PER_LINE) {
                throw new Failure(source + "so many regions need more memory; raise --memory, or split the file");
            }
        }
        if (reader.requests.isEmpty() && !console.hasFailed()) {
            console.warning(file.inputName() + " holds no region");
        }
        return reader.requests;
    }

    /** The file's bytes as ISO 8859-1, after turning UTF-16 into UTF-8. */
    private static String decode(byte[] bytes, Argument file) throws Failure {
        if (Packing.of(bytes) != null) {
            throw new Failure(file.inputName() + ": it is compressed; unpack it, or pipe it in and name the file '-'");
        }
        boolean bigEndian = bytes.length > 1 && (bytes[0] == 0 || (bytes[0] == -2 && bytes[1] == -1));
        boolean littleEndian = bytes.length > 1 && (bytes[1] == 0 || (bytes[0] == -1 && bytes[1] == -2));
        if (!bigEndian && !littleEndian) {
            return new String(bytes, ISO_8859_1);
        }
        String text = new String(bytes, bigEndian ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
        if (text.indexOf(0) >= 0) {
            throw new Failure(file.inputName() + ": it is not text in UTF-8 or UTF-16");
        }
        return new String(text.getBytes(UTF_8), ISO_8859_1);
    }

    /** Files that were joined may have a byte-order mark on any line. */
    private static String tidy(String line) {
        return line.replace(UTF8_MARK, "").replace(UTF8_NO_BREAK_SPACE, " ").trim();
    }

    private void take(String source, String line) throws RefrainException {
        List<String> words = words(line);
        if (words.isEmpty() || words.get(0).startsWith("#") || isBrowserLine(words)) {
            return;
        }
        if (bed) {
            takeBed(source, line, words);
        } else if (words.size() == 1 || words.get(1).startsWith("#")) {
            requests.add(new RegionRequest(source, words.get(0), null));
        } else {
            throw new RefrainException(FastaMembers.quoted(line.replace('\t', ' '))
                    + " is not one region, such as NAME:A-B; --bed reads columns");
        }
    }

    /** A sequence may be named "track", but then a position follows, or in a list of regions nothing. */
    private boolean isBrowserLine(List<String> words) {
        return (words.get(0).equals("track") || words.get(0).equals("browser"))
                && (words.size() == 1 ? bed : position(words.get(1)) < 0);
    }

    private void takeBed(String source, String line, List<String> words) throws RefrainException {
        if (words.size() < 3) {
            throw new RefrainException(FastaMembers.quoted(line.replace('\t', ' '))
                    + " is not BED, which has a name, a start and an end between tabs or spaces;"
                    + " --region-file reads NAME:A-B");
        }
        if (requests.isEmpty() && words.get(1).toLowerCase(Locale.ROOT).contains("start")) {
            return; // The columns' titles.
        }
        long start = requirePosition(words.get(1));
        long end = requirePosition(words.get(2));
        if (start > end) {
            throw new RefrainException("the range " + start + "-" + end + " ends before it starts");
        }
        List<String> rest = laterColumns(line, words);
        String strand = rest.size() > 2 ? rest.get(2) : "";
        if (!isStrand(strand)) {
            throw new RefrainException("the strand in column 6 is " + FastaMembers.quoted(strand) + ", not +, - or .");
        }
        String member = rest.size() == 4 ? rest.get(3) : "";
        requests.add(new RegionRequest(source, words.get(0), new RegionRequest.Bed(start, end, strand, member)));
    }

    /** The columns after the third. Between tabs they may hold spaces or be empty. */
    private static List<String> laterColumns(String line, List<String> words) {
        List<String> byBlanks = words.subList(3, words.size());
        List<String> byTabs = new ArrayList<>();
        for (String column : line.split("\t", -1)) {
            byTabs.add(unquoted(column.trim()));
        }
        if (byTabs.size() < 3 || !byTabs.subList(0, 3).equals(words.subList(0, 3))) {
            return byBlanks;
        }
        boolean strandByTabs = byTabs.size() > 5 && !byTabs.get(5).isEmpty() && isStrand(byTabs.get(5));
        boolean strandByBlanks = byBlanks.size() > 2 && isStrand(byBlanks.get(2));
        return strandByBlanks && !strandByTabs ? byBlanks : byTabs.subList(3, byTabs.size());
    }

    private static boolean isStrand(String column) {
        return column.length() <= 1 && "+-.".contains(column);
    }

    private static List<String> words(String line) {
        List<String> words = new ArrayList<>();
        for (int start = 0, end = 0; end <= line.length(); end++) {
            if (end == line.length() || line.charAt(end) <= ' ') {
                if (end > start) {
                    words.add(unquoted(line.substring(start, end)));
                }
                start = end + 1;
            }
        }
        return words;
    }

    /** Spreadsheets and R put fields in quotes. */
    private static String unquoted(String field) {
        boolean quoted = field.length() > 1 && field.startsWith("\"") && field.endsWith("\"");
        return quoted ? field.substring(1, field.length() - 1) : field;
    }

    private static long requirePosition(String field) throws RefrainException {
        long position = position(field);
        if (position < 0) {
            throw new RefrainException(
                    FastaMembers.quoted(field) + " is not a position; write digits, counting from 0");
        }
        return position;
    }

    /** A whole number, or less than 0 if it is none. R writes 100000 as 1e+05, and pandas as 100000.0. */
    private static long position(String field) {
        if (field.isEmpty() || field.length() > MAX_DIGITS) {
            return -1;
        }
        try {
            if (field.indexOf('.') < 0 && field.indexOf('+') <= 0) {
                return Long.parseLong(field);
            }
            BigDecimal number = new BigDecimal(field);
            // In 1.000 the point may as well separate thousands.
            boolean grouped = field.indexOf('.') == field.length() - 4 && field.indexOf('+') < 0;
            return grouped || Math.abs(number.scale()) > MAX_DIGITS ? -1 : number.longValueExact();
        } catch (NumberFormatException | ArithmeticException notWhole) {
            return -1;
        }
    }
}
