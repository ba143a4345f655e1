/**
 * Refrain as a splittable Hadoop codec. Hadoop finds {@link dev.refrain.hadoop.RefrainCodec} as a service.
 *
 * <p>A whole file goes through {@code CodecInputStream} or {@code CodecOutputStream}, which wrap the library's streams.
 * A split needs random access, since a volume may copy from any text before it. So {@code SeekableSource} turns the
 * stream that Hadoop hands over into the source of an {@link dev.refrain.Archive}, and {@code SplitInputStream} maps the
 * split's range of the file to a range of the text.
 */
@NullMarked
package dev.refrain.hadoop;

import org.jspecify.annotations.NullMarked;
