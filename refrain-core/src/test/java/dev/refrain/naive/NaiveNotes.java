package dev.refrain.naive;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The notes of a FASTA section, from docs/format/fasta.md. */
final class NaiveNotes {
    private static final int M = 0x2F0B4C47;
    private static final int[] STRETCH =
            IntStream.range(0, 4096).map(NaiveNotes::stretch).toArray();

    private final Coder coder;
    private final int size;
    private final int tableBits;
    private final Tape text;
    private final int[] lastSeen;
    private final long[][] weights = new long[40][6];
    private int above;
    private int lineStart;
    private int match;
    private int aboveStreak;
    private int matchStreak;
    private int column;
    private int lastFour;
    private int linePrefix;
    private int fromAbove;

    NaiveNotes(Coder coder, int size) {
        this.coder = coder;
        this.size = size;
        tableBits = Math.min(Coder.width(size) + 5, 20);
        text = new Tape(size);
        lastSeen = new int[1 << (tableBits - 3)];
        for (long[] set : weights) {
            Arrays.fill(set, 24_000);
        }
    }

    private static int squash(long x) {
        return (int) (65_536 / (1 + StrictMath.exp(-Math.max(-2047, Math.min(x, 2047)) / 256.0)));
    }

    private static int stretch(int q) {
        int low = -2047;
        int high = 2047;
        while (low < high) {
            int middle = (low + high) >> 1;
            if (squash(middle) >= 16 * q + 8) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    byte[] decode() {
        while (text.length() < size) {
            text.add(nextByte());
            follow(text.length() - 1, text.get(text.length() - 1));
        }
        return text.whole();
    }

    private int nextByte() {
        fromAbove = above < lineStart ? text.get(above) : '\n';
        int fromMatch = match > 0 ? text.get(match) : fromAbove;
        boolean trust = aboveStreak >= 8 && aboveStreak >= matchStreak;
        int guess = trust ? fromAbove : fromMatch;
        int set = 2 * Math.min(trust || match == 0 ? aboveStreak : matchStreak, 15) + (fromAbove == fromMatch ? 1 : 0);
        Coder.Counter routine = coder.counter("routine", (set * 256 + guess + column * 8209) & 16_383);
        int next = above + 1 < lineStart ? text.get(above + 1) : 0;
        int hit = routine.chance() > 65_000
                ? coder.bit(routine.chance())
                : mix(256 + guess, set, set << 16 | guess << 8 | next);
        routine.learn(hit, 255);
        if (hit == 1) {
            return guess;
        }
        int node = 1;
        for (int i = 7; i >= 0; i--) {
            node = 2 * node + mix(node, 32 + i, aboveStreak > 0 ? fromAbove + 1 : 0);
        }
        return node - 256;
    }

    private int mix(int node, int set, int last) {
        int[] contexts = {
            lastFour & 0xFF, lastFour & 0xFFFF, lastFour & 0xFFFFFF, linePrefix, column << 8 | fromAbove, last
        };
        Coder.Counter[] counters = new Coder.Counter[6];
        long[] inputs = new long[6];
        long sum = 0;
        for (int i = 0; i < 6; i++) {
            int h = (contexts[i] * 6 + i + 1) * M;
            counters[i] = coder.counter("mixed", (((h ^ (h >>> 15)) * M) >>> (32 - tableBits)) + node);
            inputs[i] = STRETCH[(int) (counters[i].probability >> 10)];
            sum += weights[set][i] * inputs[i];
        }
        int chance = squash(sum >> 16);
        int bit = coder.bit(chance);
        for (int i = 0; i < 6; i++) {
            weights[set][i] += (inputs[i] * (65_536 * bit - chance) + 8192) >> 14;
            counters[i].learn(bit, 255);
        }
        return bit;
    }

    private static boolean isAlphanumeric(int value) {
        return value < 128 && Character.isLetterOrDigit(value);
    }

    private boolean aboveIsAlphanumeric() {
        return above < lineStart && isAlphanumeric(text.get(above));
    }

    private void follow(int at, int value) {
        lastFour = lastFour << 8 | value;
        linePrefix = (linePrefix + value + 1) * M;
        boolean held = match > 0 && text.get(match) == value;
        matchStreak = held ? matchStreak + 1 : 0;
        int slot = (lastFour * M) >>> (35 - tableBits);
        match = held && matchStreak >= 4 ? match + 1 : lastSeen[slot];
        lastSeen[slot] = at + 1;
        aboveStreak = above < lineStart && text.get(above) == value ? aboveStreak + 1 : 0;
        if (isAlphanumeric(value)) {
            column++;
            above += aboveIsAlphanumeric() ? 1 : 0;
        } else {
            column = (column | 31) + 1;
            while (aboveIsAlphanumeric()) {
                above++;
            }
            above = Math.min(above + 1, lineStart);
        }
        if (value == '\n') {
            above = lineStart;
            lineStart = at + 1;
            linePrefix = 0;
            column = 0;
        }
    }
}
