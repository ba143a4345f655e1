package dev.refrain.internal.base.regex;

import dev.refrain.internal.base.regex.Expression.Check;
import dev.refrain.internal.base.regex.Expression.Choice;
import dev.refrain.internal.base.regex.Expression.Literal;
import dev.refrain.internal.base.regex.Expression.Repeat;
import dev.refrain.internal.base.regex.Expression.Sequence;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds a long string that every matching line holds, so that lines without it can be skipped. */
final class RequiredString {
    private final boolean utf8;
    private final boolean ignoreCase;
    private final ByteArrayOutputStream run = new ByteArrayOutputStream();
    private byte[] longest = new byte[0];

    private RequiredString(boolean utf8, boolean ignoreCase) {
        this.utf8 = utf8;
        this.ignoreCase = ignoreCase;
    }

    static @Nullable Needle of(List<Expression> goals, boolean utf8, boolean ignoreCase) {
        RequiredString finder = new RequiredString(utf8, ignoreCase);
        for (Expression goal : goals) {
            finder.visit(goal);
            finder.endRun();
        }
        return finder.longest.length < Needle.MIN_LENGTH ? null : new Needle(finder.longest, ignoreCase);
    }

    private void visit(Expression expression) {
        if (expression instanceof Literal literal && hasOneSpelling(literal.symbol())) {
            append(literal.symbol());
        } else if (expression instanceof Sequence sequence) {
            for (Expression part : sequence.parts()) {
                visit(part);
            }
        } else if (expression instanceof Choice choice && choice.options().size() == 1) {
            visit(choice.options().get(0));
        } else if (expression instanceof Repeat repeat && repeat.min() > 0) {
            visit(repeat.body());
            endRun();
        } else if (!(expression instanceof Check)) {
            endRun();
        }
    }

    /** Apart from the case of ASCII letters, which the needle ignores itself. */
    private boolean hasOneSpelling(int symbol) {
        if (!ignoreCase || !utf8) {
            return true;
        }
        int folded = SymbolSet.fold(symbol, true);
        return symbol < 0x80 && folded != 'I' && folded != 'S';
    }

    private void append(int symbol) {
        if (symbol >= Utf8.STRAY) {
            run.write(symbol - Utf8.STRAY);
        } else if (utf8 && symbol >= 0x80) {
            run.writeBytes(Character.toString(symbol).getBytes(StandardCharsets.UTF_8));
        } else {
            run.write(symbol);
        }
    }

    private void endRun() {
        if (run.size() > longest.length) {
            longest = run.toByteArray();
        }
        run.reset();
    }
}
