package dev.refrain.markup.internal;

/**
 * The part of a style that is neither size nor colour, as a small number.
 *
 * <p>Numbers below {@link #DEFINITE} are the 96 combinations that ink can have. The eight after
 * them are what a blank shows, {@code TT} and the underline, and stand for every definite
 * combination that agrees on those two.
 */
final class Flags {
    static final int PLAIN = 0;
    static final int DEFINITE = 96;
    static final int COUNT = 104;

    static final int BOLD = 1;
    static final int ITALIC = 2;
    static final int TYPEWRITER = 4;
    static final int EMPHASIS = 32;
    static final int STRONG = 64;

    private static final int UNDERLINE_STEP = 8;
    private static final int DEEPEST_UNDERLINE = 3;
    private static final int SHOWN_ON_BLANK = TYPEWRITER | DEEPEST_UNDERLINE * UNDERLINE_STEP;

    private Flags() {}

    /** The flags inside {@code tag}, where definite {@code flags} hold around it. */
    static int inside(int tag, int flags) {
        return switch (tag) {
            case Tag.B -> flags | BOLD;
            case Tag.I -> flags | ITALIC;
            case Tag.TT -> flags | TYPEWRITER;
            case Tag.S -> (flags | STRONG) & ~EMPHASIS;
            case Tag.EM -> (flags & STRONG) != 0 ? flags : flags ^ EMPHASIS;
            case Tag.U -> underline(flags) == DEEPEST_UNDERLINE ? flags : flags + UNDERLINE_STEP;
            case Tag.PL -> PLAIN;
            default -> flags;
        };
    }

    static boolean isBlank(int flags) {
        return flags >= DEFINITE;
    }

    /** What a blank shows of definite {@code flags}. */
    static int onBlank(int flags) {
        return DEFINITE + (flags & SHOWN_ON_BLANK) / TYPEWRITER;
    }

    /** The plainest definite flags that {@code flags} stand for. */
    static int plainest(int flags) {
        return isBlank(flags) ? (flags - DEFINITE) * TYPEWRITER : flags;
    }

    static int underline(int flags) {
        return (plainest(flags) & SHOWN_ON_BLANK) / UNDERLINE_STEP;
    }
}
