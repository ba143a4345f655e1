package dev.refrain.internal.base.regex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The symbols that one position of an expression matches. Membership is worked out when asked, since the lazy
 * automaton asks only about symbols that the text has. Not changed once the expression is parsed.
 */
final class SymbolSet {
    private final boolean utf8;
    private final boolean ignoreCase;
    private final boolean negated;
    private final List<NamedClass> classes = new ArrayList<>(0);
    private int[] bounds = new int[2];
    private int boundCount;

    SymbolSet(boolean utf8, boolean ignoreCase, boolean negated) {
        this.utf8 = utf8;
        this.ignoreCase = ignoreCase;
        this.negated = negated;
    }

    /** The form in which symbols that differ only in case are equal. */
    static int fold(int symbol, boolean utf8) {
        return symbol < (utf8 ? Utf8.STRAY : 0x80) ? Character.toUpperCase(symbol) : symbol;
    }

    SymbolSet add(int symbol) {
        int member = ignoreCase ? fold(symbol, utf8) : symbol;
        return addRange(member, member);
    }

    SymbolSet addRange(int first, int last) {
        if (boundCount == bounds.length) {
            bounds = Arrays.copyOf(bounds, 2 * boundCount);
        }
        bounds[boundCount++] = first;
        bounds[boundCount++] = last;
        return this;
    }

    SymbolSet addClass(NamedClass named) {
        boolean cased = named == NamedClass.UPPER || named == NamedClass.LOWER;
        classes.add(ignoreCase && cased ? NamedClass.ALPHA : named);
        return this;
    }

    boolean contains(int symbol) {
        if (symbol >= Utf8.STRAY) {
            return !negated && lists(symbol);
        }
        return (lists(symbol) || (ignoreCase && listsOtherCase(symbol))) != negated;
    }

    /** Whether the set holds either every character past ASCII or none, and no stray byte. */
    boolean treatsNonAsciiAlike() {
        for (NamedClass named : classes) {
            if (!named.isAscii()) {
                return false;
            }
        }
        for (int i = 0; i < boundCount; i++) {
            if (bounds[i] >= 0x80) {
                return false;
            }
        }
        // The dotless i and the long s have capitals in ASCII.
        return contains(0x131) == negated && contains(0x17F) == negated;
    }

    boolean listsStrays() {
        for (int i = 0; i < boundCount; i++) {
            if (bounds[i] >= Utf8.STRAY) {
                return true;
            }
        }
        return false;
    }

    boolean isAscii() {
        return !negated && treatsNonAsciiAlike();
    }

    private boolean listsOtherCase(int symbol) {
        if (!utf8 && symbol >= 0x80) {
            return false;
        }
        int upper = Character.toUpperCase(symbol);
        int lower = Character.toLowerCase(upper);
        return lists(upper) || (Character.toUpperCase(lower) == upper && lists(lower));
    }

    private boolean lists(int symbol) {
        for (int i = 0; i < boundCount; i += 2) {
            if (symbol >= bounds[i] && symbol <= bounds[i + 1]) {
                return true;
            }
        }
        for (int i = 0; i < classes.size(); i++) {
            if (classes.get(i).contains(symbol, utf8)) {
                return true;
            }
        }
        return false;
    }
}
