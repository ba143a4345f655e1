package dev.refrain.spark;

/**
 * The range of one volume's text that a query wants.
 *
 * @param stored how many bytes the whole volume takes in the archive
 */
record Extent(Split.Range range, long stored) {
    long length() {
        return range.to() - range.from();
    }
}
