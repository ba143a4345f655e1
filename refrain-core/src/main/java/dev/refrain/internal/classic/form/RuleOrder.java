package dev.refrain.internal.classic.form;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.base.coding.ByteReader;
import dev.refrain.internal.base.coding.ByteWriter;
import dev.refrain.internal.base.coding.NumberModel;
import dev.refrain.internal.base.coding.RangeDecoder;
import dev.refrain.internal.base.coding.RangeEncoder;
import dev.refrain.internal.model.grammar.Rules;
import java.io.IOException;
import java.util.Arrays;

/**
 * Stores the scheme's order of its rules, which only a listing needs: the number of the best {@link RuleRanking}
 * guess and, unless that is exact, how far down the rest of the guess each rule stands.
 */
final class RuleOrder {
    static final int BYTES_PER_RULE = 64;

    private static final String WHAT = "the order of the rules";

    /** A Fenwick tree that counts the guess's places not yet taken. */
    private final int[] free;

    private final NumberModel ranks = new NumberModel(1, 3);

    private RuleOrder(int count) {
        free = new int[count + 1];
        for (int i = 1; i <= count; i++) {
            free[i] = i & -i;
        }
    }

    /** {@code original} gives the scheme's number for each stored rule. */
    static byte[] encode(Rules stored, int[] original) {
        int[] order = new int[stored.start()];
        for (int rule = 0; rule < order.length; rule++) {
            order[original[rule]] = rule;
        }
        int[][] guesses = new int[RuleRanking.HEIGHT + 1][];
        for (int guess = 0; guess < guesses.length; guess++) {
            guesses[guess] = RuleRanking.order(stored, guess);
            if (Arrays.equals(guesses[guess], order)) {
                return new byte[] {(byte) guess};
            }
        }
        byte[] best = new RuleOrder(order.length).corrections(0, guesses[0], order);
        for (int guess = 1; guess < guesses.length; guess++) {
            byte[] other = new RuleOrder(order.length).corrections(guess, guesses[guess], order);
            best = other.length < best.length ? other : best;
        }
        return best;
    }

    /** The stored rules in the scheme's order. */
    static Rules restore(Rules stored, byte[] part) throws IOException {
        int[] guess = RuleRanking.order(stored, new ByteReader(part, WHAT).readCount(RuleRanking.HEIGHT, "its guess"));
        int[] order = Arrays.copyOf(guess, stored.count());
        order[stored.start()] = stored.start();
        if (part.length > 1) {
            new RuleOrder(guess.length).correct(guess, new RangeDecoder(part, 1), order);
        }
        boolean[] placed = new boolean[stored.count()];
        for (int rule : order) {
            for (int item = stored.begin(rule); item < stored.end(rule); item++) {
                if (stored.symbol(item) >= FIRST_RULE && !placed[stored.symbol(item) - FIRST_RULE]) {
                    throw new CorruptArchiveException(WHAT + " puts a rule before one that it uses");
                }
            }
            placed[rule] = true;
        }
        return stored.select(order);
    }

    private byte[] corrections(int number, int[] guess, int[] order) {
        int[] places = new int[guess.length];
        for (int place = 0; place < guess.length; place++) {
            places[guess[place]] = place;
        }
        RangeEncoder coder = new RangeEncoder();
        for (int rule : order) {
            int rank = 0;
            for (int i = places[rule]; i > 0; i -= i & -i) {
                rank += free[i];
            }
            ranks.code(coder, 0, rank);
            take(places[rule]);
        }
        ByteWriter part = new ByteWriter();
        part.writeByte(number);
        part.writeBytes(coder.finish());
        return part.toArray();
    }

    private void correct(int[] guess, RangeDecoder coder, int[] order) throws CorruptArchiveException {
        for (int i = 0; i < guess.length; i++) {
            long rank = ranks.code(coder, 0, 0);
            if (rank >= guess.length - i) {
                throw new CorruptArchiveException(WHAT + " names a rule that does not exist");
            }
            int place = 0;
            for (int step = Integer.highestOneBit(guess.length); step > 0; step >>= 1) {
                if (place + step < free.length && free[place + step] <= rank) {
                    place += step;
                    rank -= free[place];
                }
            }
            order[i] = guess[place];
            take(place);
        }
        coder.requireInput(WHAT);
    }

    private void take(int place) {
        for (int i = place + 1; i < free.length; i += i & -i) {
            free[i]--;
        }
    }
}
