package dev.refrain.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.refrain.RefrainException;
import dev.refrain.internal.classic.icpc.IcpcDecoder;
import dev.refrain.internal.classic.icpc.IcpcEncoder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** Any input is decoded or refused, and any that can be encoded decodes to itself. */
public final class IcpcTarget {
    private IcpcTarget() {}

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        try {
            IcpcDecoder.decode(input, OutputStream.nullOutputStream(), Fuzzing.BUDGET);
        } catch (RefrainException e) {
            // Not encoded text, but perhaps text to encode.
        }
        byte[] encoded;
        try {
            encoded = encode(input);
        } catch (RefrainException e) {
            return;
        }
        ByteArrayOutputStream decoded = new ByteArrayOutputStream();
        IcpcDecoder.decode(encoded, decoded, Fuzzing.BUDGET);
        if (isPlain(input)) {
            Fuzzing.require(lines(input).equals(lines(decoded.toByteArray())), "the text changed");
        }
    }

    /** Whether reading it as a text file leaves it as it is: no CR, byte-order mark or UTF-16. */
    private static boolean isPlain(byte[] text) {
        for (byte b : text) {
            if (b <= 0 || b == '\r') {
                return false;
            }
        }
        return true;
    }

    /** Without the empty lines at the start and the blanks at the end, which are optional. */
    private static String lines(byte[] text) {
        return new String(text, UTF_8).replaceAll("\\A\n+", "").stripTrailing();
    }

    private static byte[] encode(byte[] text) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        IcpcEncoder.encode(text, out, Fuzzing.BUDGET);
        return out.toByteArray();
    }

    static List<byte[]> seeds() throws IOException {
        byte[] text = "the rain in the plain, and the rain in the plain again; aaaaaaaaaaaaaa\n".getBytes(UTF_8);
        return List.of(text, encode(text));
    }

    public static void main(String[] arguments) throws IOException {
        Fuzzing.writeSeeds(arguments[0], seeds());
    }
}
