package dev.refrain.internal.container.format;

/** To be deleted once its callers use {@link ArchiveFormat}. */
public final class Layout {
    private Layout() {}

    public static boolean hasMagic(byte[] start) {
        return ArchiveFormat.hasMagic(start);
    }
}
