package dev.refrain.naive;

import static dev.refrain.naive.Bytes.check;
import static dev.refrain.naive.NaiveMixer.hash;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** A page of the kind records, from docs/format/records.md. It also checks that the ranges cover the values. */
final class NaiveRecords {
    /** The list is empty if the magnitudes are not listed. */
    private record Range(int mark, int format, long least, long greatest, Set<Long> list) {
        boolean covers(int kind, long value) {
            long n = Math.abs(value >> 6);
            return mark == 2 * kind + (value < 0 ? 1 : 0)
                    && format == (value & 63)
                    && n >= least
                    && n <= greatest
                    && (list.isEmpty() || list.contains(n));
        }
    }

    final int newTokens;

    private final List<byte[]> parts;
    private final NaiveVocabulary vocabulary = new NaiveVocabulary();
    private final List<Integer> rareShapes = new ArrayList<>();
    private final List<Integer> commonShapes = new ArrayList<>();
    private final List<NaiveVocabulary.Link> freeEdges = new ArrayList<>();
    private final Set<String> met;
    private int rareLines;
    private long commonLines;

    /** The book is null if there is none. */
    NaiveRecords(byte[] book, List<byte[]> parts, Set<String> met) {
        check(parts.size() == 6, "the number of parts");
        this.parts = parts;
        this.met = met;
        vocabulary.extend(book == null ? new byte[0] : book);
        int bookTokens = vocabulary.tokens.size();
        int bookEdges = vocabulary.edges.size();
        vocabulary.extend(parts.get(0));
        newTokens = vocabulary.tokens.size() - bookTokens;
        census(new Bytes(parts.get(1)), bookEdges);
    }

    byte[] decode(int length) {
        String text = String.join("", withRare(common(), new Bytes(parts.get(3))));
        check(text.length() == length || text.length() == length + 1, "the length of the lines");
        return text.substring(0, length).getBytes(ISO_8859_1);
    }

    private void census(Bytes in, int bookEdges) {
        commonLines = in.varint();
        boolean anyFree = commonLines > 0;
        for (int shape = 0; shape < vocabulary.shapes.size(); shape++) {
            int entry = in.count();
            if (entry == 0) {
                shape += in.count();
            } else if (entry <= 31) {
                rareShapes.add(shape);
                rareLines += entry;
            } else {
                commonShapes.add(shape);
                commonLines += entry - 31;
            }
        }
        NaiveMixer mixer = anyFree ? new NaiveMixer(new Coder(in.rest()), 10, false) : null;
        Set<Integer> reached = new HashSet<>(Set.of(0));
        for (int i = 0, recent = 0; anyFree && i < vocabulary.edges.size(); i++) {
            NaiveVocabulary.Link edge = vocabulary.edges.get(i);
            int facts = (i < bookEdges ? 1 : 0)
                    + (reached.contains(edge.from()) ? 2 : 0)
                    + (reached.contains(edge.token() + 1) ? 4 : 0);
            boolean used = mixer.plain(hash(facts, recent & 3));
            recent = recent << 1 | (used ? 1 : 0);
            if (used) {
                reached.add(edge.token() + 1);
                freeEdges.add(edge);
            }
        }
        check(!in.hasMore(), "bytes after the census");
    }

    private List<String> common() {
        Bytes in = new Bytes(parts.get(5));
        for (int ignored = 0; ignored < 4; ignored++) {
            in.varint();
        }
        List<NaiveLines.Unit> units =
                new NaiveLines(in, vocabulary, met).decode(vocabulary.branchesOf(commonShapes), freeEdges);
        List<Range> ranges = ranges(new Bytes(parts.get(2)));
        for (NaiveLines.Unit unit : units) {
            int kind = unit.token().kind();
            check(
                    kind == 0
                            || kind >= 9
                            || spell(kind, unit.value()).length() < 5
                            || ranges.stream().anyMatch(range -> range.covers(kind, unit.value())),
                    "a value outside the ranges");
        }
        List<String> lines = lines(units, NaiveIdentifiers.decode(parts.get(4), met));
        check(lines.size() == commonLines, "the number of common lines");
        return lines;
    }

    private List<String> withRare(List<String> common, Bytes in) {
        if (rareLines == 0) {
            check(!in.hasMore(), "rare lines that the census lacks");
            return common;
        }
        met.add("rare line");
        List<String> identifiers = NaiveIdentifiers.decode(in.take(in.count()), met);
        List<Integer> places = new ArrayList<>();
        for (int at = 0; places.size() < rareLines; ) {
            int between = in.count();
            check(
                    between == 0
                            || in.count()
                                    == String.join("", common.subList(at, at + between))
                                            .length(),
                    "the bytes between rare lines");
            at += between;
            places.add(at + places.size());
        }
        List<String> rare = lines(
                new NaiveLines(in, vocabulary, met).decode(vocabulary.branchesOf(rareShapes), List.of()), identifiers);
        check(rare.size() == rareLines, "the number of rare lines");
        List<String> all = new ArrayList<>(common);
        for (int i = 0; i < rareLines; i++) {
            all.add(places.get(i), rare.get(i));
        }
        return all;
    }

    private List<Range> ranges(Bytes in) {
        List<Range> ranges = new ArrayList<>();
        while (in.hasMore()) {
            int mark = in.count();
            int format = in.count();
            long least = in.varint();
            long greatest = least + in.varint();
            int listed = in.count();
            Set<Long> list = new HashSet<>(listed == 0 ? List.of() : List.of(least, greatest));
            if (listed >= 3) {
                met.add("listed magnitudes");
                NaiveMixer mixer = new NaiveMixer(new Coder(in.take(in.count())), 10, false);
                long magnitude = least;
                for (int i = 2; i < listed; i++) {
                    magnitude += 1 + mixer.magnitude(0, 0);
                    list.add(magnitude);
                }
            }
            check(list.size() == listed, "the number of magnitudes");
            ranges.add(new Range(mark, format, least, greatest, list));
        }
        return ranges;
    }

    private List<String> lines(List<NaiveLines.Unit> units, List<String> identifiers) {
        List<String> lines = new ArrayList<>();
        StringBuilder line = new StringBuilder();
        for (NaiveLines.Unit unit : units) {
            int kind = unit.token().kind();
            met.add("field of kind " + kind);
            line.append(unit.token().string());
            line.append(
                    kind == 0
                            ? ""
                            : kind >= 9 ? identifiers.get((int) (unit.value() >> 6)) : spell(kind, unit.value()));
            if (unit.token().endsLine()) {
                lines.add(line.toString());
                line.setLength(0);
            }
        }
        return lines;
    }

    private static String spell(int kind, long value) {
        int f = (int) (value & 63);
        long number = value >> 6;
        long n = Math.abs(number);
        return switch (kind) {
            case 1 -> (number < 0 ? "-" : "") + decimal(n, f);
            case 2 -> padded(f >= 32 ? Long.toHexString(n).toUpperCase(Locale.ROOT) : Long.toHexString(n), f & 31);
            case 3 ->
                (number >> 24 & 255) + "." + (number >> 16 & 255) + "." + (number >> 8 & 255) + "." + (number & 255);
            case 4 -> date(n, "-");
            default -> time(kind, n, f);
        };
    }

    private static String decimal(long n, int f) {
        if (f == 0 || f >= 32) {
            return padded(n, f - 32);
        }
        return new StringBuilder(padded(n, f + 1))
                .reverse()
                .insert(f, '.')
                .reverse()
                .toString();
    }

    private static String date(long day, String separator) {
        return padded(day / 372 % 10_000, 4)
                + separator
                + padded(day % 372 / 31 + 1, 2)
                + separator
                + padded(day % 31 + 1, 2);
    }

    private static String time(int kind, long n, int f) {
        long power = Long.parseLong("1" + "0".repeat(f & 7));
        long t = n / power;
        String day = kind == 5 ? "" : date(t / 86_400, kind == 8 ? "/" : "-") + (kind == 6 ? "T" : " ");
        String fraction = power == 1 ? "" : ((f & 8) != 0 ? "," : ".") + padded(n % power, f & 7);
        return day + padded(t / 3600 % 24, 2) + ":" + padded(t / 60 % 60, 2) + ":" + padded(t % 60, 2) + fraction;
    }

    private static String padded(Object digits, int length) {
        return "0".repeat(Math.max(0, length - digits.toString().length())) + digits;
    }
}
