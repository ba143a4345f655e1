package dev.refrain.markup.internal;

import java.util.StringJoiner;

/** Flags, size and colour packed in an int. A blank's style leaves open what it does not show. */
final class Style {
    /** The size at the top level, which no tag can set. */
    static final int ROOT_SIZE = 10;

    /** The colour at the top level, which no tag can set. */
    static final int ROOT_COLOUR = 8;

    /** The colour of a blank that is not underlined. */
    static final int ANY_COLOUR = 9;

    static final int ROOT = of(Flags.PLAIN, ROOT_SIZE, ROOT_COLOUR);

    /** Every style is a number below this. */
    static final int LIMIT = 1 << 15;

    private Style() {}

    static int of(int flags, int size, int colour) {
        return flags | size << 7 | colour << 11;
    }

    static int flags(int style) {
        return style & 127;
    }

    static int size(int style) {
        return style >> 7 & 15;
    }

    static int colour(int style) {
        return style >> 11;
    }

    static boolean isBlank(int style) {
        return Flags.isBlank(flags(style));
    }

    static boolean isTypewriter(int style) {
        return (Flags.plainest(flags(style)) & Flags.TYPEWRITER) != 0;
    }

    /** The style inside {@code tag}, where {@code style} holds around it. */
    static int inside(int tag, int style) {
        if (tag >= Tag.FIRST_COLOUR) {
            return of(flags(style), size(style), tag - Tag.FIRST_COLOUR);
        }
        if (tag >= Tag.FIRST_SIZE) {
            return of(flags(style), tag - Tag.FIRST_SIZE, colour(style));
        }
        return of(Flags.inside(tag, flags(style)), size(style), colour(style));
    }

    /** What a blank shows of the style of ink. */
    static int onBlank(int style) {
        int colour = Flags.underline(flags(style)) == 0 ? ANY_COLOUR : colour(style);
        return of(Flags.onBlank(flags(style)), size(style), colour);
    }

    /** The tags that give the style at the top level, such as {@code B U 3}, or {@code plain}. */
    static String describe(int style) {
        StringJoiner names = new StringJoiner(" ").setEmptyValue("plain");
        int colour = colour(style) == ANY_COLOUR ? ROOT_COLOUR : colour(style);
        int target = of(Flags.plainest(flags(style)), size(style), colour);
        for (int reached = ROOT; reached != target; ) {
            int tag = firstTag(reached, target);
            names.add(Tag.name(tag));
            reached = inside(tag, reached);
        }
        return names.toString();
    }

    /** The first tag of a cheapest route between two different styles of ink. */
    static int firstTag(int from, int to) {
        if (flags(from) != flags(to)) {
            return FlagRoutes.firstTag(flags(from), flags(to));
        }
        return size(from) != size(to) ? Tag.FIRST_SIZE + size(to) : Tag.FIRST_COLOUR + colour(to);
    }
}
