package dev.refrain.internal.phrasebook.page;

/**
 * The settings of a page's model, which the page records.
 *
 * @param thorough whether to use twice the contexts: smaller, and slower both ways
 * @param shelfBits the logarithm of the number of shelves
 * @param headStart what frequency counts for against recency; 0 suits text that keeps changing its subject
 */
record PageStyle(boolean thorough, int shelfBits, int headStart) {
    static final int MAX_HEAD_START = 1 << 20;
}
