package dev.refrain.internal.container.format;

import org.jspecify.annotations.Nullable;

/**
 * The last byte of a trailer. Text is added in place by changing this one byte, which no crash can tear. The values
 * differ in several bits, so that damage does not turn one into another.
 */
enum Ending {
    /** The archive ends here. */
    FINAL(0xFE),
    /** The archive ends here, and what follows is an addition that has not been committed. */
    PENDING(0xC1),
    /** The archive goes on, and this index is out of date. */
    CONTINUED(0x39);

    final byte code;

    Ending(int code) {
        this.code = (byte) code;
    }

    /** Null if the two bytes at {@code at} end no trailer. */
    static @Nullable Ending at(byte[] bytes, int at) {
        for (Ending ending : values()) {
            if (bytes[at] == ArchiveFormat.END_MARK && bytes[at + 1] == ending.code) {
                return ending;
            }
        }
        return null;
    }
}
