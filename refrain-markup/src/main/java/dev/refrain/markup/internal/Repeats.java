package dev.refrain.markup.internal;

/** For each token, the longest run of styles from it that also starts earlier. Quadratic time. */
final class Repeats {
    private final int[] lengths;
    private final int[] sources;

    Repeats(int[] styles) {
        lengths = new int[styles.length];
        sources = new int[styles.length];
        for (int distance = 1; distance < styles.length; distance++) {
            int run = 0;
            for (int start = styles.length - 1; start >= distance; start--) {
                run = styles[start] == styles[start - distance] ? run + 1 : 0;
                if (run > lengths[start]) {
                    lengths[start] = run;
                    sources[start] = start - distance;
                }
            }
        }
    }

    int length(int start) {
        return lengths[start];
    }

    /** Where the run from {@code start} is found earlier. */
    int source(int start) {
        return sources[start];
    }

    /** The splits of all distinct spans. */
    long distinctSplits() {
        long splits = 0;
        for (int start = 0; start < lengths.length; start++) {
            long longest = (long) lengths.length - start;
            splits += (longest * (longest - 1) - lengths[start] * (lengths[start] - 1L)) / 2;
        }
        return splits;
    }
}
