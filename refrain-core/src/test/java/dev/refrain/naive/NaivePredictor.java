package dev.refrain.naive;

import java.util.HashMap;
import java.util.Map;

/** A predictor of docs/format/phrases.md. */
final class NaivePredictor {
    private static final int[] TABLE = new int[2048];

    static {
        long odds = 1_069_555_701;
        for (int s = 0; s < 1024; s++) {
            int z = (int) ((odds << 16) / (odds + (1 << 30)));
            TABLE[1024 + s] = 65_536 - z;
            TABLE[1023 - s] = z;
            odds = (odds * 1_065_385_899) >> 30;
        }
    }

    private final Map<Integer, Integer> cells = new HashMap<>();
    private final Coder coder;
    private final int[] lasting;
    private final int[] early;

    NaivePredictor(Coder coder, int[] lasting, int[] early) {
        this.coder = coder;
        this.lasting = lasting;
        this.early = early;
    }

    int predict(int[] contexts, int bits, int offset) {
        int node = 1;
        for (int step = 0; step < bits; step++) {
            int[] c = new int[6];
            int sum = 0;
            for (int i = 0; i < c.length; i++) {
                c[i] = cells.getOrDefault(contexts[i] + offset + node, 0);
                sum += c[i];
            }
            int chance = TABLE[Math.min(2047, Math.max(0, (sum >> 15) + 1024))];
            int bit = coder.bit(chance);
            int error = (bit == 1 ? 65_514 : 22) - chance;
            c[5] -= (c[5] >> 4) & -64;
            for (int i = 0; i < c.length; i++) {
                int age = c[i] & 63;
                int rate = lasting[i] + 3 * early[i] / (3 + age);
                cells.put(contexts[i] + offset + node, c[i] + 64 * ((error * rate + 512) >> 10) + (age < 63 ? 1 : 0));
            }
            node = 2 * node + bit;
        }
        return node - (1 << bits);
    }
}
