package dev.refrain.internal.base.regex;

import java.util.List;

/** A parsed expression. The parser bounds the depth, so code may recurse over one. */
sealed interface Expression {
    int UNBOUNDED = -1;

    record Literal(int symbol) implements Expression {}

    record OneOf(SymbolSet symbols) implements Expression {}

    record Check(Assertion assertion) implements Expression {}

    record Sequence(List<Expression> parts) implements Expression {}

    record Choice(List<Expression> options) implements Expression {}

    record Repeat(Expression body, int min, int max) implements Expression {}
}
