package dev.refrain.internal.classic.listing;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

import dev.refrain.RefrainException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.io.SavedText;
import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.classic.form.FormLength;
import dev.refrain.internal.classic.scheme.Schemes;
import dev.refrain.internal.model.grammar.Ints;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads a listing as people type it. Every error gives its line. */
public final class ListingReader {
    /** A valid form, and the scheme that the listing says it is of. Only rules have a start. */
    public record Listing(Schemes.Entry claim, Form form, @Nullable StartRule start) {}

    private final LineScanner in;
    private final Budget budget;
    private final long textBytes;
    private final Ints string = new Ints();

    // One entry for each run, factor, phrase or code; what they hold depends on the form.
    private long[] values = new long[16];
    private long[] lengths = new long[16];
    private int count;
    private long length;

    private ListingReader(byte[] text, Budget budget) {
        this.in = new LineScanner(text);
        this.budget = budget;
        this.textBytes = text.length;
    }

    public static Listing read(byte[] file, Budget budget) throws IOException {
        return read(file, null, budget);
    }

    /** {@code start} names the start rule, if the listing is not to decide. */
    public static Listing read(byte[] file, @Nullable String start, Budget budget) throws IOException {
        byte[] text = SavedText.toUtf8(file);
        ListingReader reader = new ListingReader(text, budget);
        LineScanner in = reader.in;
        if (!in.nextLine()) {
            throw new RefrainException("the listing is empty; a grammar needs at least its start rule");
        }
        Optional<Schemes.Entry> named = reader.schemeLine();
        Schemes.Entry claim = named.orElse(Schemes.GRAMMAR);
        Class<? extends Form> kind = claim.scheme().kind();
        if (kind != Form.Productions.class) {
            if (start != null) {
                throw new RefrainException("a listing of " + claim.name() + " has no named rules to start from");
            }
            return new Listing(claim, reader.sequence(kind), null);
        }
        if (named.isPresent() && !in.nextLine()) {
            throw in.error("the listing ends without a start rule");
        }
        RulesParser.Parsed parsed = new RulesParser(text, in, budget).parse(start);
        return new Listing(claim, new Form.Productions(parsed.rules()), parsed.start());
    }

    private Optional<Schemes.Entry> schemeLine() throws RefrainException {
        int lineStart = in.position();
        if (!in.takesWord("scheme") || in.takesArrow()) {
            in.rewind(lineStart);
            return Optional.empty();
        }
        int begin = in.skipWord();
        Optional<Schemes.Entry> named =
                Schemes.named(in.shown(begin, in.position()).toLowerCase(Locale.ROOT));
        if (named.isEmpty()) {
            in.rewind(begin);
            throw in.expected(
                    Schemes.ALL.stream().map(Schemes.Entry::name).collect(Collectors.joining(", ", "one of ", "")));
        }
        return named;
    }

    private Form sequence(Class<? extends Form> kind) throws IOException {
        if (kind == Form.Runs.class) {
            return runs();
        }
        if (kind == Form.Factors.class) {
            return factors();
        }
        return kind == Form.Phrases.class ? phrases() : codes();
    }

    private Form runs() throws IOException {
        while (in.nextLine()) {
            in.string(string);
            if (string.size() != 1) {
                throw in.error("a run repeats one byte, but this string has " + string.size());
            }
            in.takes('^');
            long run = in.number("the length of the run");
            if (run > 0) {
                add(string.get(0), run, run);
            }
        }
        byte[] bytes = new byte[count];
        for (int i = 0; i < count; i++) {
            bytes[i] = (byte) values[i];
        }
        return new Form.Runs(bytes, Arrays.copyOf(lengths, count));
    }

    private Form factors() throws IOException {
        while (in.nextLine()) {
            if (in.sees('"')) {
                in.string(string);
                for (int i = 0; i < string.size(); i++) {
                    add(string.get(i), 0, 1);
                }
            } else if (in.takesWord("copy")) {
                long from = in.number("the offset to copy from");
                long size = in.number("the length to copy");
                if (from >= length) {
                    throw in.error("a copy from the future: offset " + from + ", with only " + length
                            + " bytes so far (offsets count from 0)");
                }
                if (size > 0) {
                    add(from, size, size);
                }
            } else {
                throw in.expected("a string or 'copy FROM LENGTH'");
            }
        }
        return new Form.Factors(Arrays.copyOf(values, count), Arrays.copyOf(lengths, count));
    }

    private Form phrases() throws IOException {
        int bytelessLine = 0;
        while (in.nextLine()) {
            if (bytelessLine > 0) {
                throw LineScanner.error(bytelessLine, "only the last phrase may have \"\" for its byte");
            }
            long parent = in.number("the number of a phrase");
            if (parent > count) {
                throw in.error("phrase " + parent + " is not defined yet; this line is phrase " + (count + 1));
            }
            in.string(string);
            if (string.size() > 1) {
                throw in.error("a phrase adds one byte, but this string has " + string.size());
            }
            bytelessLine = string.size() == 0 ? in.line() : 0;
            add(parent, string.size() == 0 ? 0 : string.get(0), 0);
        }
        byte[] bytes = new byte[bytelessLine > 0 ? count - 1 : count];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) lengths[i];
        }
        return new Form.Phrases(intValues(), bytes);
    }

    private Form codes() throws IOException {
        while (in.nextLine()) {
            long code = in.number("a code");
            if (code >= FIRST_RULE + count) {
                throw in.error("code " + code + " is not defined yet; the highest here is " + (FIRST_RULE + count - 1));
            }
            add(code, 0, 0);
        }
        return new Form.Codes(intValues());
    }

    private int[] intValues() {
        return Arrays.stream(values, 0, count).mapToInt(Math::toIntExact).toArray();
    }

    private void add(long value, long second, long bytesAdded) throws IOException {
        length = FormLength.plus(length, bytesAdded, 1);
        if (length == FormLength.TOO_LONG) {
            throw in.error("the text passes 2^62 bytes");
        }
        if (count == values.length) {
            budget.requireMemory(textBytes + 48L * count, "reading the listing");
            values = Arrays.copyOf(values, count + (count >> 1));
            lengths = Arrays.copyOf(lengths, values.length);
        }
        values[count] = value;
        lengths[count++] = second;
    }
}
