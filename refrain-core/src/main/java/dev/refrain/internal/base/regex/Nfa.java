package dev.refrain.internal.base.regex;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.base.regex.Expression.Check;
import dev.refrain.internal.base.regex.Expression.Choice;
import dev.refrain.internal.base.regex.Expression.Literal;
import dev.refrain.internal.base.regex.Expression.OneOf;
import dev.refrain.internal.base.regex.Expression.Repeat;
import dev.refrain.internal.base.regex.Expression.Sequence;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Thompson's automaton for one or more expressions, called goals, that a line must all match. Not changed once built.
 */
final class Nfa {
    static final int MAX_STATES = 2_000_000;
    static final int NONE = -1;

    /** A state reads a symbol, tests an assertion, accepts, or else forks to {@code next} and {@code other}. */
    static final class State {
        @Nullable
        SymbolSet symbols;

        @Nullable
        Assertion assertion;

        boolean readsAnything;
        boolean accepts;
        int next = NONE;
        int other = NONE;
    }

    final boolean utf8;

    /** The byte that ends a line. */
    final byte terminator;

    final int goals;
    final State[] states;

    /** Where a match starts, of the first goal. */
    final int matchStart;

    /** Where a line starts: from here a match of each goal may begin at any position. */
    final int lineStart;

    private final boolean ignoreCase;
    private final List<State> built = new ArrayList<>();
    private final Map<Integer, SymbolSet> literals = new HashMap<>();
    private long visits;
    private boolean looksAtWords;
    private boolean hasAssertions;
    private boolean matchesStrays;
    private boolean asciiOnly = true;
    private boolean nonAsciiAlike = true;

    Nfa(List<Expression> expressions, boolean utf8, boolean ignoreCase, byte terminator) throws LimitExceededException {
        this.utf8 = utf8;
        this.terminator = terminator;
        this.ignoreCase = ignoreCase;
        goals = expressions.size();
        int entry = NONE;
        int anywhere = NONE;
        for (int goal = goals - 1; goal >= 0; goal--) {
            // Accepting states loop, so a goal once met stays met.
            int accept = readAnything(built.size());
            built.get(accept).accepts = true;
            entry = compile(expressions.get(goal), accept);
            anywhere = fork(isAnchored(expressions.get(goal)) ? entry : afterAnything(entry), anywhere);
        }
        matchStart = entry;
        lineStart = anywhere;
        states = built.toArray(new State[0]);
    }

    /** Whether bytes past ASCII must be put together into characters for the answer to be right. */
    boolean needsDecoding() {
        return utf8 && (looksAtWords || !asciiOnly);
    }

    boolean hasAssertions() {
        return hasAssertions;
    }

    /** Whether it can match a byte that is part of no character. */
    boolean matchesStrays() {
        return matchesStrays;
    }

    boolean treatsNonAsciiAlike() {
        return nonAsciiAlike && !looksAtWords;
    }

    /** What a symbol is to the assertions. */
    int kindOf(int symbol) {
        return looksAtWords && NamedClass.isWord(symbol, utf8) ? Assertion.WORD : Assertion.OTHER;
    }

    private static boolean isAnchored(Expression expression) {
        if (expression instanceof Sequence sequence) {
            return !sequence.parts().isEmpty() && isAnchored(sequence.parts().get(0));
        }
        if (expression instanceof Choice choice) {
            for (Expression option : choice.options()) {
                if (!isAnchored(option)) {
                    return false;
                }
            }
            return true;
        }
        return expression instanceof Check check && check.assertion() == Assertion.LINE_START;
    }

    /** Adds states that match an expression and go on to {@code next}, and returns the first. */
    private int compile(Expression expression, int next) throws LimitExceededException {
        // Repeats of nothing add no states, but still take time.
        if (++visits > 8L * MAX_STATES) {
            throw tooLarge();
        }
        if (expression instanceof Literal literal) {
            return read(symbolsOf(literal), next);
        }
        if (expression instanceof OneOf oneOf) {
            return read(oneOf.symbols(), next);
        }
        if (expression instanceof Check check) {
            int state = fork(next, NONE);
            built.get(state).assertion = check.assertion();
            hasAssertions = true;
            looksAtWords |= check.assertion().looksAtWords();
            return state;
        }
        if (expression instanceof Sequence sequence) {
            return compileFrom(sequence.parts(), 0, next);
        }
        if (expression instanceof Choice choice) {
            return compileChoice(choice, next);
        }
        return compileRepeat((Repeat) expression, next);
    }

    private int compileFrom(List<Expression> parts, int first, int next) throws LimitExceededException {
        for (int i = parts.size() - 1; i >= first; i--) {
            next = compile(parts.get(i), next);
        }
        return next;
    }

    /** Options share their literal prefixes in a trie, which keeps a step cheap under a long list of words. */
    private int compileChoice(Choice choice, int next) throws LimitExceededException {
        int root = fork(NONE, NONE);
        Map<Long, Integer> children = new HashMap<>();
        for (Expression option : choice.options()) {
            List<Expression> parts = option instanceof Sequence sequence ? sequence.parts() : List.of(option);
            int node = root;
            int shared = 0;
            while (shared < parts.size() && parts.get(shared) instanceof Literal literal) {
                long edge = (long) node * (2 * Utf8.STRAY) + literal.symbol();
                Integer child = children.get(edge);
                if (child == null) {
                    child = fork(NONE, NONE);
                    children.put(edge, child);
                    addBranch(node, read(symbolsOf(literal), child));
                }
                node = child;
                shared++;
            }
            addBranch(node, compileFrom(parts, shared, next));
        }
        return root;
    }

    private void addBranch(int fork, int branch) throws LimitExceededException {
        State state = built.get(fork);
        if (state.next == NONE) {
            state.next = branch;
        } else {
            state.other = fork(branch, state.other);
        }
    }

    private int compileRepeat(Repeat repeat, int next) throws LimitExceededException {
        int entry = next;
        int required = repeat.min();
        if (repeat.max() == Expression.UNBOUNDED) {
            int loop = fork(NONE, next);
            int body = compile(repeat.body(), loop);
            built.get(loop).next = body;
            entry = required > 0 ? body : loop;
            required--;
        } else {
            for (int i = repeat.min(); i < repeat.max(); i++) {
                entry = fork(compile(repeat.body(), entry), next);
            }
        }
        for (int i = 0; i < required; i++) {
            entry = compile(repeat.body(), entry);
        }
        return entry;
    }

    private SymbolSet symbolsOf(Literal literal) {
        SymbolSet symbols = literals.get(literal.symbol());
        if (symbols == null) {
            symbols = new SymbolSet(utf8, ignoreCase, false).add(literal.symbol());
            literals.put(literal.symbol(), symbols);
        }
        return symbols;
    }

    private int afterAnything(int entry) throws LimitExceededException {
        int loop = fork(entry, NONE);
        built.get(loop).other = readAnything(loop);
        return loop;
    }

    private int readAnything(int next) throws LimitExceededException {
        int state = fork(next, NONE);
        built.get(state).readsAnything = true;
        return state;
    }

    private int read(SymbolSet symbols, int next) throws LimitExceededException {
        int state = fork(next, NONE);
        built.get(state).symbols = symbols;
        matchesStrays |= symbols.listsStrays();
        asciiOnly = asciiOnly && symbols.isAscii();
        nonAsciiAlike = nonAsciiAlike && symbols.treatsNonAsciiAlike();
        return state;
    }

    private int fork(int next, int other) throws LimitExceededException {
        if (built.size() == MAX_STATES) {
            throw tooLarge();
        }
        State state = new State();
        state.next = next;
        state.other = other;
        built.add(state);
        return built.size() - 1;
    }

    private static LimitExceededException tooLarge() {
        return new LimitExceededException(
                "the pattern needs more than " + MAX_STATES + " states; use smaller intervals or fewer patterns");
    }
}
