package dev.refrain.spark;

/**
 * The range of one volume's text that a query wants, in offsets of the archive's whole text.
 *
 * @param stored about how many bytes the whole volume takes in the archive
 */
record Extent(ArchiveFile file, long from, long to, long stored) {
    long length() {
        return to - from;
    }
}
