package dev.refrain.internal.model.grammar;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.Crc32c;
import java.io.IOException;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/** The CRC-32C of a text, composed from its pieces' in time that follows the grammar's size and not the text's. */
public final class GrammarChecksum {
    /** A summary is a text's {@link Crc32c#shift} above its checksum. */
    private static final long EMPTY = summary(Crc32c.EMPTY_SHIFT, 0);

    private final IdentityHashMap<Grammar, Long> summaries = new IdentityHashMap<>();

    /** Only the latest volume is remembered, so that the others can leave memory. */
    private Grammar.@Nullable Source source;

    private @Nullable GrammarChecksum ofSource;

    /** For many texts that share nodes. For one thread. */
    public GrammarChecksum() {}

    public static int of(Grammar text) throws IOException {
        return new GrammarChecksum().checksum(text);
    }

    public static int of(Rules rules) {
        long[] summaries = new long[FIRST_RULE + rules.count()];
        for (int value = 0; value < FIRST_RULE; value++) {
            summaries[value] = summary(Crc32c.BYTE_SHIFT, Crc32c.of(new byte[] {(byte) value}));
        }
        for (int rule = 0; rule < rules.count(); rule++) {
            long joined = EMPTY;
            for (int item = rules.begin(rule); item < rules.end(rule); item++) {
                long power = summaries[rules.symbol(item)];
                for (long times = rules.repeat(item); times > 0; times >>= 1) {
                    joined = times % 2 == 1 ? join(joined, power) : joined;
                    power = times > 1 ? join(power, power) : power;
                }
            }
            summaries[FIRST_RULE + rule] = joined;
        }
        return (int) summaries[FIRST_RULE + rules.start()];
    }

    public int checksum(Grammar text) throws IOException {
        return (int) summarize(text);
    }

    /** The nodes whose checksums are remembered. */
    public int nodeCount() {
        return summaries.size();
    }

    private long summarize(Grammar text) throws IOException {
        if (text instanceof Grammar.Slice slice) {
            int checksum = Crc32c.of(slice.page().bytes(), slice.offset(), (int) slice.length());
            return summary(Crc32c.shift(slice.length()), checksum);
        }
        Long known = summaries.get(text);
        if (known != null) {
            return known;
        }
        Budget.checkInterrupt();
        long summary = text instanceof Grammar.Pair pair
                ? join(summarize(pair.left()), summarize(pair.right()))
                : summarizeVolume((Grammar.Deferred) text);
        summaries.put(text, summary);
        return summary;
    }

    private long summarizeVolume(Grammar.Deferred deferred) throws IOException {
        Rules deep = DeepText.rulesOf(deferred);
        if (deep != null) {
            return summary(Crc32c.shift(deferred.length()), of(deep));
        }
        if (ofSource == null || source != deferred.source()) {
            source = deferred.source();
            ofSource = new GrammarChecksum();
        }
        return ofSource.summarize(deferred.resolve());
    }

    private static long join(long first, long second) {
        if (first == EMPTY) {
            return second;
        }
        int shift = (int) (second >>> 32);
        return summary(
                Crc32c.multiply((int) (first >>> 32), shift), Crc32c.combineShifted((int) first, (int) second, shift));
    }

    private static long summary(int shift, int checksum) {
        return (long) shift << 32 | (checksum & 0xFFFFFFFFL);
    }
}
