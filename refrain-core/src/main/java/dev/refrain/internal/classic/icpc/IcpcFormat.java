package dev.refrain.internal.classic.icpc;

import java.nio.charset.StandardCharsets;

/** The constants of "File Compression", from the ACM ICPC Japan Domestic Contest of 2000. */
final class IcpcFormat {
    static final int MIN_MATCH = 7;
    static final String DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    static final int DIGIT_BITS = 6;

    /** The line after each output segment. No segment holds it, since a run that long becomes a reference. */
    static final byte[] SEPARATOR = "+".repeat(72).getBytes(StandardCharsets.US_ASCII);

    /** Far above the problem's 30,000 characters. */
    static final int MAX_SEGMENT = 1 << 30;

    private IcpcFormat() {}
}
