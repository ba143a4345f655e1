package dev.refrain.internal.codec.fasta.part;

/** Converts between probabilities out of 65,536 and their log-odds, in units of 1/256. */
final class Logistic {
    private static final int LIMIT = 2047;
    private static final int[] SQUASH = new int[2 * LIMIT + 1];
    private static final short[] STRETCH = new short[4096];

    static {
        int filled = 0;
        for (int odds = -LIMIT; odds <= LIMIT; odds++) {
            int probability = (int) (65_536 / (1 + StrictMath.exp(-odds / 256.0)));
            SQUASH[odds + LIMIT] = probability;
            while (filled < STRETCH.length && (16 * filled + 8 <= probability || odds == LIMIT)) {
                STRETCH[filled++] = (short) odds;
            }
        }
    }

    private Logistic() {}

    static int squash(int odds) {
        return SQUASH[Math.max(-LIMIT, Math.min(LIMIT, odds)) + LIMIT];
    }

    static int stretch(int probability) {
        return STRETCH[probability >> 4];
    }
}
