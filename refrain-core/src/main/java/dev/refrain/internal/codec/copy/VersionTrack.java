package dev.refrain.internal.codec.copy;

/**
 * The distance at which a new version runs along an old one: that which has matched most bytes lately. A look-alike
 * that is nearer often takes the lead for a while, as among generated files, and this is the way back when it ends.
 */
final class VersionTrack {
    /** Insertions and deletions move the track by less than this. */
    private static final long DRIFT = 1 << 20;

    /** In bytes matched. It bounds how long a track is still tried once the text has left it for good. */
    private static final long MAX_CREDIT = 1 << 24;

    private static final int MISS_COST = 1 << 12;

    private long distance;
    private long credit;

    /** The track's distance, or 0 if there is none. */
    long distance() {
        return credit > 0 ? distance : 0;
    }

    boolean isNear(long matchDistance) {
        return credit > 0 && Math.abs(matchDistance - distance) < DRIFT;
    }

    /** Takes a long match with far text. */
    void vote(long matchDistance, int length) {
        boolean agrees = isNear(matchDistance);
        credit = Math.min(MAX_CREDIT, credit + (agrees ? length : -length));
        if (agrees || credit <= 0) {
            distance = matchDistance;
            credit = Math.max(credit, length);
        }
    }

    /** Says that the track was tried in vain. */
    void miss() {
        credit -= MISS_COST;
    }
}
