package dev.refrain.internal.classic.form;

import static dev.refrain.internal.model.grammar.RulesToGrammar.NODE_BYTES;
import static dev.refrain.internal.model.grammar.RulesToGrammar.SHORT_BYTES;

import dev.refrain.internal.Budget;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.GrammarBuilder;
import dev.refrain.internal.model.grammar.Page;
import dev.refrain.internal.model.grammar.RulesExpander;
import java.io.IOException;

/** Builds a grammar from bytes and copies. Short copies are spelt out, since their nodes would take more room. */
final class TextAssembler {
    private static final int MAX_PAGE_BYTES = 16 << 20;

    private final Budget budget;
    private final GrammarBuilder built = new GrammarBuilder();
    private byte[] bytes = new byte[8 * SHORT_BYTES];
    private Page page = Page.of(bytes);
    private long heapBytes;

    /** The bytes from here to {@link #used} follow what {@link #built} holds. */
    private int pending;

    private int used;

    TextAssembler(Budget budget) {
        this.budget = budget;
    }

    long length() {
        return built.length() + used - pending;
    }

    void addByte(byte value) throws IOException {
        reserve(1);
        bytes[used++] = value;
    }

    /** Repeats earlier text; the copy may overlap itself. */
    void addCopy(long from, long size) throws IOException {
        long period = length() - from;
        if (size <= SHORT_BYTES) {
            spell(from, (int) size);
            return;
        }
        if (period < SHORT_BYTES) {
            // Whole periods, so that the rest is a copy from the same place with leaves of a useful size.
            long head = Math.min(size, (2 * SHORT_BYTES / period - 1) * period);
            spell(from, (int) head);
            size -= head;
        }
        if (size > 0) {
            flush();
            built.appendCopy(from, size);
            charge(2L * NODE_BYTES * (Long.SIZE - Long.numberOfLeadingZeros(size / SHORT_BYTES)));
        }
    }

    Grammar build() {
        flush();
        return built.build();
    }

    private void spell(long from, int size) throws IOException {
        reserve(size);
        int older = (int) Math.max(0, Math.min(size, built.length() - from));
        if (older > 0) {
            built.read(from, bytes, used, older);
        }
        if (older < size) {
            RulesExpander.copy(bytes, pending + (int) (from + older - built.length()), used + older, size - older);
        }
        used += size;
    }

    private void reserve(int size) throws IOException {
        if (size > bytes.length - used) {
            flush();
            int capacity = Math.min(4 * bytes.length, MAX_PAGE_BYTES);
            charge(capacity);
            bytes = new byte[capacity];
            page = Page.of(bytes);
            pending = 0;
            used = 0;
        }
    }

    private void flush() {
        built.append(Grammar.of(page, pending, used - pending));
        pending = used;
    }

    private void charge(long more) throws IOException {
        Budget.checkInterrupt();
        long before = heapBytes;
        heapBytes += more;
        if (before >> 20 != heapBytes >> 20) {
            budget.requireMemory(heapBytes, "building the grammar");
        }
    }
}
