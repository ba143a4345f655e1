package dev.refrain.cli;

import dev.refrain.Options;

/** The options that choose the level. */
public final class Effort {
    public static final Option LEVEL =
            Option.digits("-1 ... -9", "effort of phrasebook, from fastest to smallest (default 6)");
    private static final Option FAST = Option.flag("--fast", "the same as -1");
    private static final Option BEST = Option.flag("--best", "the same as -9");

    private Effort() {}

    public static Option[] all() {
        return new Option[] {LEVEL, FAST, BEST};
    }

    public static int level(Arguments arguments) throws UsageException {
        Option effort = arguments.lastOf(LEVEL, FAST, BEST);
        if (effort == LEVEL) {
            return (int) Sizes.parseNumber(arguments.text(LEVEL, ""), 1, 9, "the level");
        }
        return effort == null ? Options.defaults().level() : effort == FAST ? 1 : 9;
    }
}
