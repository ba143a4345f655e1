package dev.refrain.internal.model.volume;

/**
 * The types of the summaries that a volume of any codec may carry beside its parts. A reader skips an even type that it
 * does not know, and refuses an odd one as too new. A volume may lack any of them, and then its text is read instead.
 */
public final class SidePart {
    /** Sparse hashes of the stored text, by which new text finds what it repeats. */
    public static final int ANCHORS = 2;

    /** The least and greatest times of the text's lines. */
    public static final int TIMES = 4;

    /** A filter that tells of many strings that the text does not hold them. */
    public static final int FILTER = 6;

    /** Sparse hashes of the stored bases, by which new sequences find what they repeat. */
    public static final int SEEDS = 8;

    /** A filter that tells of most names that no FASTA record in a stretch of the text has them. */
    public static final int RECORD_NAMES = 10;

    /** That each copy is whole lines, and perhaps how many. */
    public static final int COPIED_LINES = 12;

    private SidePart() {}

    /** What {@code info} calls a type. */
    public static String name(int type) {
        return switch (type) {
            case ANCHORS, SEEDS -> "anchors";
            case TIMES -> "time ranges";
            case FILTER -> "filters";
            case RECORD_NAMES -> "sequence names";
            default -> "other summaries";
        };
    }

    /** Whether a type describes the text as it was first stored, and so stays true when the volume is edited. */
    public static boolean survivesEdits(int type) {
        return type == ANCHORS || type == SEEDS;
    }
}
