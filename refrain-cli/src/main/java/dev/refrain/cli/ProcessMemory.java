package dev.refrain.cli;

import dev.refrain.LimitExceededException;
import dev.refrain.Options;

/**
 * Divides {@code --memory}, which bounds the whole process, between the JVM and the data. The launcher sizes the heap
 * by the same rule, in launch.sh.
 */
public final class ProcessMemory {
    private static final int MIB_BITS = 20;

    /** Leaves the library its own default of 2 GiB. */
    static final long DEFAULT = 2560L << MIB_BITS;

    /** A smaller {@code --memory} still bounds the data, but the process may take this much. */
    private static final long FLOOR_MIB = 128;

    /** The JVM's classes, compilers and stacks. Its tables take a 32nd of the whole besides. */
    private static final long JVM_MIB = 56;

    private static final long MAX_YOUNG_MIB = 64;
    private static final long MAX_SPARE_MIB = 16;
    private static final long LEAST_MIB = 16;

    /** Which of the system's limits made the launcher ask for a smaller heap, if any did. */
    private static final String LIMIT = System.getProperty("refrain.limit", "");

    private ProcessMemory() {}

    /** The heap that the launcher asks for. */
    static long heap(long whole) {
        long mib = Math.max(FLOOR_MIB, whole >> MIB_BITS);
        return (mib - JVM_MIB - mib / 32) << MIB_BITS;
    }

    /** What the library gets as {@link Options#memory()}. */
    static long forData(long whole) {
        return Math.min(whole, dataIn(heap(whole)));
    }

    /** Data lies in the old generation, which must not be quite full. */
    private static long dataIn(long heap) {
        long mib = heap >> MIB_BITS;
        long young = Math.min(MAX_YOUNG_MIB, mib / 8);
        long old = mib - young - Math.min(MAX_SPARE_MIB, young);
        return (old * 7 / 8 / 4 * 4) << MIB_BITS;
    }

    /** The least {@code --memory}, in round figures, that leaves so much for data. */
    static long toHold(long data) {
        long step = Math.max(LEAST_MIB << MIB_BITS, Long.highestOneBit(data) / 16);
        long whole = step;
        while (whole > 0 && forData(whole) < data) {
            whole += step;
        }
        return whole > 0 ? whole : Long.MAX_VALUE;
    }

    /** What to do about a limit on the data's memory. */
    static String raiseMemory(LimitExceededException limit) {
        return "raise --memory"
                + (limit.needed().isEmpty()
                        ? ""
                        : " to at least " + typed(toHold(limit.needed().getAsLong())));
    }

    /** What to do about a heap that is smaller than {@code --memory} asks for. */
    static String raiseHeap() {
        return switch (LIMIT) {
            case "" -> "raise -Xmx in JAVA_OPTS";
            case "container" -> "raise the container's memory limit";
            default -> "raise 'ulimit " + LIMIT + "'";
        };
    }

    /**
     * Explains a heap that is too small for {@code data} bytes. If it was made smaller than {@code --memory} asks for,
     * then a larger {@code --memory} would only make things worse.
     */
    static String outOfMemory(long heap, long data) {
        String start = "out of memory with a heap of " + Sizes.format(heap);
        if (heap / 8 * 7 - Math.min(heap / 16, MAX_SPARE_MIB << MIB_BITS) >= data) {
            return start + "; raise --memory, and -Xmx too if JAVA_OPTS sets it";
        }
        return start + ", which is less than --memory asks for; " + makeFit(heap);
    }

    /** Whether the system's limit has room to compress so long a text. A heap that the user chose is simply tried. */
    public static boolean canCompress(long textBytes, Options options) {
        return LIMIT.isEmpty()
                || options.memoryToCompress(textBytes)
                        <= dataIn(Runtime.getRuntime().maxMemory());
    }

    /** Why {@link #canCompress} says no, and what to do. */
    public static String tooLittleToCompress() {
        long heap = Runtime.getRuntime().maxMemory();
        return "the system's limit leaves " + Sizes.format(heap) + " of memory, too little to compress so long a text; "
                + makeFit(heap);
    }

    private static String makeFit(long heap) {
        long fitting = Long.highestOneBit(Math.max(0, (heap - (MAX_SPARE_MIB << MIB_BITS)) / 4 * 3));
        if (fitting < LEAST_MIB << MIB_BITS) {
            return raiseHeap();
        }
        long whole = toHold(fitting);
        while (forData(whole) > dataIn(heap)) {
            whole -= LEAST_MIB << MIB_BITS;
        }
        return "lower --memory to " + typed(whole) + ", or " + raiseHeap();
    }

    private static String typed(long bytes) {
        return (bytes >> MIB_BITS) + "M";
    }
}
