package dev.refrain.naive;

import static dev.refrain.naive.Bytes.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Codecs 16 to 32, from docs/format/classic.md. */
final class NaiveClassic {
    /** A byte, a phrase or a rule. */
    static final class Symbol {
        final List<Item> items = new ArrayList<>();
        int first;
        int after;
        int uses;
        boolean isByte;

        static Symbol of(int value) {
            Symbol symbol = new Symbol();
            symbol.first = value;
            symbol.isByte = true;
            return symbol;
        }
    }

    record Item(Symbol symbol, long times) {}

    private final Map<List<Integer>, List<Symbol>> lists = new HashMap<>();
    private final List<Symbol> defined = new ArrayList<>();
    private final Coder coder;
    private final Tape text;
    private int history;
    private long itemsRead;

    private NaiveClassic(byte[] stream, long length) {
        coder = new Coder(stream);
        text = new Tape(length);
    }

    static byte[] decode(NaiveDecoder.Volume volume) {
        return read(volume).text.whole();
    }

    /** The rules as they are stored, the start rule last; none for the other forms. */
    static List<Symbol> storedRules(NaiveDecoder.Volume volume) {
        return read(volume).defined;
    }

    private static NaiveClassic read(NaiveDecoder.Volume volume) {
        Bytes in = new Bytes(volume.parts().get(0));
        int tag = in.count();
        int items = in.count();
        int rules = tag >= 8 ? in.count() : 0;
        check(volume.parts().size() == (tag >= 8 ? 2 : 1), "the number of parts");
        NaiveClassic decoder = new NaiveClassic(in.rest(), volume.length());
        switch (tag) {
            case 0 -> decoder.runs(items);
            case 2 -> decoder.factors(items);
            case 4, 5 -> decoder.phrases(items, tag == 5);
            case 6 -> decoder.codes(items);
            case 8, 9 -> decoder.rules(items, rules, tag == 9);
            default -> check(false, "a form's tag");
        }
        return decoder;
    }

    private int blend(String name, int bits, int coarseContext, int fineContext) {
        int node = 1;
        for (int i = 0; i < bits; i++) {
            Coder.Counter coarse = coder.counter(name, "coarse", coarseContext, node);
            Coder.Counter fine = coder.counter(name, "fine", fineContext, node);
            int trust = 1024 * fine.seen / (fine.seen + 8);
            int bit = coder.bit(coarse.chance() + (((fine.chance() - coarse.chance()) * trust) >> 10));
            coarse.learn(bit, 255);
            fine.learn(bit, 255);
            node = 2 * node + bit;
        }
        return node - (1 << bits);
    }

    private int peek() {
        return blend("bytes", 8, history & 255, (history * 0x9E3779B1) >>> 20);
    }

    private static int push(int history, int value) {
        return (history << 8 | value) & 65_535;
    }

    private int nextByte() {
        int value = peek();
        history = push(history, value);
        return value;
    }

    private static int tier(int uses) {
        int log = Coder.width(uses) - 1;
        return uses < 4 ? uses + 1 : 2 * log + 1 + (uses >> (log - 1) & 1);
    }

    private List<Symbol> list(int first, int tier) {
        return lists.computeIfAbsent(List.of(first, tier), unused -> new ArrayList<>());
    }

    private void offer(Symbol symbol) {
        list(symbol.first, 1).add(symbol);
    }

    private Symbol symbol(int depth) {
        int first = peek();
        int tier = blend("tiers", 5, depth, 32 * first + depth);
        if (tier == 0) {
            history = push(history, first);
            return Symbol.of(first);
        }
        List<Symbol> list = list(first, tier);
        check(!list.isEmpty(), "an empty list");
        int place = coder.uniform(list.size());
        Symbol symbol = list.get(place);
        symbol.uses = Math.min(symbol.uses + 1, 16_383);
        if (tier(symbol.uses) > tier) {
            list.set(place, list.get(list.size() - 1));
            list.remove(list.size() - 1);
            list(first, tier + 1).add(symbol);
        }
        history = symbol.after;
        return symbol;
    }

    private void write(Symbol symbol) {
        if (symbol.isByte) {
            text.add(symbol.first);
        }
        for (Item item : symbol.items) {
            for (long i = 0; i < item.times(); i++) {
                write(item.symbol());
            }
        }
    }

    private void runs(int count) {
        for (int i = 0; i < count; i++) {
            int value = nextByte();
            long length = coder.flag(255, "longer", history) ? 2 + coder.number(2, value) : 1;
            text.add(value);
            text.copy(text.length() - 1, length - 1);
        }
    }

    private void factors(int count) {
        long distance = 0;
        long length = 0;
        for (int i = 0; i < count; i++) {
            length = coder.number(3, "lengths", length < 32 ? 0 : 1);
            int context = (int) Math.min(length, 15);
            if (length == 0) {
                text.add(coder.tree(255, 8, "literals"));
                continue;
            }
            long source;
            if (coder.flag(255, "resumes", context)) {
                long drift = coder.number(2, "drifts");
                source = text.length() - distance + (drift % 2 == 0 ? drift / 2 : -(drift + 1) / 2);
            } else {
                source = coder.number(4, "sources", context);
            }
            if (length >= 32) {
                distance = text.length() - source;
            }
            text.copy(source, length);
        }
    }

    private void phrases(int count, boolean lastHasNoByte) {
        for (int i = 0; i < count; i++) {
            Symbol phrase = new Symbol();
            if (coder.flag(255, "extends")) {
                Symbol parent = symbol(0);
                check(!parent.isByte, "a byte as a parent");
                phrase.items.add(new Item(parent, 1));
            }
            if (!lastHasNoByte || i < count - 1) {
                phrase.items.add(new Item(Symbol.of(nextByte()), 1));
            }
            phrase.first = phrase.items.get(0).symbol().first;
            phrase.after = history;
            offer(phrase);
            write(phrase);
        }
    }

    private void codes(int count) {
        Symbol previous = null;
        for (int i = 0; i < count; i++) {
            int before = history;
            Symbol code = symbol(0);
            if (previous != null) {
                previous.after = push(before, code.first);
                previous.items.add(new Item(Symbol.of(code.first), 1));
            }
            previous = new Symbol();
            previous.items.add(new Item(code, 1));
            previous.first = code.first;
            previous.after = push(history, code.first);
            offer(previous);
            write(code);
        }
    }

    private void rules(int items, int rules, boolean counted) {
        Symbol root;
        do {
            root = rule(0, coder.number(3, "arities", 0), counted);
        } while (defined.size() < rules);
        check(defined.size() == rules && itemsRead == items, "the numbers of rules and items");
        write(root);
    }

    private Symbol rule(int level, long arity, boolean counted) {
        int depth = Math.min(level, 31);
        int state = 0;
        Symbol rule = new Symbol();
        for (long i = 0; i < arity; i++) {
            boolean defines = coder.flag(255, "defines", 3 * depth + state);
            Symbol symbol = defines ? rule(level + 1, coder.number(3, "arities", 1) + 1, counted) : symbol(depth);
            state = defines ? 2 : 1;
            rule.items.add(new Item(symbol, counted ? coder.number(2, "counts") + 1 : 1));
            itemsRead++;
        }
        defined.add(rule);
        rule.first = arity == 0 ? 0 : rule.items.get(0).symbol().first;
        rule.after = history;
        if (coder.flag(255, "reused", 3 * depth + state)) {
            offer(rule);
        }
        return rule;
    }
}
