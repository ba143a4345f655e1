package dev.refrain.internal.base.regex;

import dev.refrain.RefrainException;
import java.io.ByteArrayOutputStream;

/** Rewrites a POSIX basic expression, as GNU grep reads it, into the extended one that means the same. */
final class BasicSyntax {
    private static final int END = -1;

    private final byte[] pattern;
    private final ByteArrayOutputStream extended = new ByteArrayOutputStream();
    private int at;
    private int openGroups;

    /** Whether nothing has been read since the start, a {@code \(} or a {@code \|}: only there is ^ an anchor. */
    private boolean startsBranch = true;

    /** Whether the branch has nothing yet but anchors, so that an operator stands for itself. */
    private boolean nothingToRepeat = true;

    private BasicSyntax(byte[] pattern) {
        this.pattern = pattern;
    }

    static byte[] toExtended(byte[] pattern) throws RefrainException {
        BasicSyntax syntax = new BasicSyntax(pattern);
        while (syntax.peek(0) != END) {
            syntax.rewriteOne();
        }
        if (syntax.openGroups > 0) {
            throw ExpressionParser.invalid("unmatched \\(; in a basic expression the character is a plain (");
        }
        return syntax.extended.toByteArray();
    }

    private void rewriteOne() throws RefrainException {
        int next = pattern[at++] & 0xFF;
        boolean first = startsBranch;
        startsBranch = false;
        if (next == '\\' && peek(0) != END) {
            escape(pattern[at++] & 0xFF);
        } else if ((next == '^' && first) || (next == '$' && endsBranch()) || (next == '*' && !nothingToRepeat)) {
            extended.write(next);
        } else if (next == '[') {
            copyBracket();
        } else {
            atom(next, "^$*+?(){}|".indexOf(next) >= 0);
        }
    }

    private void escape(int next) throws RefrainException {
        if (next == '(' || next == '|') {
            openGroups += next == '(' ? 1 : 0;
            extended.write(next);
            startsBranch = true;
            nothingToRepeat = true;
        } else if (next == ')') {
            if (--openGroups < 0) {
                throw ExpressionParser.invalid("unmatched \\); in a basic expression the character is a plain )");
            }
            atom(next, false);
        } else if ((next == '+' || next == '?') && !nothingToRepeat) {
            extended.write(next);
        } else if (next == '{' && !nothingToRepeat) {
            copyInterval();
        } else {
            boolean keepsStart = nothingToRepeat && "<>bB`'".indexOf(next) >= 0;
            atom(next, true);
            nothingToRepeat = keepsStart;
        }
    }

    private void atom(int value, boolean escaped) {
        if (escaped) {
            extended.write('\\');
        }
        extended.write(value);
        nothingToRepeat = false;
    }

    private boolean endsBranch() {
        return peek(0) == END || (peek(0) == '\\' && (peek(1) == ')' || peek(1) == '|'));
    }

    private void copyInterval() throws RefrainException {
        int from = at - 1;
        int commas = 0;
        while ((peek(0) >= '0' && peek(0) <= '9') || (peek(0) == ',' && commas++ == 0)) {
            at++;
        }
        if (peek(0) != '\\' || peek(1) != '}') {
            throw ExpressionParser.invalid(
                    "an interval is written \\{2,5\\}; in a basic expression the brace is a plain {");
        }
        extended.write(pattern, from, at - from);
        extended.write('}');
        at += 2;
    }

    /** Both syntaxes have the same brackets. The parser reports one that never closes. */
    private void copyBracket() {
        int from = at - 1;
        at += peek(0) == '^' ? 1 : 0;
        at += peek(0) == ']' ? 1 : 0;
        while (peek(0) != END && peek(0) != ']') {
            int mark = peek(1);
            if (peek(0) == '[' && (mark == ':' || mark == '.' || mark == '=')) {
                at += 2;
                while (peek(0) != END && !(peek(0) == mark && peek(1) == ']')) {
                    at++;
                }
                at++;
            }
            at++;
        }
        at = Math.min(at + 1, pattern.length);
        extended.write(pattern, from, at - from);
        nothingToRepeat = false;
    }

    private int peek(int ahead) {
        return at + ahead < pattern.length ? pattern[at + ahead] & 0xFF : END;
    }
}
