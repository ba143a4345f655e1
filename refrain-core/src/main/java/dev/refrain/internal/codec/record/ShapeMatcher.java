package dev.refrain.internal.codec.record;

import dev.refrain.internal.base.regex.Dfa;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Runs a pattern's automaton over shapes, taking each field for every text of its kind. It keeps the set of states that
 * the lines of a shape can be in, so at the line's end it knows whether they can match, and whether they can fail to.
 * What it finds out about a book's shapes holds for every page. Not thread-safe.
 */
final class ShapeMatcher {
    static final int CAN_MATCH = 1;
    static final int CAN_FAIL = 2;
    static final int EITHER = CAN_MATCH | CAN_FAIL;

    /**
     * The texts of each kind of field: d is a digit, x a hexadecimal one, w a letter or digit and p a point or comma. A
     * plus sign repeats what is before it, and anything else stands for itself.
     */
    private static final String[][] FORMS = {
        {""},
        {"d+", "-d+", "d+.d+", "-d+.d+"},
        {"x+"},
        {"d+.d+.d+.d+"},
        {"dddd-dd-dd"},
        {"dd:dd:dd", "dd:dd:ddpd+"},
        {"dddd-dd-ddTdd:dd:dd", "dddd-dd-ddTdd:dd:ddpd+"},
        {"dddd-dd-dd dd:dd:dd", "dddd-dd-dd dd:dd:ddpd+"},
        {"dddd/dd/dd dd:dd:dd", "dddd/dd/dd dd:dd:ddpd+"},
        {"xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx"},
        {"x+"},
        {"w+"}
    };

    private static final int MAX_STATES = 256;

    /** The free lines are given up after this many steps for each edge of their graph. */
    private static final int STEPS_PER_EDGE = 8;

    /** Stands for every state, once there are too many to follow. */
    private static final int[] ANY = {Dfa.MATCHED, Dfa.DEAD};

    private static final int[] START = {Dfa.START};

    private final Dfa dfa;
    private final Map<Integer, int[]> acrossField = new HashMap<>();
    private Vocabulary book = PageLayout.NO_BOOK;
    private int[] @Nullable [] statesOfBook = {START};

    /** Takes an automaton of its own. Once that has overflowed, nothing more is decided. */
    ShapeMatcher(Dfa dfa) {
        this.dfa = dfa;
    }

    /** What the lines of each shape can do, or zero for a shape without lines. */
    byte[] verdicts(Census census, Vocabulary pageBook) {
        if (pageBook != book) {
            book = pageBook;
            statesOfBook = new int[book.nodes()][];
            statesOfBook[Vocabulary.START] = START;
        }
        Vocabulary vocabulary = census.vocabulary;
        int[] @Nullable [] states = Arrays.copyOf(statesOfBook, vocabulary.nodes());
        int[] path = new int[vocabulary.nodes()];
        byte[] verdicts = new byte[census.counts.length];
        for (int shape = 0; shape < verdicts.length; shape++) {
            if (census.counts[shape] == 0) {
                continue;
            }
            int depth = 0;
            int node = vocabulary.lastNode(shape);
            int[] reached = states[node];
            for (; reached == null; reached = states[node]) {
                path[depth++] = node;
                node = vocabulary.parent(node);
            }
            while (depth > 0) {
                node = path[--depth];
                reached = states[node] = across(vocabulary.tokens, vocabulary.tokenBefore(node), reached);
            }
            verdicts[shape] = (byte) verdict(reached);
        }
        System.arraycopy(states, 0, statesOfBook, 0, statesOfBook.length);
        return verdicts;
    }

    /** What any walk along the graph of the free lines can do. */
    int verdictOnFreeLines(Census census) {
        Successors graph = census.freeGraph();
        StringTable tokens = census.vocabulary.tokens;
        LongInterner reached = new LongInterner();
        reached.intern(LongInterner.pair(Vocabulary.START, Dfa.START));
        long stepsLeft = (long) STEPS_PER_EDGE * graph.edgeCount();
        int verdict = 0;
        // The same token is often entered in the same state from many others.
        LongInterner entered = new LongInterner();
        for (int next = 0; next < reached.count() && verdict != EITHER; next++) {
            int state = reached.high(next);
            stepsLeft -= graph.count(state);
            if (stepsLeft < 0) {
                return EITHER;
            }
            for (int place = 0; place < graph.count(state); place++) {
                int token = graph.token(state, place);
                if (entered.count() == entered.intern(LongInterner.pair(token, reached.low(next)))) {
                    int[] after = across(tokens, token, new int[] {reached.low(next)});
                    verdict |= tokens.endsLine(token) ? verdict(after) : 0;
                    for (int row : after) {
                        reached.intern(LongInterner.pair(token + 1, row));
                    }
                }
            }
        }
        return verdict;
    }

    private int verdict(int[] rows) {
        int verdict = 0;
        for (int row : rows) {
            verdict |= row == Dfa.MATCHED ? CAN_MATCH : CAN_FAIL;
        }
        return dfa.overflows() > 0 ? EITHER : verdict;
    }

    private int[] across(StringTable tokens, int token, int[] rows) {
        int kind = tokens.kind(token);
        int[] result = {};
        for (int row : rows) {
            if (dfa.overflows() > 0) {
                return ANY;
            }
            row = dfa.run(row, tokens.bytes(), tokens.start(token), tokens.end(token));
            result = union(result, kind == Fields.NONE ? new int[] {row} : acrossField(kind, row));
        }
        return result;
    }

    private int[] acrossField(int kind, int row) {
        // Rows are multiples of 256, so a kind fits beside one.
        int[] result = acrossField.get(row + kind);
        if (result == null) {
            result = new int[0];
            for (String form : FORMS[kind]) {
                int[] rows = {row};
                for (int i = 0; i < form.length(); i++) {
                    rows = form.charAt(i) == '+' ? closure(rows, form.charAt(i - 1)) : step(rows, form.charAt(i));
                }
                result = union(result, rows);
            }
            acrossField.put(row + kind, result);
        }
        return result;
    }

    private int[] closure(int[] rows, char symbol) {
        for (int[] more = union(rows, step(rows, symbol)); !Arrays.equals(more, rows); ) {
            rows = more;
            more = union(rows, step(rows, symbol));
        }
        return rows;
    }

    private int[] step(int[] rows, char symbol) {
        String bytes =
                switch (symbol) {
                    case 'd' -> "0123456789";
                    case 'x' -> "0123456789abcdefABCDEF";
                    case 'w' -> "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
                    case 'p' -> ".,";
                    default -> String.valueOf(symbol);
                };
        int[] next = new int[rows.length * bytes.length()];
        for (int i = 0; i < next.length; i++) {
            if (dfa.overflows() > 0) {
                return ANY;
            }
            next[i] = dfa.next(rows[i / bytes.length()], bytes.charAt(i % bytes.length()));
        }
        return union(next, new int[0]);
    }

    /** A sorted set, which is {@link #ANY} if it has both of those or is too large. */
    private static int[] union(int[] first, int[] second) {
        int[] all = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, all, first.length, second.length);
        Arrays.sort(all);
        int count = 0;
        for (int row : all) {
            if (count == 0 || all[count - 1] != row) {
                all[count++] = row;
            }
        }
        boolean isAny = count > MAX_STATES || (count > 1 && all[0] == Dfa.MATCHED && all[1] == Dfa.DEAD);
        return isAny ? ANY : Arrays.copyOf(all, count);
    }
}
