package dev.refrain.internal.codec.lz;

/**
 * What a level spends on a page.
 *
 * @param depth the sources tried in each chain
 * @param paths the paths kept to each place
 * @param offers how many of the longest matches found at a place are priced
 * @param cut how many shorter lengths of a match are priced
 * @param slackBits how much dearer a path may be than one that has got further
 * @param tableBits the size of the model's tables; small ones stay in the processor's cache
 */
record ParseEffort(int depth, int paths, int offers, int cut, int slackBits, int tableBits) {
    /** A page of at most this size takes little time anyway, and is parsed as at a higher level. */
    private static final int SMALL_PAGE_BYTES = 1 << 19;

    /** A larger page gives up about 1% of its size for a quarter of its time. */
    private static final int LARGE_PAGE_BYTES = 4 << 20;

    static ParseEffort of(int level, int length) {
        if (level >= 8) {
            return new ParseEffort(level == 8 ? 24 : 48, level - 5, 5, 2, 2, 19);
        }
        if (level == 7 || (level == 6 && length <= SMALL_PAGE_BYTES)) {
            return new ParseEffort(16, 2, 3, 1, 0, 18);
        }
        if (level >= 5 && length > LARGE_PAGE_BYTES) {
            return new ParseEffort(4, 1, 1, 0, -1, 17);
        }
        return level >= 5 ? new ParseEffort(8, 1, 2, 0, 0, 17) : new ParseEffort(4, 1, 1, 0, -2, 16);
    }
}
