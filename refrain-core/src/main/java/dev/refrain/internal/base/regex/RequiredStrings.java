package dev.refrain.internal.base.regex;

import dev.refrain.internal.base.regex.Expression.Check;
import dev.refrain.internal.base.regex.Expression.Choice;
import dev.refrain.internal.base.regex.Expression.Literal;
import dev.refrain.internal.base.regex.Expression.Repeat;
import dev.refrain.internal.base.regex.Expression.Sequence;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What every matching line holds: all of some strings, and from each of some choices what one option requires. Under
 * a regex that ignores case, the strings stand for themselves with their ASCII letters in either case. Immutable.
 */
public final class RequiredStrings {
    /** The only characters past ASCII whose capitals are in ASCII: the dotless i and the long s. */
    private static final byte[][] ODD_SPELLINGS = {{(byte) 0xC4, (byte) 0xB1}, {(byte) 0xC5, (byte) 0xBF}};

    /** What is known of a text without reading it. */
    public interface Oracle {
        /** False only if the text does not hold the string, whatever the case of its ASCII letters. */
        boolean mayHold(byte[] string);
    }

    private final boolean utf8;
    private final boolean ignoreCase;

    /** Whether the strings hold only for a text without the {@link #ODD_SPELLINGS}, and are the longer for it. */
    private final boolean assumesPlainSpelling;

    private final List<byte[]> strings = new ArrayList<>();
    private final List<List<RequiredStrings>> choices = new ArrayList<>();

    private RequiredStrings(List<Expression> goals, boolean utf8, boolean ignoreCase, boolean forOracles) {
        this.utf8 = utf8;
        this.ignoreCase = ignoreCase;
        assumesPlainSpelling = forOracles && utf8 && ignoreCase;
        ByteArrayOutputStream run = new ByteArrayOutputStream();
        for (Expression goal : goals) {
            visit(goal, run, forOracles);
            endRun(run);
        }
    }

    static RequiredStrings of(List<Expression> goals, boolean utf8, boolean ignoreCase) {
        return new RequiredStrings(goals, utf8, ignoreCase, true);
    }

    /** The longest string that every matching line holds, if it is worth skipping to. */
    static @Nullable Needle needle(List<Expression> goals, boolean utf8, boolean ignoreCase) {
        byte[] longest = {};
        for (byte[] string : new RequiredStrings(goals, utf8, ignoreCase, false).strings) {
            longest = string.length > longest.length ? string : longest;
        }
        return longest.length < Needle.MIN_LENGTH ? null : new Needle(longest, ignoreCase);
    }

    /** False only if no part of the text that an oracle speaks for can match. */
    public boolean mayMatch(Oracle text) {
        return areHeld(text)
                || (assumesPlainSpelling && (text.mayHold(ODD_SPELLINGS[0]) || text.mayHold(ODD_SPELLINGS[1])));
    }

    private boolean areHeld(Oracle text) {
        for (byte[] string : strings) {
            if (!text.mayHold(string)) {
                return false;
            }
        }
        for (List<RequiredStrings> options : choices) {
            if (!isAnyHeld(options, text)) {
                return false;
            }
        }
        return true;
    }

    private static boolean isAnyHeld(List<RequiredStrings> options, Oracle text) {
        for (RequiredStrings option : options) {
            if (option.areHeld(text)) {
                return true;
            }
        }
        return false;
    }

    private void visit(Expression expression, ByteArrayOutputStream run, boolean followsChoices) {
        if (expression instanceof Literal literal && hasOneSpelling(literal.symbol())) {
            append(literal.symbol(), run);
        } else if (expression instanceof Sequence sequence) {
            for (Expression part : sequence.parts()) {
                visit(part, run, followsChoices);
            }
        } else if (expression instanceof Choice choice && choice.options().size() == 1) {
            visit(choice.options().get(0), run, followsChoices);
        } else if (expression instanceof Choice choice && followsChoices) {
            endRun(run);
            List<RequiredStrings> options = new ArrayList<>();
            for (Expression option : choice.options()) {
                options.add(of(List.of(option), utf8, ignoreCase));
            }
            choices.add(options);
        } else if (expression instanceof Repeat repeat && repeat.min() > 0) {
            visit(repeat.body(), run, followsChoices);
            endRun(run);
        } else if (!(expression instanceof Check)) {
            endRun(run);
        }
    }

    /** Apart from the case of ASCII letters. */
    private boolean hasOneSpelling(int symbol) {
        if (!ignoreCase || !utf8) {
            return true;
        }
        int folded = SymbolSet.fold(symbol, true);
        return symbol < 0x80 && (assumesPlainSpelling || (folded != 'I' && folded != 'S'));
    }

    private void append(int symbol, ByteArrayOutputStream run) {
        if (symbol >= Utf8.STRAY) {
            run.write(symbol - Utf8.STRAY);
        } else if (utf8 && symbol >= 0x80) {
            run.writeBytes(Character.toString(symbol).getBytes(StandardCharsets.UTF_8));
        } else {
            run.write(symbol);
        }
    }

    private void endRun(ByteArrayOutputStream run) {
        if (run.size() > 0) {
            strings.add(run.toByteArray());
        }
        run.reset();
    }
}
