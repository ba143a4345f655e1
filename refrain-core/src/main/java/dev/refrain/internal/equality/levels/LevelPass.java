package dev.refrain.internal.equality.levels;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.model.grammar.Rules;
import java.io.IOException;

/**
 * Applies a {@link LocalParser} to texts, level after level, until each is one letter. A text given as a grammar is
 * parsed rule by rule, with the result that parsing its bytes would give (Goto and others, "Restructuring compressed
 * texts without explicit decompression", Lemma 22).
 *
 * <p>The anchors well inside a rule are the same wherever it is used. So its string falls into a <i>head</i>, a
 * <i>middle</i> from the first such anchor to the last, and a <i>tail</i>. The middle is parsed once and becomes a rule
 * of the next level. Head and tail, kept with the runs that decide their anchor, are parsed by the rules that use
 * them. A rule without a middle is all head, and ends at this level. A level thus costs a constant for each item.
 */
public final class LevelPass {
    /** The letter of an empty text. */
    public static final int EMPTY = -1;

    private static final int NONE = -1;
    private static final int WINDOW_RUNS = 1 << 11;
    private static final int WINDOW_RUN_BYTES = 128;
    private static final int RULES_BETWEEN_CHECKS = 1 << 8;
    private static final int MAX_TAPE = Integer.MAX_VALUE / 4 * 3;

    private final LocalParser parser;
    private final Tape source;
    private final Tape next = new Tape();
    private final Tape ends = new Tape();
    private final Window window = new Window();
    private final int[] heads;
    private final int[] middles;
    private final int[] tails;
    private int nextRules;
    private int position;
    private int windowLimit = WINDOW_RUNS;

    /** The window's first run that is not yet replaced, or {@code NONE} while the rule's head is open. */
    private int pending;

    private int head;

    private LevelPass(LocalParser parser, Tape source, int rules) throws IOException {
        parser.checkBudget(source.heapBytes() + 12L * rules);
        parser.beginLevel();
        this.parser = parser;
        this.source = source;
        this.heads = new int[rules];
        this.middles = new int[rules];
        this.tails = new int[rules];
    }

    /** The top letter of each grammar's text. */
    public static int[] parse(LocalParser parser, Rules... grammars) throws IOException {
        return finish(parser, Level.of(grammars));
    }

    /** The top letter of a text. */
    public static int parse(LocalParser parser, byte[] text) throws IOException {
        return finish(parser, new LevelPass(parser, new Tape(), 0).rewrite(text))[0];
    }

    private static int[] finish(LocalParser parser, Level bottom) throws IOException {
        int[] letters = new int[bottom.texts()];
        Level level = bottom;
        while (!readTopLetters(level, letters)) {
            level = new LevelPass(parser, level.tape(), level.rules()).rewrite(level.texts());
        }
        return letters;
    }

    private static boolean readTopLetters(Level level, int[] letters) {
        if (level.rules() > 0) {
            return false;
        }
        for (int text = 0, index = 0; text < letters.length; text++) {
            int entry = level.tape().get(index++);
            if (entry != Tape.END && level.tape().get(index++) != Tape.END) {
                return false;
            }
            letters[text] = entry == Tape.END ? EMPTY : entry;
        }
        return true;
    }

    private Level rewrite(byte[] text) throws IOException {
        for (byte b : text) {
            window.add(b & 0xFF, 1);
            if (window.size() >= windowLimit) {
                drain();
            }
        }
        endText();
        return new Level(next, 0, 1);
    }

    private Level rewrite(int texts) throws IOException {
        for (int rule = 0; rule < heads.length; rule++) {
            endRule(rule, readBody(NONE));
            if (rule % RULES_BETWEEN_CHECKS == 0) {
                checkBudget();
            }
        }
        for (int text = 0; text < texts; text++) {
            readBody(0);
            endText();
        }
        return new Level(next, nextRules, texts);
    }

    /** Returns the body's tail if it is just that of its last item, or else {@code NONE}. */
    private int readBody(int firstPending) throws IOException {
        window.clear();
        pending = firstPending;
        int tail = NONE;
        for (int entry = source.get(position); entry != Tape.END; entry = source.get(position)) {
            if (entry >= Tape.RUN) {
                position = source.readLetters(position, window);
                tail = NONE;
            } else {
                tail = readRule(Tape.ruleOf(entry));
                if (++position % RULES_BETWEEN_CHECKS == 0) {
                    checkBudget();
                }
            }
            if (window.size() >= windowLimit) {
                drain();
            }
        }
        position++;
        return tail;
    }

    private int readRule(int rule) throws LimitExceededException {
        if (middles[rule] == NONE) {
            load(heads[rule]);
            return NONE;
        }
        if (pending == NONE && window.size() == 0) {
            head = heads[rule];
        } else {
            load(heads[rule]);
            parser.markAnchors(window);
            replaceUpTo(window.size() - parser.runsAfter());
        }
        next.addRule(middles[rule]);
        window.clear();
        load(tails[rule]);
        pending = parser.runsBefore();
        return tails[rule];
    }

    private void endRule(int rule, int knownTail) throws LimitExceededException {
        if (knownTail == NONE) {
            replaceSettled();
        }
        if (pending == NONE) {
            heads[rule] = save(window.size());
            middles[rule] = NONE;
        } else {
            heads[rule] = head;
            middles[rule] = nextRules++;
            tails[rule] = knownTail == NONE ? save(window.size()) : knownTail;
            next.endBody();
        }
    }

    private void endText() throws IOException {
        if (window.size() > 0) {
            parser.markAnchors(window);
            replaceUpTo(window.size());
        }
        next.endBody();
        checkBudget();
    }

    private void drain() throws IOException {
        replaceSettled();
        windowLimit = Math.max(WINDOW_RUNS, 2 * window.size());
        checkBudget();
    }

    /** Replaces the pieces that no later letter can change, and keeps the rest with the runs that decide its anchor. */
    private void replaceSettled() throws LimitExceededException {
        int last = window.size() - parser.runsAfter();
        if (last <= parser.runsBefore()) {
            return;
        }
        parser.markAnchors(window);
        while (last > parser.runsBefore() && !window.isAnchor(last)) {
            last--;
        }
        if (last > parser.runsBefore() && (pending != NONE || firstAnchor() < last)) {
            replaceUpTo(last);
            window.dropFirst(last - parser.runsBefore());
            pending = parser.runsBefore();
        }
    }

    private void replaceUpTo(int end) throws LimitExceededException {
        if (pending == NONE) {
            pending = firstAnchor();
            head = save(pending + parser.runsAfter());
        }
        for (int run = pending + 1; run <= end; run++) {
            if (run == end || window.isAnchor(run)) {
                parser.replace(window, pending, run, next);
                pending = run;
            }
        }
    }

    private int firstAnchor() {
        int run = parser.runsBefore();
        while (!window.isAnchor(run)) {
            run++;
        }
        return run;
    }

    private int save(int runs) {
        int index = ends.size();
        for (int run = 0; run < runs; run++) {
            ends.addLetter(window.letter(run), window.count(run));
        }
        ends.endBody();
        return index;
    }

    private void load(int index) {
        while (ends.get(index) != Tape.END) {
            index = ends.readLetters(index, window);
        }
    }

    private void checkBudget() throws IOException {
        Budget.checkInterrupt();
        source.release(position);
        if (Math.max(next.size(), ends.size()) > MAX_TAPE) {
            throw new LimitExceededException("the text is too large to parse: a level has over " + MAX_TAPE + " items");
        }
        long tapes = source.heapBytes() + next.heapBytes() + ends.heapBytes();
        parser.checkBudget(tapes + 12L * heads.length + (long) WINDOW_RUN_BYTES * windowLimit);
    }
}
