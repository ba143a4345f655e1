package dev.refrain.internal.phrasebook.copy;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.coding.BitModel;
import dev.refrain.internal.coding.NumberModel;
import dev.refrain.internal.coding.RangeCoder;
import dev.refrain.internal.coding.RangeDecoder;
import dev.refrain.internal.coding.RangeEncoder;

/** Codes the copy layer: for each copy the literals before it, its distance and its length. */
public final class CopyCoder {
    /** The ways to give a distance. */
    private static final int SAME = 0;

    private static final int INSERTED = 1;
    private static final int FARTHER = 2;
    private static final int NEARER = 3;
    private static final int NEW = 4;
    private static final int WAYS = 5;
    private static final int WAY_BITS = 3;
    private static final int AGE_BITS = 2;
    private static final int GAP_CLASSES = 4;
    private static final int MEMORY = 255;

    private final RangeCoder coder;
    private final RecentDistances recent = new RecentDistances();
    private final NumberModel gaps = new NumberModel(WAYS * 2, 2);
    private final BitModel ways = new BitModel((WAYS * GAP_CLASSES) << WAY_BITS, MEMORY);
    private final BitModel ages = new BitModel((WAYS * 2) << AGE_BITS, MEMORY);
    private final NumberModel steps = new NumberModel(WAYS * GAP_CLASSES, 2);
    private final NumberModel lengths = new NumberModel(WAYS * 2, 2);
    private int way;
    private int wasLong;

    private CopyCoder(RangeCoder coder) {
        this.coder = coder;
    }

    public static byte[] encode(Copies copies) {
        RangeEncoder encoder = new RangeEncoder();
        CopyCoder model = new CopyCoder(encoder);
        for (int copy = 0; copy < copies.count(); copy++) {
            long gap = model.codeGap(copies.start(copy) - copies.end(copy - 1));
            model.codeDistance(gap, copies.distance(copy));
            model.codeLength(copies.end(copy) - copies.start(copy));
        }
        return encoder.finish();
    }

    /** Reads {@code count} copies, and checks that each lies within a text of {@code textLength}. */
    public static Copies decode(RangeDecoder decoder, int count, long textLength) throws CorruptArchiveException {
        CopyCoder model = new CopyCoder(decoder);
        Copies copies = new Copies();
        long end = 0;
        for (int copy = 0; copy < count; copy++) {
            long gap = model.codeGap(0);
            long distance = model.codeDistance(gap, 1);
            long length = model.codeLength(1);
            decoder.requireInput("the list of copies");
            if (gap > textLength - end || length <= 0 || length > textLength - end - gap) {
                throw new CorruptArchiveException("a copy runs past the end of its volume's " + textLength + " bytes");
            }
            if (distance <= 0 || distance > end + gap) {
                throw new CorruptArchiveException("the copy at offset " + (end + gap) + " has no earlier source");
            }
            copies.add(end + gap, end + gap + length, distance);
            end += gap + length;
        }
        return copies;
    }

    /** About the bits that a distance takes after {@code gap} literals, for choosing between copies. */
    static int distanceBits(RecentDistances recent, long gap, long distance) {
        int age = recent.nearest(distance);
        long step = distance - recent.get(age);
        int naming = age == 0 ? 2 : 5;
        return switch (wayOf(gap, step, distance)) {
            case SAME, INSERTED -> naming;
            case NEW -> 7 + bitLength(distance);
            default -> naming + 3 + bitLength(Math.abs(step));
        };
    }

    static int bitLength(long value) {
        return Long.SIZE - Long.numberOfLeadingZeros(value);
    }

    private static int wayOf(long gap, long step, long distance) {
        if (step == 0 || step == gap) {
            return step == 0 ? SAME : INSERTED;
        }
        if (Math.abs(step) > distance >> 3) {
            return NEW;
        }
        return step > 0 ? FARTHER : NEARER;
    }

    private long codeGap(long gap) {
        return gaps.code(coder, 2 * way + wasLong, gap);
    }

    private long codeDistance(long gap, long known) {
        int knownAge = recent.nearest(known);
        long knownStep = known - recent.get(knownAge);
        int gapClass = gap == 0 ? 0 : gap < 4 ? 1 : gap < 24 ? 2 : 3;
        int afterNew = way == NEW ? 1 : 0;
        int context = (way * GAP_CLASSES + gapClass) << WAY_BITS;
        way = Math.min(NEW, ways.codeTree(coder, context, WAY_BITS, wayOf(gap, knownStep, known)));
        long distance;
        if (way == NEW) {
            distance = steps.code(coder, NEW * GAP_CLASSES, known);
        } else {
            distance = recent.get(ages.codeTree(coder, (2 * way + afterNew) << AGE_BITS, AGE_BITS, knownAge));
            if (way == INSERTED) {
                distance += gap;
            } else if (way != SAME) {
                long step = steps.code(coder, way * GAP_CLASSES + gapClass, Math.abs(knownStep));
                distance += way == FARTHER ? step : -step;
            }
        }
        recent.use(distance);
        return distance;
    }

    private long codeLength(long known) {
        long length = lengths.code(coder, 2 * way + wasLong, known);
        wasLong = length >= 512 ? 1 : 0;
        return length;
    }
}
