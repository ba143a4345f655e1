package dev.refrain;

import dev.refrain.internal.job.restructure.Converter;
import dev.refrain.internal.job.restructure.Distances;
import dev.refrain.internal.job.restructure.PlainText;
import java.io.IOException;
import java.io.OutputStream;

/**
 * Goes from one compressed form to another (Goto and others, "Restructuring compressed texts without explicit
 * decompression"). The target is {@link Options#scheme()}. Converting takes time and memory that follow the compressed
 * sizes, not the text's length, and for a scheme with one right answer gives exactly what compressing the text gives.
 *
 * <p>A result that would pass {@link Options#maxSize()} or {@link Options#memory()} is refused with
 * {@link LimitExceededException} as soon as that is known. Streams are flushed and left open; after a failure, what
 * was written is not a complete archive. Interrupting the thread cancels the work.
 */
public final class Conversions {
    private Conversions() {}

    /**
     * Writes a text, such as an edited one, as an archive, without expanding it.
     *
     * @param text any text
     * @param options the scheme, level and limits
     * @param out takes the archive
     * @throws RefrainException if the scheme is {@code offline}, {@code crush} or {@code weaver}, or the text is stored
     *     as FASTA sequences; such a text has to be written to a {@link RefrainOutputStream}
     * @throws IOException if reading or writing fails
     */
    public static void convert(Text text, Options options, OutputStream out) throws IOException {
        converter(options).restructure(text.grammar(), out);
    }

    /**
     * Writes an archive in another scheme, with the same members, without expanding its text.
     *
     * @param archive any archive
     * @param options the scheme, level and limits
     * @param out takes the new archive
     * @throws RefrainException if the scheme is {@code offline}, {@code crush} or {@code weaver}, or the text is stored
     *     as FASTA sequences; these need {@link #recompress}
     * @throws IOException if reading or writing fails
     */
    public static void convert(Archive archive, Options options, OutputStream out) throws IOException {
        converter(options).restructure(archive.reader(), out);
    }

    /**
     * Writes an archive in any scheme, with the same members, by decompressing its text and compressing it afresh.
     *
     * @param archive any archive
     * @param options the scheme, level, limits and progress listener
     * @param out takes the new archive
     * @throws LimitExceededException at once, if the text is longer than {@link Options#maxOutput()}
     * @throws IOException if reading or writing fails
     */
    public static void recompress(Archive archive, Options options, OutputStream out) throws IOException {
        converter(options)
                .expand(PlainText.of(archive.reader(), options.progress().orElse(null)), out);
    }

    /**
     * Finds the normalised compression distance {@code (C(xy) - min(C(x), C(y))) / max(C(x), C(y))} without expanding
     * either text. {@code C} counts coded bytes, and for {@code xy} takes the better of the two orders.
     *
     * @param x a text
     * @param y another, which together with the first has at most 2^62 bytes
     * @param options the scheme, level and limits
     * @return near 0 for texts that are alike and near 1 for unrelated ones, as far as the scheme sees it
     * @throws RefrainException where {@link #convert(Text, Options, OutputStream)} would
     * @throws IOException if reading fails
     */
    public static double distance(Text x, Text y, Options options) throws IOException {
        Distances distances = new Distances(converter(options), Distances.Measure.BYTES, false);
        return distances.between(distances.measure(x.grammar()), distances.measure(y.grammar()));
    }

    private static Converter converter(Options options) {
        return new Converter(options.classicScheme(), options.level(), options.budget())
                .expandingAtMost(options.maxOutput());
    }
}
