/**
 * Archives as collections of named files: adding, removing, renaming and extracting.
 *
 * <p>{@code Catalog} names an archive's members and finds them, and {@code Directories} has what is recorded of the
 * directories that they are in.
 *
 * <p>A change starts in {@code CollectionFile}, which waits its turn. {@code TreeWalker} has turned files into {@code
 * Addition}s, and {@code Audience} says who may read them. A {@code Revision} gathers which members stay and where each
 * {@code Insertion} goes. If that only extends a large archive, the new text is written in place. Otherwise {@code
 * RevisionPlan} decides for each volume whether it is copied or encoded again, by asking {@code AddressChanges} what has
 * become of the text that it depends on. Either way the result is a list of {@code Step}s, which {@code VolumeOutput}
 * carries out, reading old text through {@code Ranges}.
 *
 * <p>{@code Extractor} reads through {@code Ranges} too, and writes only where {@code TargetDirectory} lets it. {@code
 * Modes} and {@code Owners} carry attributes in both directions.
 */
package dev.refrain.internal.job.collection;
