package dev.refrain.internal.codec.copy;

import static dev.refrain.internal.base.coding.NumberModel.bitLength;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.base.coding.BitModel;
import dev.refrain.internal.base.coding.NumberModel;
import dev.refrain.internal.base.coding.RangeCoder;
import dev.refrain.internal.base.coding.RangeDecoder;
import dev.refrain.internal.base.coding.RangeEncoder;

/** Codes the copy layer: for each copy the gap of literals before it, its distance and its length. */
public final class CopyCoder {
    /** The ways to give a distance: as a recent one, which a replacement leaves alone and an insertion adds to. */
    private static final int REPLACED = 0;

    private static final int INSERTED = 1;
    private static final int NEARLY_REPLACED = 2;
    private static final int NEARLY_INSERTED = 3;
    /** It differs from a recent one as the last did, as when one change is made in many places. */
    private static final int AGAIN = 4;

    private static final int NEW = 5;
    private static final int WAYS = 6;
    private static final int WAY_BITS = 3;
    private static final int AGE_BITS = 2;
    private static final int GAP_CLASSES = 4;
    private static final int LENGTH_CLASSES = 3;
    private static final int MEMORY = 60;

    private final RangeCoder coder;
    private final Copies copies;
    private final RecentDistances recent = new RecentDistances();
    private final NumberModel gaps = new NumberModel(LENGTH_CLASSES * GAP_CLASSES, 2);
    private final BitModel ways = new BitModel((WAYS * GAP_CLASSES) << WAY_BITS, MEMORY);
    private final BitModel ages = new BitModel((WAYS * 2) << AGE_BITS, MEMORY);
    private final NumberModel distances = new NumberModel(1, 2);
    private final NumberModel steps = new NumberModel(2 * GAP_CLASSES, 1);
    private final BitModel signs = new BitModel(2 * GAP_CLASSES + 2, MEMORY);
    private final BitModel bySeam = new BitModel(GAP_CLASSES * LENGTH_CLASSES, MEMORY);
    private final NumberModel seamCounts = new NumberModel(1, 1);
    private final NumberModel seamOffsets = new NumberModel(2, 1);
    private final NumberModel lengths = new NumberModel(3 * LENGTH_CLASSES, 1);
    private int way;
    private int gapClass;
    private int lengthClass;
    private long lastStep;

    private CopyCoder(RangeCoder coder, Copies copies) {
        this.coder = coder;
        this.copies = copies;
    }

    public static byte[] encode(Copies copies) {
        RangeEncoder encoder = new RangeEncoder();
        CopyCoder model = new CopyCoder(encoder, copies);
        for (int copy = 0; copy < copies.count(); copy++) {
            long gap = model.codeGap(copies.start(copy) - copies.end(copy - 1));
            long source = copies.start(copy) - model.codeDistance(gap, copies.distance(copy));
            model.codeLength(2 * copy, source, copies.end(copy) - copies.start(copy));
        }
        return encoder.finish();
    }

    /** Reads {@code count} copies, and checks that each lies within a text of {@code textLength}, and
     * has its source there or in the {@code preceding} bytes.
     */
    public static Copies decode(RangeDecoder decoder, int count, long textLength, long preceding)
            throws CorruptArchiveException {
        Copies copies = new Copies();
        if (count == 0) {
            return copies;
        }
        CopyCoder model = new CopyCoder(decoder, copies);
        for (int copy = 0; copy < count; copy++) {
            long gap = model.codeGap(0);
            long start = copies.end(copy - 1) + gap;
            long distance = model.codeDistance(gap, 1);
            if (distance <= 0 || start < 0 || start > textLength || distance - start > preceding) {
                throw new CorruptArchiveException("a copy has no earlier source");
            }
            long length = model.codeLength(2 * copy, start - distance, 1);
            decoder.requireInput("the list of copies");
            if (length <= 0 || length > textLength - start) {
                throw new CorruptArchiveException("a copy does not lie within its volume's " + textLength + " bytes");
            }
            copies.add(start, start + length, distance);
        }
        return copies;
    }

    /** About the bits that a distance takes after {@code gap} literals, for choosing between copies. */
    static int distanceBits(RecentDistances recent, long gap, long distance) {
        int age = recent.nearest(distance);
        long step = distance - recent.get(age);
        int naming = age == 0 ? 2 : 5;
        return switch (wayOf(gap, step, 0, distance)) {
            case REPLACED, INSERTED -> naming;
            case NEW -> 7 + bitLength(distance);
            default -> naming + 3 + bitLength(Math.min(Math.abs(step), Math.abs(step - gap)));
        };
    }

    private static int wayOf(long gap, long step, long lastStep, long distance) {
        if (step == 0 || step == gap) {
            return step == 0 ? REPLACED : INSERTED;
        }
        if (step == lastStep) {
            return AGAIN;
        }
        if (Math.min(Math.abs(step), Math.abs(step - gap)) > distance >> 3) {
            return NEW;
        }
        return Math.abs(step) <= Math.abs(step - gap) ? NEARLY_REPLACED : NEARLY_INSERTED;
    }

    private long codeGap(long known) {
        long gap = gaps.code(coder, lengthClass * GAP_CLASSES + gapClass, known);
        gapClass = gap == 0 ? 0 : gap < 4 ? 1 : gap < 24 ? 2 : 3;
        return gap;
    }

    private long codeDistance(long gap, long known) {
        int knownAge = recent.nearest(known);
        long knownStep = known - recent.get(knownAge);
        int afterNew = way == NEW ? 1 : 0;
        int context = (way * GAP_CLASSES + gapClass) << WAY_BITS;
        way = Math.min(NEW, ways.codeTree(coder, context, WAY_BITS, wayOf(gap, knownStep, lastStep, known)));
        long distance;
        if (way == NEW) {
            distance = distances.code(coder, 0, known);
        } else {
            int age = ages.codeTree(coder, (2 * way + afterNew) << AGE_BITS, AGE_BITS, knownAge);
            long step = way == AGAIN ? lastStep : way == INSERTED || way == NEARLY_INSERTED ? gap : 0;
            if (way == NEARLY_REPLACED || way == NEARLY_INSERTED) {
                int stepContext = (way - NEARLY_REPLACED) * GAP_CLASSES + gapClass;
                step += codeSigned(steps, stepContext, stepContext, knownStep - step);
            }
            lastStep = step;
            distance = recent.get(age) + step;
        }
        recent.use(distance);
        return distance;
    }

    /** Edits cluster, so a long copy's source often ends near a seam: the start or end of an earlier copy. */
    private long codeLength(int seams, long source, long known) {
        boolean pays = false;
        int knownSeam = 0;
        if (known >= 64) {
            int first = copies.seamsUpTo(source, seams);
            knownSeam = copies.seamsUpTo(source + known, seams);
            if (knownSeam == seams || (knownSeam > first && isNearer(knownSeam - 1, knownSeam, source + known))) {
                knownSeam--;
            }
            pays = knownSeam >= first
                    && bitLength(Math.abs(source + known - copies.seam(knownSeam))) + bitLength(knownSeam - first) + 3
                            <= bitLength(known);
        }
        long length;
        if (bySeam.code(coder, gapClass * LENGTH_CLASSES + lengthClass, pays ? 1 : 0) == 1) {
            int first = copies.seamsUpTo(source, seams);
            long passed = seamCounts.code(coder, 0, pays ? knownSeam - first : 0);
            if (passed >= seams - first) {
                return 0;
            }
            int seam = first + (int) passed;
            long toSeam = copies.seam(seam) - source;
            length = toSeam + codeSigned(seamOffsets, seam & 1, 2 * GAP_CLASSES + (seam & 1), known - toSeam);
        } else {
            length = lengths.code(coder, (way == NEW ? 2 : gapClass / 3) * LENGTH_CLASSES + lengthClass, known);
        }
        lengthClass = length < 48 ? 0 : length < 512 ? 1 : 2;
        return length;
    }

    private boolean isNearer(int before, int after, long position) {
        return position - copies.seam(before) <= copies.seam(after) - position;
    }

    private long codeSigned(NumberModel sizes, int context, int signContext, long known) {
        long size = sizes.code(coder, context, Math.abs(known));
        return size != 0 && signs.code(coder, signContext, known < 0 ? 1 : 0) == 1 ? -size : size;
    }
}
