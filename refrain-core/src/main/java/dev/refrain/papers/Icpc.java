package dev.refrain.papers;

import dev.refrain.Options;
import dev.refrain.internal.classic.icpc.IcpcDecoder;
import dev.refrain.internal.classic.icpc.IcpcEncoder;
import java.io.IOException;
import java.io.OutputStream;

/**
 * The text format of "File Compression", a problem of the ACM ICPC Japan Domestic Contest of 2000. An empty line ends
 * a segment, and two end the input. Within a segment, a repeat of 7 or more characters becomes {@code %POSITION%LENGTH}
 * and a newline, in base64 digits. Streams are written a byte at a time, and are neither flushed nor closed.
 */
public final class Icpc {
    private Icpc() {}

    /**
     * Turns the problem's input into its output.
     *
     * @param input the segments
     * @param out takes the encoded segments, each followed by a line of 72 plus signs
     * @param options the limit on memory
     * @throws IOException if the input is not valid; the message gives the line
     */
    public static void encode(byte[] input, OutputStream out, Options options) throws IOException {
        IcpcEncoder.encode(input, out, Budgets.of(options));
    }

    /**
     * Turns the problem's output back into its input.
     *
     * @param encoded what {@link #encode} wrote
     * @param out takes the segments
     * @param options the limit on memory
     * @throws IOException if the encoded text is not valid; the message gives the line
     */
    public static void decode(byte[] encoded, OutputStream out, Options options) throws IOException {
        IcpcDecoder.decode(encoded, out, Budgets.of(options));
    }
}
