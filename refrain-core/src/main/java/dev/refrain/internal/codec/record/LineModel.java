package dev.refrain.internal.codec.record;

import static dev.refrain.internal.codec.record.ContextMixer.hash;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.base.coding.RangeCoder;
import dev.refrain.internal.base.coding.RangeEncoder;

/**
 * Codes lines a unit at a time: the token, where the tree or the graph leaves a choice, and then its field. It works out
 * which column each field is in, and {@link FieldModel} does the rest.
 */
final class LineModel {
    private static final int KNOWN = 1;
    private static final int ENDS_LINE = 2;
    private static final int OPENS = 4;
    private static final int SEPARATES = 8;
    private static final int LABELS = 16;
    private static final int KEY_BITS = 12;
    private static final int MAX_CELLS = 255;

    /** The value of the unit last coded. */
    long value;

    /** The bytes that an encoder has written while coding each kind of field. */
    final int[] bytesByKind = new int[Fields.KINDS];

    private final StringTable tokens;
    private final ContextMixer mixer;
    private final SuccessorCoder tree;
    private final SuccessorCoder graph;
    private final UnitHistory history;
    private final FieldModel fields;
    private final Surroundings around = new Surroundings();
    private final int keyField;
    private final boolean hasFreeLines;
    private final byte[] traits;

    /** For each label, the last line that it was in, above how often it has come there. */
    private final long[] occurrences;

    private final int[] shapesByKey = new int[1 << KEY_BITS];
    private long line;
    private boolean listed;
    private boolean ended = true;
    private int state;
    private int prefix;
    private long recentTokens;
    private int shapeBeforeLast;
    private int keyShape;
    private int fieldCount;
    private int cell;
    private int cells;
    private int column;

    /** What a stream of lines says of itself. {@code keyField} counts from 1, and 0 is none. */
    record Settings(int units, int keyField, boolean thorough) {}

    LineModel(RangeCoder coder, Census census, boolean rare, Settings settings) {
        tokens = census.vocabulary.tokens;
        int size = Fields.bitLength(settings.units);
        int bits = Math.min(size + (settings.thorough ? 5 : 4), settings.thorough ? 20 : 16);
        mixer = new ContextMixer(coder, Math.max(bits, 10), NumberCoder.ALL_SETS, settings.thorough);
        tree = new SuccessorCoder(census.tree(rare), mixer);
        hasFreeLines = !rare && census.freeLines > 0;
        graph = hasFreeLines ? new SuccessorCoder(census.freeGraph(), mixer) : tree;
        history = new UnitHistory(settings.units, settings.thorough);
        fields = new FieldModel(mixer, history, around, size);
        keyField = settings.keyField;
        traits = new byte[tokens.count()];
        occurrences = new long[tokens.count()];
    }

    /** Whether the unit last coded was the last of its line. */
    boolean lineEnded() {
        return ended;
    }

    void beginLine(boolean isListed) {
        listed = true;
        if (hasFreeLines) {
            mixer.contexts(1, hash(around.lastShape, 3));
            mixer.moreContexts(hash(history.matchToken(), history.trust()), hash(around.lastShape, shapeBeforeLast));
            listed = mixer.flag(isListed, -9, 0);
        }
        line++;
        ended = false;
        state = Vocabulary.START;
        prefix = 0;
        recentTokens = 0;
        around.key = 0;
        keyShape = 0;
        fieldCount = 0;
        cell = 0;
        cells = 0;
        column = 0;
    }

    /** Codes a unit and returns its token. */
    int code(int token, long fieldValue) throws CorruptArchiveException {
        SuccessorCoder choices = listed ? tree : graph;
        Successors successors = choices.successors;
        int place = successors.count(state) == 1 ? 0 : choose(choices, token);
        token = successors.token(state, place);
        state = (listed ? successors.edge(state, place) : token) + 1;
        prefix = hash(prefix, token);
        recentTokens = (recentTokens << 16) ^ (token + 1);
        int trait = traits[token] != 0 ? traits[token] : describe(token);
        if ((trait & OPENS) != 0) {
            column = cell = hash(occurrence(token), token);
            cells = 0;
        } else if ((trait & SEPARATES) != 0) {
            cells = Math.min(cells + 1, MAX_CELLS);
            column = hash(cell, cells);
        }
        int kind = tokens.kind(token);
        if (kind != Fields.NONE) {
            codeField(token, kind, trait, fieldValue);
        } else {
            value = 0;
            history.add(token, 0, 0, false);
            if ((trait & ENDS_LINE) != 0) {
                endLine();
            }
        }
        return token;
    }

    private void codeField(int token, int kind, int trait, long fieldValue) {
        column = (trait & LABELS) != 0 ? hash(occurrence(token), token) : hash(column, kind);
        around.token = token;
        around.column = column;
        around.place = listed ? prefix : ContextMixer.hashOf(recentTokens);
        if (mixer.coder instanceof RangeEncoder encoder) {
            int before = encoder.size();
            value = fields.code(kind, fieldValue);
            bytesByKind[kind] += encoder.size() - before;
        } else {
            value = fields.code(kind, 0);
        }
        if (++fieldCount == keyField) {
            around.key = ContextMixer.hashOf(value) | 1;
            keyShape = shapesByKey[around.key >>> (Integer.SIZE - KEY_BITS)];
        }
    }

    private void endLine() {
        ended = true;
        shapeBeforeLast = around.lastShape;
        around.lastShape = prefix;
        shapesByKey[around.key >>> (Integer.SIZE - KEY_BITS)] = prefix;
    }

    private int choose(SuccessorCoder choices, int token) throws CorruptArchiveException {
        Successors successors = choices.successors;
        if (successors.count(state) == 0) {
            throw new CorruptArchiveException("a line in a page of records has no way to end");
        }
        int trust = history.trust();
        int expected = trust == 0 ? -1 : successors.placeOf(state, history.matchToken());
        int here = hash(state, listed ? 1 : 0);
        int sequel = around.key != 0 ? keyShape : around.lastShape;
        int foreseen = expected < 0 ? 0 : 4 * expected + trust;
        int second = listed ? sequel + around.repeated : (int) (recentTokens >>> 16);
        mixer.contexts(hash(here, foreseen), hash(here, second));
        if (mixer.thorough) {
            mixer.moreContexts(
                    hash(here + column, around.before),
                    listed ? hash(here + around.lastShape, shapeBeforeLast) : hash(here + prefix, around.key));
        }
        return choices.code(state, token < 0 ? 0 : successors.placeOf(state, token), expected, trust);
    }

    /** How often a token has named a column in this line, if the line is listed. */
    private int occurrence(int token) {
        if (!listed) {
            return 0;
        }
        long seen = occurrences[token] >>> 16 == line ? occurrences[token] + 1 : line << 16;
        occurrences[token] = seen;
        return (int) seen & 0xFFFF;
    }

    private int describe(int token) {
        byte[] bytes = tokens.bytes();
        int from = tokens.start(token);
        int to = tokens.end(token);
        int first = from < to ? bytes[from] : 0;
        int second = from + 1 < to ? bytes[from + 1] : 0;
        boolean separates = first == '\t' || ((first == ',' || first == '|' || first == ';') && second != ' ');
        boolean opens = first == ',' && (second == '(' || second == '[' || second == '{');
        boolean hasLetter = false;
        for (int i = from; i < to; i++) {
            opens |= bytes[i] == ':' && i > from && bytes[i - 1] == '"';
            hasLetter |= FieldScanner.classOf(bytes[i]) > FieldScanner.DIGIT;
        }
        int role = opens ? OPENS : separates ? SEPARATES : hasLetter ? LABELS : 0;
        traits[token] = (byte) (KNOWN | role | (tokens.endsLine(token) ? ENDS_LINE : 0));
        return traits[token];
    }
}
