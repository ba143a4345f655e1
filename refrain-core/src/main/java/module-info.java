import org.jspecify.annotations.NullMarked;

/** Compresses repetitive text, and reads, searches, edits and converts it without decompressing. */
@NullMarked
module dev.refrain {
    requires static org.jspecify;

    exports dev.refrain;
    exports dev.refrain.papers;

    provides java.nio.file.spi.FileSystemProvider with
            dev.refrain.filesystem.CollectionFileSystemProvider;
}
