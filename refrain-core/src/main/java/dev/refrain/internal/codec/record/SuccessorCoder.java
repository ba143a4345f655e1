package dev.refrain.internal.codec.record;

/** Codes which of a state's successors comes next, in contexts that the caller has set. */
final class SuccessorCoder {
    static final int SETS = 10;

    /** Among more successors than this, the likely ones are asked about first. */
    private static final int FEW = 4;

    final Successors successors;
    private final ContextMixer mixer;
    private final boolean[] taken;

    /** For each state, the place after the last one that was taken for the first time. */
    private final int[] untried;

    SuccessorCoder(Successors successors, ContextMixer mixer) {
        this.successors = successors;
        this.mixer = mixer;
        taken = new boolean[successors.edgeCount()];
        untried = new int[successors.states()];
    }

    /**
     * Codes a place among two or more successors.
     *
     * @param expected a place that is predicted, or -1
     * @param trust how far the prediction is trusted, from 0 to 3
     */
    int code(int state, int place, int expected, int trust) {
        int count = successors.count(state);
        if (count <= FEW) {
            return mixer.index(place, count, expected < 0 ? 0 : 1 + trust / 2);
        }
        int fresh = untried[state];
        if (expected >= 0 && mixer.flag(place == expected, -2 - trust, 3 + trust)) {
            return expected;
        }
        if (fresh < count && !taken[successors.edge(state, fresh)] && mixer.flag(place == fresh, -1, 7)) {
            place = fresh;
        } else {
            place = mixer.index(place, count, expected < 0 ? 8 : 9);
        }
        int edge = successors.edge(state, place);
        if (!taken[edge]) {
            taken[edge] = true;
            untried[state] = place + 1;
        }
        return place;
    }
}
