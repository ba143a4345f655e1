package dev.refrain.internal.job.search;

/** What a search has to tell of the lines that it selects. */
enum Demand {
    COUNT,
    LINES,
    /** The lines, and the text around them. */
    CONTEXT
}
