package dev.refrain.internal.classic.icpc;

import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.ByteWriter;
import dev.refrain.internal.base.io.SavedLines;
import dev.refrain.internal.classic.scheme.phrase.RepeatTree;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/** Turns the problem's input into its output, in time linear in each segment. */
public final class IcpcEncoder {
    /** The segment with its room to grow, the tree and the LCP array or each position's node. */
    private static final int BYTES_PER_BYTE = 40;

    private IcpcEncoder() {}

    public static void encode(byte[] input, OutputStream out, Budget budget) throws IOException {
        SavedLines lines = new SavedLines(input);
        ByteWriter segment = new ByteWriter();
        boolean started = false;
        boolean ended = false;
        while (lines.hasNext()) {
            byte[] line = lines.next();
            if (line.length == 0 || (ended && new String(line, StandardCharsets.ISO_8859_1).isBlank())) {
                ended = started && segment.size() == 0;
                encodeSegment(segment.toArray(), out);
                segment = new ByteWriter();
                continue;
            }
            if (ended) {
                throw lines.fault("text follows the two empty lines that end the input; put one between segments");
            }
            long length = segment.size() + 1L + line.length;
            if (length > IcpcFormat.MAX_SEGMENT) {
                throw lines.fault("the segment is longer than 1 GiB");
            }
            budget.requireMemory(BYTES_PER_BYTE * length, "the segment up to line " + lines.number());
            if (!started && new String(line, StandardCharsets.ISO_8859_1).startsWith("\u00ef\u00bb\u00bf")) {
                // At the very start, the decoder would drop these bytes as a byte-order mark.
                out.write('\n');
            }
            started = true;
            segment.writeBytes(line);
            segment.writeByte('\n');
        }
        encodeSegment(segment.toArray(), out);
    }

    private static void encodeSegment(byte[] segment, OutputStream out) throws IOException {
        if (segment.length == 0) {
            return;
        }
        RepeatTree tree = RepeatTree.of(segment, segment.length);
        int[] deepest = tree.deepestNodes();
        int position = 0;
        while (position < segment.length) {
            // The longest repeat here that starts earlier too. A node is climbed past only at its first position.
            int node = deepest[position];
            while (node != RepeatTree.ROOT && tree.first(node) == position) {
                node = tree.parent(node);
            }
            if (tree.longest(node) >= IcpcFormat.MIN_MATCH) {
                writeNumber(tree.first(node), out);
                writeNumber(tree.longest(node), out);
                out.write('\n');
                position += tree.longest(node);
            } else {
                if (segment[position] == '%') {
                    out.write('%');
                }
                out.write(segment[position++]);
            }
        }
        out.write(IcpcFormat.SEPARATOR);
        out.write('\n');
    }

    private static void writeNumber(int value, OutputStream out) throws IOException {
        out.write('%');
        int highestBit = 31 - Integer.numberOfLeadingZeros(value | 1);
        for (int digit = highestBit / IcpcFormat.DIGIT_BITS; digit >= 0; digit--) {
            out.write(IcpcFormat.DIGITS.charAt(value >> (digit * IcpcFormat.DIGIT_BITS) & 63));
        }
    }
}
