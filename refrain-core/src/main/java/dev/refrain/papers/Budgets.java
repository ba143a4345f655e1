package dev.refrain.papers;

import dev.refrain.Options;
import dev.refrain.internal.Budget;

/** The internal form of the options' limits, which only their own package can ask them for. */
final class Budgets {
    private Budgets() {}

    static Budget of(Options options) {
        return new Budget(options.memory(), options.threads(), options.maxSize());
    }
}
