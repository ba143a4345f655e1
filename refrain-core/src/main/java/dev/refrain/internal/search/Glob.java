package dev.refrain.internal.search;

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
        if (pattern[at] == '\\' && at + 1 < pattern.length) {
            return pattern[at + 1] == character ? at + 2 : NO_MATCH;
        }
        if (pattern[at] == '[') {
            boolean negated = at + 1 < pattern.length && (pattern[at + 1] == '!' || pattern[at + 1] == '^');
            int first = at + (negated ? 2 : 1);
            boolean listed = false;
            for (int i = first; i < pattern.length; i++) {
                if (pattern[i] == ']' && i > first) {
                    return listed != negated ? i + 1 : NO_MATCH;
                }
                int low = pattern[i];
                if (i + 2 < pattern.length && pattern[i + 1] == '-' && pattern[i + 2] != ']') {
                    i += 2;
                }
                listed |= character >= low && character <= pattern[i];
            }
        }
        return pattern[at] == '?' || pattern[at] == character ? at + 1 : NO_MATCH;
    }

    private static int[] codePoints(String text) {
        int[] points = new int[text.codePointCount(0, text.length())];
        for (int i = 0, at = 0; i < points.length; at += Character.charCount(points[i++])) {
            points[i] = text.codePointAt(at);
        }
        return points;
    }
}
