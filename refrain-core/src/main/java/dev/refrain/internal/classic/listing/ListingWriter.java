package dev.refrain.internal.classic.listing;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.classic.scheme.Schemes;
import dev.refrain.internal.model.grammar.Rules;
import java.io.IOException;
import java.io.OutputStream;

/** Writes a form as a listing: a line that names the scheme, then one run, factor, phrase or rule to a line. */
public final class ListingWriter {
    private ListingWriter() {}

    public static void write(Schemes.Entry scheme, Form form, Budget budget, OutputStream stream) throws IOException {
        AsciiWriter out = new AsciiWriter(stream);
        out.text("scheme ").text(scheme.name()).text("\n");
        if (form instanceof Form.Runs runs) {
            for (int i = 0; i < runs.bytes().length; i++) {
                out.quoted(runs.bytes()[i]).text(" ").number(runs.lengths()[i]).text("\n");
            }
        } else if (form instanceof Form.Factors factors) {
            writeFactors(factors.sources(), factors.lengths(), out);
        } else if (form instanceof Form.Phrases phrases) {
            writePhrases(phrases.parents(), phrases.bytes(), out);
        } else if (form instanceof Form.Codes codes) {
            for (int code : codes.codes()) {
                out.number(code).text("\n");
            }
        } else {
            Rules rules = ((Form.Productions) form).rules();
            writeRules(rules, scheme.scheme().listingOrder(rules, budget), out);
        }
        out.flush();
    }

    /** The number in each rule's name, given the rules in listing order. */
    public static int[] numbers(int[] order) {
        int[] numbers = new int[order.length];
        for (int i = 0; i < order.length; i++) {
            numbers[order[i]] = i + 1;
        }
        return numbers;
    }

    private static void writeFactors(long[] sources, long[] lengths, AsciiWriter out) throws IOException {
        for (int i = 0; i < sources.length; i++) {
            if (lengths[i] == 0) {
                out.quoted((int) sources[i]).text("\n");
            } else {
                out.text("copy ")
                        .number(sources[i])
                        .text(" ")
                        .number(lengths[i])
                        .text("\n");
            }
        }
    }

    private static void writePhrases(int[] parents, byte[] bytes, AsciiWriter out) throws IOException {
        for (int i = 0; i < parents.length; i++) {
            String last = i < bytes.length ? AsciiWriter.escaped(bytes[i]) : "";
            out.number(parents[i]).text(" \"").text(last).text("\"\n");
        }
    }

    private static void writeRules(Rules rules, int[] order, AsciiWriter out) throws IOException {
        int[] numbers = numbers(order);
        for (int rule : order) {
            writeBody(rules, rule, numbers, out.text("R").number(numbers[rule]));
        }
        writeBody(rules, rules.start(), numbers, out.text("S"));
    }

    private static void writeBody(Rules rules, int rule, int[] numbers, AsciiWriter out) throws IOException {
        out.text(" =");
        for (int item = rules.begin(rule); item < rules.end(rule); item++) {
            int symbol = rules.symbol(item);
            if (symbol < FIRST_RULE) {
                out.text(" ").quoted(symbol);
            } else {
                out.text(" R").number(numbers[symbol - FIRST_RULE]);
            }
            if (rules.repeat(item) > 1) {
                out.text("^").number(rules.repeat(item));
            }
        }
        out.text("\n");
    }
}
