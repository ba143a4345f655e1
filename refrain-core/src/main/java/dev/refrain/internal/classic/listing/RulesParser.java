package dev.refrain.internal.classic.listing;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

import dev.refrain.RefrainException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.form.FormLength;
import dev.refrain.internal.model.grammar.Ints;
import dev.refrain.internal.model.grammar.Rules;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a grammar's lines in any order and to any depth. Rules keep their order as far as their uses allow. Unused
 * ones stay, except those that cannot be stored: empty, over 2^62 bytes, or using the start rule.
 */
final class RulesParser {
    record Parsed(Rules rules, StartRule start) {}

    private static final int UNDEFINED = -1;

    // What has become of a draft that has no symbol.
    private static final int UNSEEN = 0;
    private static final int OPEN = -1;
    private static final int DROPPED = -2;

    private final LineScanner in;
    private final NameTable names;
    private final Budget budget;
    private final long textBytes;

    /** The rules as written: symbol 256 + n is the name numbered n, and below 0 is counted string {@code ~symbol}. */
    private final Rules.Builder written = new Rules.Builder();

    private final Ints draftLines = new Ints();
    private final Ints nameOfDraft = new Ints();
    private final Ints draftOfName = new Ints();
    private final Ints firstLineOfName = new Ints();
    private final Ints string = new Ints();

    /** Strings of several bytes with a count need a rule of their own. */
    private final Rules.Builder countedStrings = new Rules.Builder();

    RulesParser(byte[] text, LineScanner in, Budget budget) {
        this.in = in;
        this.names = new NameTable(text);
        this.budget = budget;
        this.textBytes = text.length;
    }

    /**
     * Reads from the line that the scanner is on to the end. Unless the start rule is named, it is the last; but where
     * the last is used and just one rule is not, it is that one.
     */
    Parsed parse(@Nullable String startName) throws IOException {
        do {
            parseLine();
        } while (in.nextLine());
        for (int name = 0; name < names.size(); name++) {
            if (draftOfName.get(name) == UNDEFINED) {
                throw LineScanner.error(firstLineOfName.get(name), shown(name) + " is not defined");
            }
        }
        requireMemory();
        Rules drafts = written.build();
        int start = startName == null ? likelyStart(drafts) : draftNamed(startName);
        Rules rules = new Ordering(drafts, countedStrings.build(), start).finish();
        return new Parsed(rules, new StartRule(shown(nameOfDraft.get(start)), unreached(drafts, start)));
    }

    private int likelyStart(Rules drafts) {
        BitSet used = new BitSet();
        for (int item = 0; item < drafts.items(); item++) {
            if (draftOf(drafts.symbol(item)) != UNDEFINED) {
                used.set(draftOf(drafts.symbol(item)));
            }
        }
        return used.cardinality() == drafts.count() - 1 ? used.nextClearBit(0) : drafts.start();
    }

    private int draftNamed(String wanted) throws RefrainException {
        int name = names.find(wanted.getBytes(StandardCharsets.UTF_8));
        if (name < 0) {
            throw new RefrainException("there is no rule named '" + wanted + "' to start from");
        }
        return draftOfName.get(name);
    }

    /** The names of the rules that play no part in the text, in the order of their lines. */
    private List<String> unreached(Rules drafts, int start) {
        BitSet reached = new BitSet();
        Ints pending = new Ints();
        reached.set(start);
        pending.add(start);
        while (pending.size() > 0) {
            int draft = pending.pop();
            for (int item = drafts.begin(draft); item < drafts.end(draft); item++) {
                int child = draftOf(drafts.symbol(item));
                if (child != UNDEFINED && !reached.get(child)) {
                    reached.set(child);
                    pending.add(child);
                }
            }
        }
        List<String> unreached = new ArrayList<>();
        for (int draft = reached.nextClearBit(0); draft < drafts.count(); draft = reached.nextClearBit(draft + 1)) {
            unreached.add(shown(nameOfDraft.get(draft)));
        }
        return unreached;
    }

    private int draftOf(int symbol) {
        return symbol < FIRST_RULE ? UNDEFINED : draftOfName.get(symbol - FIRST_RULE);
    }

    private void parseLine() throws IOException {
        int name = name("the name of a rule, or a first line such as 'scheme lz77'");
        if (!in.takesArrow()) {
            throw in.expected("= or -> after " + shown(name));
        }
        if (draftOfName.get(name) != UNDEFINED) {
            throw in.error(shown(name) + " is defined twice, first on line " + draftLines.get(draftOfName.get(name)));
        }
        draftOfName.set(name, written.count());
        nameOfDraft.add(name);
        draftLines.add(in.line());
        while (!in.atLineEnd()) {
            if (in.sees('"')) {
                parseString();
            } else {
                add(FIRST_RULE + name("a name or a string"), count());
            }
        }
        written.endRule();
    }

    private void parseString() throws IOException {
        in.string(string);
        long count = count();
        if (count > 1 && string.size() > 1) {
            for (int i = 0; i < string.size(); i++) {
                countedStrings.add(string.get(i));
            }
            add(~(countedStrings.endRule() - FIRST_RULE), count);
        } else {
            for (int i = 0; i < string.size(); i++) {
                add(string.get(i), count);
            }
        }
    }

    private void add(int symbol, long count) throws IOException {
        written.add(symbol, count);
        if (written.items() % 4096 == 0) {
            requireMemory();
        }
    }

    private void requireMemory() throws IOException {
        long items = (long) written.items() + countedStrings.items();
        budget.requireMemory(textBytes + 96L * names.size() + 24 * items, "reading the listing");
    }

    private long count() throws RefrainException {
        return in.takes('^') ? in.number("a count") : 1;
    }

    private int name(String what) throws RefrainException {
        int begin = in.skipWord();
        if (begin == in.position()) {
            throw in.expected(what);
        }
        int name = names.numberOf(begin, in.position());
        if (name == draftOfName.size()) {
            draftOfName.add(UNDEFINED);
            firstLineOfName.add(in.line());
        }
        return name;
    }

    private String shown(int name) {
        return in.shown(names.begin(name), names.end(name));
    }

    /** Puts each draft after those that it uses. */
    private final class Ordering {
        private final Rules drafts;
        private final Rules strings;
        private final int start;
        private final int[] symbols;
        private final long[] lengths;
        private final boolean[] usesStart;
        private final Rules.Builder out = new Rules.Builder();
        private final Ints suspended = new Ints();

        Ordering(Rules drafts, Rules strings, int start) {
            this.drafts = drafts;
            this.strings = strings;
            this.start = start;
            this.symbols = new int[drafts.count()];
            this.lengths = new long[drafts.count()];
            this.usesStart = new boolean[drafts.count()];
        }

        Rules finish() throws RefrainException {
            for (int rule = 0; rule < strings.count(); rule++) {
                for (int item = strings.begin(rule); item < strings.end(rule); item++) {
                    out.add(strings.symbol(item));
                }
                out.endRule();
            }
            for (int draft = 0; draft < drafts.count(); draft++) {
                if (symbols[draft] == UNSEEN) {
                    walk(draft);
                }
            }
            if (lengths[start] == FormLength.TOO_LONG) {
                throw LineScanner.error(draftLines.get(firstTooLong()), "this rule's text is over 2^62 bytes");
            }
            emit(start);
            return out.build();
        }

        private void walk(int root) throws RefrainException {
            enter(root);
            while (suspended.size() > 0) {
                int item = suspended.pop();
                int draft = suspended.pop();
                if (item == drafts.end(draft)) {
                    leave(draft);
                    continue;
                }
                suspended.add(draft);
                suspended.add(item + 1);
                int child = draftAt(item);
                if (child >= 0 && symbols[child] == OPEN) {
                    String name = shown(drafts.symbol(item) - FIRST_RULE);
                    throw LineScanner.error(draftLines.get(draft), "a cycle: " + name + " is defined by way of itself");
                }
                if (child >= 0 && symbols[child] == UNSEEN) {
                    enter(child);
                }
            }
        }

        private void enter(int draft) {
            symbols[draft] = OPEN;
            suspended.add(draft);
            suspended.add(drafts.begin(draft));
        }

        private void leave(int draft) {
            usesStart[draft] = draft == start;
            for (int item = drafts.begin(draft); item < drafts.end(draft); item++) {
                if (drafts.repeat(item) > 0) {
                    lengths[draft] = FormLength.plus(lengths[draft], lengthAt(item), drafts.repeat(item));
                    usesStart[draft] |= draftAt(item) >= 0 && usesStart[draftAt(item)];
                }
            }
            symbols[draft] = lengths[draft] <= 0 || usesStart[draft] ? DROPPED : emit(draft);
        }

        private int emit(int draft) {
            for (int item = drafts.begin(draft); item < drafts.end(draft); item++) {
                int symbol = drafts.symbol(item);
                if (drafts.repeat(item) > 0 && lengthAt(item) > 0) {
                    int rule = symbol < 0 ? FIRST_RULE + ~symbol : symbol;
                    out.add(symbol < FIRST_RULE ? rule : symbols[draftAt(item)], drafts.repeat(item));
                }
            }
            return out.endRule();
        }

        /** The rule under the start rule at which the text first grows too long. */
        private int firstTooLong() {
            int draft = start;
            for (int item = drafts.begin(draft); item < drafts.end(draft); item++) {
                if (drafts.repeat(item) > 0 && lengthAt(item) == FormLength.TOO_LONG) {
                    draft = draftAt(item);
                    item = drafts.begin(draft) - 1;
                }
            }
            return draft;
        }

        private int draftAt(int item) {
            return draftOf(drafts.symbol(item));
        }

        private long lengthAt(int item) {
            int symbol = drafts.symbol(item);
            if (symbol < 0) {
                return (long) strings.end(~symbol) - strings.begin(~symbol);
            }
            return symbol < FIRST_RULE ? 1 : lengths[draftAt(item)];
        }
    }
}
