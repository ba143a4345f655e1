/**
 * What passes between the codecs and the container. A {@code VolumeEncoder} hands each {@code Volume} to a {@code
 * VolumeSink}, and a {@code VolumeCodec} turns one back into a grammar or a {@code TextCursor}. Through {@code
 * Earlier}, both see the text that the archive stores before the volume, which it may copy from.
 */
package dev.refrain.internal.model.volume;
