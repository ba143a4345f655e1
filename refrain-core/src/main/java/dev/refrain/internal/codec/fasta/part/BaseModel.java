package dev.refrain.internal.codec.fasta.part;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.base.coding.BitModel;
import dev.refrain.internal.base.coding.ByteWriter;
import dev.refrain.internal.base.coding.NumberModel;
import dev.refrain.internal.base.coding.RangeCoder;
import dev.refrain.internal.base.coding.RangeDecoder;
import dev.refrain.internal.base.coding.RangeEncoder;

/**
 * Codes a page of new bases, each from the few before it and from its place in a codon. The encoder finds the reading
 * frames and sends them, so that the decoder stays light. A page that this does not shrink is packed four bases a byte.
 */
public final class BaseModel {
    private static final int PACKED = 0;
    private static final int MODELLED = 1;
    private static final int ORDER = 2;
    private static final int CONTEXTS = 1 << (2 * ORDER);
    private static final int[] NEXT_ROLE = {1, 2, 0, 4, 5, 3, FrameFinder.BETWEEN_GENES};

    private final RangeCoder coder;
    private final byte[] codes;
    private final BitModel bases = new BitModel(FrameFinder.FRAMES * CONTEXTS * 4, 1023);
    private final BitModel roles = new BitModel(8 * 8, 255);
    private final NumberModel lengths = new NumberModel(2, 1);
    private int role;
    private int history;

    private BaseModel(RangeCoder coder, byte[] codes) {
        this.coder = coder;
        this.codes = codes;
    }

    /** Codes the two-bit codes of at least one base. */
    public static byte[] encode(byte[] codes, int genePasses) {
        byte[] frames = genePasses > 0 ? FrameFinder.label(codes, genePasses) : FrameFinder.none(codes.length);
        RangeEncoder coder = new RangeEncoder();
        BaseModel model = new BaseModel(coder, codes);
        for (int at = 0; at < codes.length; ) {
            int length = 1 + Overlap.after(frames, at, frames, at + 1, codes.length - at - 1);
            at += model.codeStretch(at, FrameFinder.role(frames[at], at), length);
        }
        byte[] modelled = coder.finish();
        if (modelled.length >= packedSize(codes.length)) {
            return pack(codes);
        }
        ByteWriter out = new ByteWriter();
        out.writeByte(MODELLED);
        out.writeBytes(modelled);
        return out.toArray();
    }

    public static BasePage decode(byte[] part, int count) throws CorruptArchiveException {
        if (part.length == 1 + packedSize(count) && part[0] == PACKED) {
            return BasePage.ofPacked(part, count);
        }
        if (part.length == 0 || part[0] != MODELLED) {
            throw new CorruptArchiveException("a FASTA volume's page of bases is of no known form");
        }
        byte[] codes = new byte[count];
        RangeDecoder coder = new RangeDecoder(part, 1);
        BaseModel model = new BaseModel(coder, codes);
        for (int at = 0; at < count; ) {
            at += model.codeStretch(at, 0, 0);
            coder.requireInput("a FASTA volume's page of bases");
        }
        return BasePage.ofPacked(pack(codes), count);
    }

    /** Codes the bases of one frame, and returns their number. */
    private int codeStretch(int from, int firstRole, int wanted) {
        role = Math.min(roles.codeTree(coder, role * 8, 3, firstRole), FrameFinder.BETWEEN_GENES);
        long more = lengths.code(coder, role == FrameFinder.BETWEEN_GENES ? 1 : 0, wanted - 1L);
        int length = (int) Math.min(more, codes.length - from - 1) + 1;
        for (int at = from; at < from + length; at++) {
            int context = (role * CONTEXTS + history) * 4;
            int high = bases.code(coder, context, codes[at] >> 1);
            int code = high << 1 | bases.code(coder, context + 1 + high, codes[at] & 1);
            codes[at] = (byte) code;
            history = (history << 2 | code) & (CONTEXTS - 1);
            role = NEXT_ROLE[role];
        }
        return length;
    }

    private static int packedSize(int count) {
        return (count + 3) / 4;
    }

    private static byte[] pack(byte[] codes) {
        byte[] part = new byte[1 + packedSize(codes.length)];
        for (int at = 0; at < codes.length; at++) {
            part[1 + (at >> 2)] |= (byte) (codes[at] << (2 * (at & 3)));
        }
        return part;
    }
}
