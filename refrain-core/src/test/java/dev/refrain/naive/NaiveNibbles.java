package dev.refrain.naive;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A nibble model of docs/format/matches.md. */
final class NaiveNibbles {
    private static final class Context {
        final int[] below;
        int age = 6;
        int latest;
        int streak;

        Context(int[] below) {
            this.below = below;
        }
    }

    private final Map<Integer, Context> coarseContexts = new HashMap<>();
    private final Map<Integer, Context> fineContexts = new HashMap<>();
    private final int[] odds = new int[16];
    private final Coder coder;
    private final int memory;
    private final Set<String> met;

    NaiveNibbles(Coder coder, int memory, Set<String> met) {
        this.coder = coder;
        this.memory = memory;
        this.met = met;
        Arrays.fill(odds, 60_000);
    }

    static int hash(int x, int bits) {
        return (x * 0x9E3779B1) >>> (32 - bits);
    }

    int decode(int coarseIndex) {
        Context coarse = coarse(coarseIndex);
        int result = choose(v -> coarse.below[v]);
        learn(coarse, result);
        return result;
    }

    int decode(int coarseIndex, int fineIndex) {
        Context coarse = coarse(coarseIndex);
        Context fine = fineContexts.computeIfAbsent(fineIndex, unused -> new Context(coarse.below.clone()));
        int s = fine.streak;
        if (s >= 8) {
            if (coder.bit(odds[s]) == 1) {
                met.add("streak of " + s + " kept");
                odds[s] += (65_535 - odds[s]) >> 7;
                fine.streak = Math.min(15, s + 1);
                return fine.latest;
            }
            met.add("streak broken");
            odds[s] -= odds[s] >> 7;
        }
        int result = choose(v -> (coarse.below[v] + fine.below[v]) >> 1);
        learn(coarse, result);
        learn(fine, result);
        fine.streak = result == fine.latest ? (s + 1) % 16 : 0;
        fine.latest = result;
        return result;
    }

    private Context coarse(int index) {
        return coarseContexts.computeIfAbsent(
                index,
                unused -> new Context(IntStream.range(0, 16).map(v -> 2040 * v).toArray()));
    }

    private int choose(IntUnaryOperator below) {
        int[] starts = new int[17];
        Arrays.setAll(starts, v -> v == 16 ? 32_768 : below.applyAsInt(v) + 4 * v);
        return coder.choose(starts);
    }

    private void learn(Context context, int value) {
        int shift = Coder.width(context.age) - 1;
        context.age = Math.min(context.age + 1, 1 << memory);
        for (int v = 0; v < 16; v++) {
            context.below[v] += ((v > value ? 32_640 : 0) >> shift) - (context.below[v] >> shift);
        }
    }
}
