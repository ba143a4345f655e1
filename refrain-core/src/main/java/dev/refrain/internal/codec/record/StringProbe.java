package dev.refrain.internal.codec.record;

import dev.refrain.internal.base.regex.RequiredStrings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;

/**
 * Says whether some lines of a page may hold a string, without decoding them. It tries every way to lay the string along
 * their tokens, and asks a {@link FieldFilter} about the pieces that would fall in fields. A set of bits says which of the
 * string's prefixes the text so far may end with: bit {@code i} stands for {@code i} bytes.
 */
final class StringProbe implements RequiredStrings.Oracle {
    private static final int MAX_LENGTH = 62;

    /** After so many strings, decoding the page would be about as quick. */
    private static final int MAX_STRINGS = 256;

    private final Census census;
    private final Vocabulary vocabulary;
    private final StringTable tokens;
    private final FieldFilter filter;

    /** The nodes of the tree that lie on the shapes in question. */
    private final boolean[] nodes;

    private final boolean withFreeLines;

    /** For each kind of field, the bytes that may come straight after one. */
    private final boolean[][] followers = new boolean[Fields.KINDS][256];

    private final long[] places = new long[256];

    /** For each kind of field and prefix before it, the prefixes after it; bit 0 marks those that are known. */
    private final long[] acrossField = new long[Fields.KINDS * Long.SIZE];

    private byte[] string = {};
    private long whole;
    private int strings;

    StringProbe(Census census, boolean[] nodes, boolean withFreeLines, FieldFilter filter) {
        this.census = census;
        this.nodes = nodes;
        this.withFreeLines = withFreeLines;
        this.filter = filter;
        vocabulary = census.vocabulary;
        tokens = vocabulary.tokens;
        LongInterner graph = vocabulary.graph;
        for (int edge = 0; edge < graph.count(); edge++) {
            int next = graph.low(edge);
            if (graph.high(edge) != Vocabulary.START) {
                boolean[] after = followers[tokens.kind(graph.high(edge) - 1)];
                if (tokens.length(next) == 0) {
                    Arrays.fill(after, true);
                } else {
                    after[FieldFragment.fold(tokens.bytes()[tokens.start(next)]) & 0xFF] = true;
                }
            }
        }
    }

    /** Throws {@link UncheckedIOException} if a part cannot be read. */
    @Override
    public boolean mayHold(byte[] sought) {
        try {
            for (int from = 0; from < sought.length; from += MAX_LENGTH / 2) {
                int to = Math.min(from + MAX_LENGTH, sought.length);
                if (++strings <= MAX_STRINGS && !mayHold(sought, from, to)) {
                    return false;
                }
                if (to == sought.length) {
                    break;
                }
            }
            return true;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private boolean mayHold(byte[] sought, int from, int to) throws IOException {
        string = new byte[to - from];
        whole = 1L << string.length;
        Arrays.fill(places, 0);
        Arrays.fill(acrossField, 0);
        for (int i = 0; i < string.length; i++) {
            string[i] = FieldFragment.fold(sought[from + i]);
            places[string[i] & 0xFF] |= 2L << i;
        }
        for (int capital = 'A'; capital <= 'Z'; capital++) {
            places[capital] = places[FieldFragment.fold((byte) capital)];
        }
        return isOnTree() || (withFreeLines && isOnGraph());
    }

    private boolean isOnTree() throws IOException {
        long[] prefixes = new long[nodes.length];
        for (int node = 1; node < nodes.length; node++) {
            if (nodes[node]) {
                prefixes[node] = across(vocabulary.tokenBefore(node), prefixes[vocabulary.parent(node)]);
                if (prefixes[node] >= whole) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean isOnGraph() throws IOException {
        Successors graph = census.freeGraph();
        // The prefixes before each token and after it; bit 0 marks one that has been reached.
        long[] before = new long[tokens.count()];
        long[] after = new long[graph.states()];
        int[] waiting = new int[graph.states()];
        boolean[] isWaiting = new boolean[graph.states()];
        for (int count = 1; count > 0; ) {
            int state = waiting[--count];
            isWaiting[state] = false;
            for (int place = 0; place < graph.count(state); place++) {
                int token = graph.token(state, place);
                if (((after[state] | 1) & ~before[token]) != 0) {
                    before[token] |= after[state] | 1;
                    long prefixes = across(token, before[token]) | 1;
                    if (prefixes >= whole) {
                        return true;
                    }
                    if (prefixes != after[token + 1] && !isWaiting[token + 1]) {
                        isWaiting[token + 1] = true;
                        waiting[count++] = token + 1;
                    }
                    after[token + 1] = prefixes;
                }
            }
        }
        return false;
    }

    /** The prefixes after a token and its field, or at least {@link #whole} if the string may be complete by then. */
    private long across(int token, long prefixes) throws IOException {
        byte[] bytes = tokens.bytes();
        for (int i = tokens.start(token), end = tokens.end(token); i < end && prefixes < whole; i++) {
            prefixes = ((prefixes | 1) << 1) & places[bytes[i] & 0xFF];
        }
        int kind = tokens.kind(token);
        if (kind == Fields.NONE || prefixes >= whole) {
            return prefixes;
        }
        long result = 0;
        for (long left = prefixes | 1; left != 0; left &= left - 1) {
            int from = Long.numberOfTrailingZeros(left);
            if (acrossField[kind * Long.SIZE + from] == 0) {
                acrossField[kind * Long.SIZE + from] = acrossField(kind, from) | 1;
            }
            result |= acrossField[kind * Long.SIZE + from];
        }
        return result;
    }

    private long acrossField(int kind, int from) throws IOException {
        long prefixes = 0;
        for (int to = from + 1; to <= string.length && FieldFilter.canHold(kind, string[to - 1]); to++) {
            boolean goesOn = to < string.length;
            if ((!goesOn || followers[kind][string[to] & 0xFF])
                    && filter.mayHave(
                            kind, new FieldFragment(Arrays.copyOfRange(string, from, to), from > 0, goesOn))) {
                prefixes |= 1L << to;
            }
        }
        return prefixes;
    }
}
