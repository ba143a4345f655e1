package dev.refrain;

import dev.refrain.internal.classic.form.ClassicCodec;
import dev.refrain.internal.classic.scheme.Schemes;
import dev.refrain.internal.job.restructure.Converter;
import dev.refrain.internal.job.restructure.PlainText;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/**
 * Goes from one compressed form to another (Goto and others, "Restructuring compressed texts without explicit
 * decompression"). The target is {@link Options#scheme()}. Converting takes time and memory that follow the compressed
 * sizes, not the text's length, and for a scheme with one right answer gives exactly what compressing the text gives.
 *
 * <p>A text only a few times longer than its compressed form may be expanded in memory, which is then quicker.
 * The schemes {@code offline}, {@code crush}, {@code weaver}, {@code sequitur} and {@code longest-first} have no route
 * from a compressed form.
 *
 * <p>A new archive has the recovery data that {@link Options#parity()} asks for, or else as much as the old one.
 * A result that would pass {@link Options#maxSize()} or {@link Options#memory()} is refused with
 * {@link LimitExceededException} as soon as that is known. Streams are flushed and left open; after a failure, what
 * was written is not a complete archive. Interrupting the thread cancels the work.
 */
public final class Conversions {
    /** How a text gets from one form to another. */
    public enum Route {
        /** As {@link Conversions#convert(Archive, Options, OutputStream)} does. */
        RESTRUCTURE,
        /** As {@link Conversions#recompress} does. */
        EXPAND
    }

    /** The sizes of a new archive. */
    public static final class Outcome {
        private final Converter.Result result;
        private final Route route;

        private Outcome(Converter.Result result, Route route) {
            this.result = result;
            this.route = route;
        }

        /** {@return the new archive's {@link Archive#schemeSize()}} */
        public long schemeSize() {
            return result.size();
        }

        /** {@return the new archive's length} */
        public long archiveBytes() {
            return result.archiveBytes();
        }

        /** {@return the route taken} */
        public Route route() {
            return route;
        }
    }

    private Conversions() {}

    /**
     * Writes an archive in another scheme, with the same members, and tells what came of it.
     *
     * @param archive any archive
     * @param route whether the text is expanded
     * @param options the scheme, level, limits and progress listener
     * @param out takes the new archive
     * @return the new archive's sizes
     * @throws NeedsExpansionException if the route is {@link Route#RESTRUCTURE} and there is no such way
     * @throws IOException if reading or writing fails
     */
    public static Outcome rewrite(Archive archive, Route route, Options options, OutputStream out) throws IOException {
        int parity = options.parity().orElse(archive.parity());
        return rewrite(converter(options).withParity(parity), archive, route, options, out);
    }

    /**
     * Finds what a scheme would make of an archive's text, and keeps nothing. It restructures where there is a way, and
     * otherwise expands. Recovery data is not counted.
     *
     * @param archive any archive
     * @param options the scheme, level, limits and progress listener
     * @return the sizes that the new archive would have
     * @throws IOException if reading fails
     */
    public static Outcome trial(Archive archive, Options options) throws IOException {
        Converter converter = converter(options);
        Route route = converter.restructures(archive.text().grammar()) ? Route.RESTRUCTURE : Route.EXPAND;
        return rewrite(converter, archive, route, options, OutputStream.nullOutputStream());
    }

    /**
     * Finds what a scheme would make of plain bytes, and keeps nothing. A text too long for it is refused unread.
     *
     * @param in the text, which is left open
     * @param length how many bytes to read
     * @param options the scheme, level, limits and progress listener
     * @return the sizes that the archive would have, without recovery data
     * @throws IOException if reading fails, or the stream ends early
     */
    public static Outcome trial(InputStream in, long length, Options options) throws IOException {
        PlainText text =
                PlainText.of(in, requireLength(length), options.progress().orElse(null));
        return new Outcome(converter(options).expand(text, OutputStream.nullOutputStream()), Route.EXPAND);
    }

    /**
     * Checks that a text is not too long to compress, before any of it is read. Every scheme but the default holds the
     * whole text in memory.
     *
     * @param length the text's length
     * @param options the scheme and the memory limit
     * @throws LimitExceededException if a {@link RefrainOutputStream} would refuse the text part of the way through
     */
    public static void requireRoom(long length, Options options) throws LimitExceededException {
        requireLength(length);
        Schemes.Entry scheme = Schemes.named(options.scheme()).orElse(null);
        if (scheme != null) {
            ClassicCodec.requireRoom(scheme, length, options.budget());
        }
    }

    /**
     * Writes a text, such as an edited one, as an archive, without expanding it.
     *
     * @param text any text
     * @param options the scheme, level and limits
     * @param out takes the archive
     * @throws NeedsExpansionException if the scheme has no route from a compressed form, or the text is stored as
     *     FASTA sequences; such a text has to be written to a {@link RefrainOutputStream}
     * @throws IOException if reading or writing fails
     */
    public static void convert(Text text, Options options, OutputStream out) throws IOException {
        converter(options).withParity(options.parity().orElse(0)).restructure(text.grammar(), out);
    }

    /**
     * Writes an archive in another scheme, with the same members, without expanding its text.
     *
     * @param archive any archive
     * @param options the scheme, level and limits
     * @param out takes the new archive
     * @throws NeedsExpansionException if the scheme has no route from a compressed form, or the text is stored as
     *     FASTA sequences; these need {@link #recompress}
     * @throws IOException if reading or writing fails
     */
    public static void convert(Archive archive, Options options, OutputStream out) throws IOException {
        rewrite(archive, Route.RESTRUCTURE, options, out);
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
        rewrite(archive, Route.EXPAND, options, out);
    }

    /**
     * Finds the normalised compression distance {@code (C(xy) - min(C(x), C(y))) / max(C(x), C(y))} without expanding
     * either text. {@code C} counts coded bytes, and for {@code xy} takes the better of the two orders.
     *
     * @param x a text
     * @param y another, which together with the first has at most 2^62 bytes
     * @param options the scheme, level and limits
     * @return near 0 for texts that are alike and near 1 for unrelated ones, as far as the scheme sees it
     * @throws NeedsExpansionException where {@link #convert(Text, Options, OutputStream)} would
     * @throws IOException if reading fails
     */
    public static double distance(Text x, Text y, Options options) throws IOException {
        Distances distances = new Distances(Distances.Unit.BYTES, Route.RESTRUCTURE, options);
        return distances.between(distances.add(x), distances.add(y));
    }

    private static Outcome rewrite(Converter converter, Archive archive, Route route, Options options, OutputStream out)
            throws IOException {
        Converter.Result result = route == Route.EXPAND
                ? converter.expand(
                        PlainText.of(archive.reader(), options.progress().orElse(null)), out)
                : converter.restructure(archive.reader(), out);
        return new Outcome(result, route);
    }

    static long requireLength(long length) {
        if (length < 0) {
            throw new IllegalArgumentException("the length must not be negative, not " + length);
        }
        return length;
    }

    static Converter converter(Options options) {
        return new Converter(options.classicScheme(), options.encoding(), options.budget())
                .expandingAtMost(options.maxOutput());
    }
}
