package dev.refrain.internal.codec.phrasebook;

/** Recognises bytes that are not worth a phrase search, such as those already compressed or encrypted. */
final class Noise {
    private static final int LEAST_BYTES = 1 << 16;

    private Noise() {}

    /** Whether pairs of neighbouring bytes coincide hardly more often than they would by chance. */
    static boolean isNoise(byte[] bytes) {
        if (bytes.length < LEAST_BYTES) {
            return false;
        }
        char[] counts = new char[1 << 16];
        long coincidences = 0;
        long samples = 0;
        // An odd step meets every field of a record.
        for (int at = 1; at < bytes.length; at += 5) {
            coincidences += counts[(bytes[at - 1] & 0xFF) << 8 | (bytes[at] & 0xFF)]++;
            samples++;
        }
        return coincidences * counts.length < samples * samples / 2 * 5 / 4;
    }
}
