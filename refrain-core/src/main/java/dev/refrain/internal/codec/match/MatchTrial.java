package dev.refrain.internal.codec.match;

import java.io.InterruptedIOException;
import java.util.Arrays;

/** Codes a page as matches to rival its phrases. The careful parse is slow, so a quick one first shows if it might win. */
public final class MatchTrial {
    /** A quick parse under this many times the phrases' size is worth a careful one, and one over the next is not. */
    private static final double HOPEFUL_RATIO = 1.1;

    private static final double HOPELESS_RATIO = 1.6;
    private static final int SAMPLE_BYTES = 1 << 16;

    private MatchTrial() {}

    /** The smallest coding that was tried. */
    public static byte[] write(byte[] text, int phraseBytes, int depth) throws InterruptedIOException {
        byte[] quick = QuickParser.write(text);
        double ratio = quick.length / (double) phraseBytes;
        boolean worthSampling = ratio > HOPEFUL_RATIO && text.length > SAMPLE_BYTES;
        if (ratio > HOPELESS_RATIO || (worthSampling && ratio * carefulShare(text, depth) > 1)) {
            return quick;
        }
        byte[] careful = CarefulParser.write(text, depth);
        return careful.length < quick.length ? careful : quick;
    }

    /** On a sample, the careful parse's size beside the quick one's: little less for prose, and a third for a table. */
    private static double carefulShare(byte[] text, int depth) throws InterruptedIOException {
        int from = (text.length - SAMPLE_BYTES) / 2;
        byte[] sample = Arrays.copyOfRange(text, from, from + SAMPLE_BYTES);
        return CarefulParser.write(sample, depth).length / (double) QuickParser.write(sample).length;
    }
}
