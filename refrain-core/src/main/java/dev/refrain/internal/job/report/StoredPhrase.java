package dev.refrain.internal.job.report;

/**
 * A repeated string that an archive stores once.
 *
 * @param start its first bytes: all of them, up to {@link #MAX_SHOWN}
 * @param uses how often the stored form has it: as its definition, or as a direct reference
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared whole.
public record StoredPhrase(byte[] start, long length, long uses) {
    public static final int MAX_SHOWN = 256;

    /** The bytes of text that its references stand for. Over all the rules of a grammar, no byte counts twice. */
    public long saving() {
        return savingOf(length, uses);
    }

    static long savingOf(long length, long uses) {
        return length == 0 || uses < 2 ? 0 : Math.min(uses - 1, Long.MAX_VALUE / length) * length;
    }
}
