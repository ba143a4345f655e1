package dev.refrain.internal.job.search;

import dev.refrain.internal.base.regex.NamedClass;

/** A shell wildcard for member names, as grep's {@code --include} takes: {@code * ? [...]} and backslash. */
public final class Glob {
    private static final int NO_MATCH = -1;

    private final int[] pattern;

    public Glob(String pattern) {
        this.pattern = codePoints(pattern);
    }

    /** Whether it matches the whole name, or all that follows one of its slashes. */
    public boolean matches(String name) {
        int[] text = codePoints(name);
        for (int from = 0; from <= text.length; from++) {
            if ((from == 0 || text[from - 1] == '/') && matchesFrom(text, from)) {
                return true;
            }
        }
        return false;
    }

    /** Only the latest star ever needs to take more, so nothing is retried twice. */
    private boolean matchesFrom(int[] text, int at) {
        int next = 0;
        int afterStar = NO_MATCH;
        int starEnd = at;
        while (at < text.length || next < pattern.length) {
            if (next < pattern.length && pattern[next] == '*') {
                afterStar = ++next;
                starEnd = at;
                continue;
            }
            next = at < text.length && next < pattern.length ? afterOne(next, text[at++]) : NO_MATCH;
            if (next == NO_MATCH) {
                if (afterStar == NO_MATCH || starEnd == text.length) {
                    return false;
                }
                next = afterStar;
                at = ++starEnd;
            }
        }
        return true;
    }

    /** Where the pattern goes on if its item at {@code at} matches a character. */
    private int afterOne(int at, int character) {
        if (pattern[at] == '[') {
            return afterBracket(at, character);
        }
        int last = unescaped(at);
        return pattern[at] == '?' || pattern[last] == character ? last + 1 : NO_MATCH;
    }

    private int afterBracket(int at, int character) {
        boolean negated = has(at + 1, '!') || has(at + 1, '^');
        int first = at + (negated ? 2 : 1);
        boolean listed = false;
        for (int i = first; i < pattern.length; i++) {
            if (pattern[i] == ']' && i > first) {
                return listed != negated ? i + 1 : NO_MATCH;
            }
            int nameEnd = endOfClassName(i);
            if (nameEnd != NO_MATCH) {
                NamedClass named = NamedClass.named(new String(pattern, i + 2, nameEnd - i - 2));
                if (named == null) {
                    return NO_MATCH;
                }
                listed |= named.contains(character, true);
                i = nameEnd + 1;
            } else {
                i = unescaped(i);
                int low = pattern[i];
                if (has(i + 1, '-') && i + 2 < pattern.length && pattern[i + 2] != ']') {
                    i = unescaped(i + 2);
                }
                listed |= character >= low && character <= pattern[i];
            }
        }
        // A bracket that never closes stands for itself.
        return character == '[' ? at + 1 : NO_MATCH;
    }

    /** Where the name ends, if a {@code [:name:]} starts here. */
    private int endOfClassName(int at) {
        if (!has(at, '[') || !has(at + 1, ':')) {
            return NO_MATCH;
        }
        int end = at + 2;
        while (end < pattern.length && pattern[end] >= 'a' && pattern[end] <= 'z') {
            end++;
        }
        return has(end, ':') && has(end + 1, ']') ? end : NO_MATCH;
    }

    /** Steps over a backslash that has a character after it. */
    private int unescaped(int at) {
        return pattern[at] == '\\' && at + 1 < pattern.length ? at + 1 : at;
    }

    private boolean has(int at, char expected) {
        return at < pattern.length && pattern[at] == expected;
    }

    private static int[] codePoints(String text) {
        int[] points = new int[text.codePointCount(0, text.length())];
        for (int i = 0, at = 0; i < points.length; at += Character.charCount(points[i++])) {
            points[i] = text.codePointAt(at);
        }
        return points;
    }
}
