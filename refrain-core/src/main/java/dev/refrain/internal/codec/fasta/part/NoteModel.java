package dev.refrain.internal.codec.fasta.part;

import static dev.refrain.internal.base.coding.NumberModel.bitLength;

import dev.refrain.internal.base.coding.BitModel;
import dev.refrain.internal.base.coding.RangeCoder;
import java.util.Arrays;

/**
 * Codes headers. Each byte is first guessed, from an earlier place with the same last bytes or else from the same field
 * of the line above, and is spelled out only if the guess is wrong. Every decision mixes several contexts' predictions.
 */
final class NoteModel {
    private static final int CONTEXTS = 6;
    private static final int MATCH_ORDER = 4;
    private static final int TRUSTED_MATCH = 8;
    private static final int MAX_STREAK = 15;
    private static final int GUESS_SETS = 2 * (MAX_STREAK + 1);
    private static final int MULTIPLIER = 0x2F0B4C47;
    private static final int NODES = 512;

    /** A guess that is right more often than this, out of 65,536, is coded without mixing, which is quicker. */
    private static final int ROUTINE = 65_000;

    private final RangeCoder coder;
    private final byte[] text;
    private final int shift;
    private final int[] states;
    private final int[] lastSeen;
    private final int[] weights = new int[(GUESS_SETS + 8) * CONTEXTS];
    private final int[] routines = new int[1 << 14];
    private final int[] rows = new int[CONTEXTS];
    private final int[] inputs = new int[CONTEXTS];

    private int lastFour;
    private int linePrefix;
    private int lineStart;
    private int column;
    private int above;
    private int aboveStreak;
    private int match;
    private int matchStreak;

    private NoteModel(RangeCoder coder, byte[] text, int length) {
        this.coder = coder;
        this.text = text;
        int bits = Math.min(bitLength(length) + 5, 20);
        shift = Integer.SIZE - bits;
        states = new int[(1 << bits) + NODES];
        lastSeen = new int[1 << (bits - 3)];
        Arrays.fill(states, BitModel.INITIAL_STATE);
        Arrays.fill(routines, BitModel.INITIAL_STATE);
        Arrays.fill(weights, 24_000);
    }

    /** Encodes the first {@code length} bytes of {@code text}, or decodes into them. */
    static void code(RangeCoder coder, byte[] text, int length) {
        NoteModel model = new NoteModel(coder, text, length);
        for (int at = 0; at < length; at++) {
            text[at] = (byte) model.codeByte(at);
            model.advance(at);
        }
    }

    private int codeByte(int at) {
        int actual = text[at] & 0xFF;
        int fromAbove = above < lineStart ? text[above] & 0xFF : '\n';
        int fromMatch = match > 0 ? text[match] & 0xFF : fromAbove;
        boolean trustAbove = aboveStreak >= TRUSTED_MATCH && aboveStreak >= matchStreak;
        int guess = trustAbove ? fromAbove : fromMatch;
        int set = Math.min(trustAbove || match == 0 ? aboveStreak : matchStreak, MAX_STREAK) * 2
                + (fromAbove == fromMatch ? 1 : 0);
        int hit = actual == guess ? 1 : 0;
        int routine = (set * 256 + guess + column * 8209) & (routines.length - 1);
        int expected = BitModel.probability(routines[routine]);
        if (expected > ROUTINE) {
            hit = coder.code(hit, expected);
        } else {
            selectContexts(fromAbove, set << 16 | guess << 8 | (above + 1 < lineStart ? text[above + 1] & 0xFF : 0));
            hit = codeBit(256 + guess, set, hit);
        }
        routines[routine] = BitModel.updated(routines[routine], hit, 255);
        if (hit == 1) {
            return guess;
        }
        selectContexts(fromAbove, aboveStreak > 0 ? fromAbove + 1 : 0);
        int node = 1;
        for (int bit = 7; bit >= 0; bit--) {
            node = node << 1 | codeBit(node, GUESS_SETS + bit, actual >> bit & 1);
        }
        return node & 0xFF;
    }

    private void selectContexts(int fromAbove, int last) {
        select(0, lastFour & 0xFF);
        select(1, lastFour & 0xFFFF);
        select(2, lastFour & 0xFFFFFF);
        select(3, linePrefix);
        select(4, column << 8 | fromAbove);
        select(5, last);
    }

    private void select(int input, int context) {
        int hash = (context * CONTEXTS + input + 1) * MULTIPLIER;
        rows[input] = ((hash ^ hash >>> 15) * MULTIPLIER) >>> shift;
    }

    private int codeBit(int node, int set, int wanted) {
        int base = set * CONTEXTS;
        long sum = 0;
        for (int i = 0; i < CONTEXTS; i++) {
            inputs[i] = Logistic.stretch(states[rows[i] + node] >>> 16);
            sum += (long) weights[base + i] * inputs[i];
        }
        int probability = Logistic.squash((int) (sum >> 16));
        int bit = coder.code(wanted, probability);
        int error = (bit << 16) - probability;
        for (int i = 0; i < CONTEXTS; i++) {
            weights[base + i] += (inputs[i] * error + (1 << 13)) >> 14;
            states[rows[i] + node] = BitModel.updated(states[rows[i] + node], bit, 255);
        }
        return bit;
    }

    private void advance(int at) {
        byte latest = text[at];
        lastFour = lastFour << 8 | (latest & 0xFF);
        linePrefix = (linePrefix + (latest & 0xFF) + 1) * MULTIPLIER;
        followMatch(at);
        followAbove(latest);
        if (latest == '\n') {
            above = lineStart;
            lineStart = at + 1;
            linePrefix = 0;
            column = 0;
        }
    }

    private void followMatch(int at) {
        boolean held = match > 0 && text[match] == text[at];
        matchStreak = held ? matchStreak + 1 : 0;
        int slot = (lastFour * MULTIPLIER) >>> (shift + 3);
        match = held && matchStreak >= MATCH_ORDER ? match + 1 : lastSeen[slot];
        lastSeen[slot] = at + 1;
    }

    /** Keeps {@link #above} in the same field of the line above; fields end at anything but letters and digits. */
    private void followAbove(byte latest) {
        aboveStreak = above < lineStart && text[above] == latest ? aboveStreak + 1 : 0;
        if (isInField(latest)) {
            column++;
            if (above < lineStart && isInField(text[above])) {
                above++;
            }
        } else {
            column = (column | 31) + 1;
            while (above < lineStart && isInField(text[above])) {
                above++;
            }
            above = Math.min(above + 1, lineStart);
        }
    }

    private static boolean isInField(byte letter) {
        int folded = letter | 0x20;
        return (letter >= '0' && letter <= '9') || (folded >= 'a' && folded <= 'z');
    }
}
