package dev.refrain.internal.job.interchange;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.classic.listing.AsciiWriter;
import dev.refrain.internal.classic.listing.ListingWriter;
import dev.refrain.internal.model.grammar.Rules;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/** Draws rules or factors for Graphviz. The text appears only inside quoted labels. */
final class DotWriter {
    private static final int BYTES_PER_BOX = 32;

    private final AsciiWriter out;

    DotWriter(OutputStream stream) {
        this.out = new AsciiWriter(stream);
    }

    /** A node for each rule, with an edge for each item. They are numbered, since a shared node upsets their order. */
    void write(Rules rules, int[] listingOrder) throws IOException {
        int[] numbers = ListingWriter.numbers(listingOrder);
        out.text("digraph grammar {\n  ordering=out;\n  node [fontname=monospace];\n");
        writeRule("S", rules, rules.start(), numbers);
        for (int rule : listingOrder) {
            writeRule("R" + numbers[rule], rules, rule, numbers);
        }
        out.text("}\n").flush();
    }

    /** The factors in a row, with a dashed edge from each copy to the factor in which its source begins. */
    void write(Form.Factors factors) throws IOException {
        out.text("digraph factors {\n  rankdir=LR;\n  node [fontname=monospace, shape=box];\n");
        long[] starts = new long[factors.sources().length + 1];
        for (int i = 0; i < factors.sources().length; i++) {
            long source = factors.sources()[i];
            long length = factors.lengths()[i];
            starts[i + 1] = starts[i] + Math.max(length, 1);
            String node = "  F" + (i + 1);
            String label = length == 0 ? "\\\"" + escaped((int) source) + "\\\"" : "copy " + source + " " + length;
            out.text(node).text(" [label=\"").text(label).text("\"];\n");
            if (i > 0) {
                out.text("  F").number(i).text(" -> F").number(i + 1L).text(";\n");
            }
            if (length > 0) {
                int found = Arrays.binarySearch(starts, 0, i, source);
                out.text(node).text(" -> F").number(found < 0 ? -found - 1 : found + 1);
                out.text(" [style=dashed, constraint=false];\n");
            }
        }
        out.text("}\n").flush();
    }

    private void writeRule(String name, Rules rules, int rule, int[] numbers) throws IOException {
        out.text("  ").text(name).text(";\n");
        for (int item = rules.begin(rule), edge = 1; item < rules.end(rule); edge++) {
            long repeat = rules.repeat(item);
            String child;
            if (rules.symbol(item) >= FIRST_RULE) {
                child = "R" + numbers[rules.symbol(item++) - FIRST_RULE];
            } else {
                child = name + "_" + (item - rules.begin(rule) + 1);
                item = writeBox(child, rules, item, repeat > 1 ? item + 1 : rules.end(rule));
            }
            out.text("  ").text(name).text(" -> ").text(child);
            out.text(" [label=\"")
                    .number(edge)
                    .text(repeat > 1 ? " (^" + repeat + ")" : "")
                    .text("\"];\n");
        }
    }

    /** Draws neighbouring bytes as one string, and returns the item after them. */
    private int writeBox(String name, Rules rules, int first, int end) throws IOException {
        out.text("  ").text(name).text(" [shape=box, label=\"\\\"");
        int item = first;
        do {
            out.text(escaped(rules.symbol(item++)));
        } while (item < Math.min(end, first + BYTES_PER_BOX)
                && rules.symbol(item) < FIRST_RULE
                && rules.repeat(item) == 1);
        out.text("\\\"\"];\n");
        return item;
    }

    /** Graphviz gives meaning to backslashes and to HTML entities, even inside quotes. */
    private static String escaped(int value) {
        return AsciiWriter.escaped(value)
                .replace("\\", "\\\\")
                .replace("\"", "\\\"")
                .replace("&", "&amp;");
    }
}
