/**
 * Volumes of one page and its copies, in which the default scheme stores all text but FASTA.
 *
 * <p>{@code PagedEncoder} cuts the text into blocks and has their copies found, and {@code VolumeCutter} gathers them.
 * {@code KindChooser} has a {@code KindSurvey} of the gathered literals made, by a {@code KindTrial} and their {@code
 * RepeatDistances}, which picks a {@code VolumePlan} from the level's {@code Repertoire}.
 * The cutter cuts by that plan, and a {@code VolumeJob} codes each volume on another thread.
 * {@code PagedCodec} reads such a volume through {@code PagedVolume}, which all readers of an archive share.
 */
package dev.refrain.internal.codec.paged;
