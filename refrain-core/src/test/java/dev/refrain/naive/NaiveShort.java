package dev.refrain.naive;

/** A page of the kind short, from docs/format/short.md. */
final class NaiveShort {
    private static final int[] VOTES = {16, 256, 1024, 4096, 8192, 16_384, 32_768};

    private NaiveShort() {}

    static byte[] decode(byte[] part, int length) {
        Coder coder = new Coder(part);
        Tape text = new Tape(length);
        while (text.length() < length) {
            long[] weights = weights(text);
            int value = 0;
            for (int half = 128; half > 0; half /= 2) {
                long ones = sum(weights, value + half, half);
                long all = ones + sum(weights, value, half);
                value += half * coder.bit((int) (1 + 65_534 * ones / all));
            }
            text.add(value);
        }
        return text.whole();
    }

    private static long[] weights(Tape text) {
        long[] weights = new long[256];
        for (int b = 0; b < 256; b++) {
            weights[b] = b == ' ' || (b >= 'a' && b <= 'z') ? 16 : b == '\n' || (b >= 33 && b <= 126) ? 6 : 1;
        }
        int end = text.length();
        for (int place = Math.max(0, end - 256); place < end; place++) {
            int same = 0;
            while (same < 6 && same < place && text.get(place - 1 - same) == text.get(end - 1 - same)) {
                same++;
            }
            weights[text.get(place)] += VOTES[same];
        }
        return weights;
    }

    private static long sum(long[] weights, int from, int count) {
        long sum = 0;
        for (int b = from; b < from + count; b++) {
            sum += weights[b];
        }
        return sum;
    }
}
