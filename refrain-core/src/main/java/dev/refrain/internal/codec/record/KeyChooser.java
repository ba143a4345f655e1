package dev.refrain.internal.codec.record;

import static dev.refrain.internal.codec.record.ContextMixer.hash;

import java.util.Arrays;

/** Finds the field of a line that best tells which earlier line the rest of it will resemble. */
final class KeyChooser {
    private static final int MAX_FIELD = 10;
    private static final int SAMPLE_UNITS = 12_000;
    private static final int STRETCHES = 4;
    private static final int TABLE_BITS = 13;

    private final ParsedText text;
    private final StringTable tokens;
    private final long[] lastValues = new long[1 << TABLE_BITS];
    private final int[] lastTokens = new int[1 << TABLE_BITS];

    private int mostFields;

    private KeyChooser(ParsedText text, StringTable tokens) {
        this.text = text;
        this.tokens = tokens;
    }

    /** The field, counted from 1, or 0 if none helps. */
    static int choose(ParsedText text, StringTable tokens, int effort) {
        KeyChooser chooser = new KeyChooser(text, tokens);
        int best = 0;
        long least = Long.MAX_VALUE;
        for (int field = 0; field <= Math.min(chooser.mostFields, MAX_FIELD); field++) {
            long cost = chooser.cost(field, effort * SAMPLE_UNITS / STRETCHES);
            if (cost < least) {
                least = cost - cost / 64;
                best = field;
            }
        }
        return best;
    }

    /** Roughly the bits that some stretches of lines would take. */
    private long cost(int keyField, int stretch) {
        Arrays.fill(lastValues, 0);
        Arrays.fill(lastTokens, 0);
        long cost = 0;
        int line = 0;
        for (int part = 0; part < STRETCHES; part++) {
            line = Math.max(line, (int) ((long) text.lines() * part / STRETCHES));
            for (int stop = text.lineUnits.get(line) + stretch;
                    line < text.lines() && text.lineUnits.get(line) < stop;
                    line++) {
                cost += lineCost(text.lineUnits.get(line), Math.min(text.lineUnits.get(line + 1), stop), keyField);
            }
        }
        return cost;
    }

    private int lineCost(int from, int to, int keyField) {
        int cost = 0;
        int key = 0;
        int fields = 0;
        int prefix = 0;
        for (int unit = from; unit < to; unit++) {
            int token = text.unitTokens[unit];
            int plain = slot(prefix, 0);
            int keyed = slot(prefix, key);
            cost += lastTokens[plain] == token || lastTokens[keyed] == token ? 0 : 3;
            lastTokens[plain] = lastTokens[keyed] = token;
            prefix = hash(prefix, token);
            int kind = tokens.kind(token);
            if (kind != Fields.NONE) {
                long value = text.unitValues[unit];
                int column = Fields.isIdentifier(kind) ? kind : prefix;
                plain = slot(column, 0);
                keyed = slot(column, key);
                int near = distance(value, lastValues[plain]);
                cost += lastValues[keyed] == value
                        ? Math.min(near, 1)
                        : Math.min(near, distance(value, lastValues[keyed]) + 2);
                lastValues[plain] = lastValues[keyed] = value;
                key = ++fields == keyField ? ContextMixer.hashOf(value) : key;
            }
        }
        mostFields = Math.max(mostFields, fields);
        return cost;
    }

    private static int slot(int column, int key) {
        return hash(column, key) >>> (Integer.SIZE - TABLE_BITS);
    }

    private static int distance(long value, long other) {
        return value == other ? 0 : 2 + Fields.bitLength(Math.abs(Fields.number(value - other)));
    }
}
