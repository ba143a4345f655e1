package dev.refrain.internal.codec.copy;

/** The latest distinct distances, newest first: after an edit, copying nearly always resumes at or near one. */
final class RecentDistances {
    static final int COUNT = 4;

    /** A slot that nothing has filled yet holds 1. */
    private final long[] distances = {1, 1, 1, 1};

    long get(int age) {
        return distances[age];
    }

    /** The age of the distance nearest to one. */
    int nearest(long distance) {
        int best = 0;
        for (int age = 1; age < COUNT; age++) {
            // An older one must be much nearer to pay for naming it.
            if (Math.abs(distances[age] - distance) < (Math.abs(distances[best] - distance) + 3) >> 2) {
                best = age;
            }
        }
        return best;
    }

    /** Puts a distance first. It replaces its equal if there is one, and else the oldest. */
    void use(long distance) {
        int age = 0;
        while (age < COUNT - 1 && distances[age] != distance) {
            age++;
        }
        System.arraycopy(distances, 0, distances, 1, age);
        distances[0] = distance;
    }

    RecentDistances after(long distance) {
        RecentDistances next = new RecentDistances();
        System.arraycopy(distances, 0, next.distances, 0, COUNT);
        next.use(distance);
        return next;
    }
}
