package dev.refrain;

import dev.refrain.internal.Budget;
import dev.refrain.internal.job.report.Measurement;
import dev.refrain.internal.job.report.SuffixMeasures;
import dev.refrain.internal.job.restructure.PlainText;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * The figures by which papers on repetitive text describe their data. All are exact. Finding {@link #r()} and
 * {@link #delta()} takes a text of under 2 GiB, and ten bytes of memory for each of its bytes. Immutable.
 */
public final class Measures {
    private final long length;
    private final Measurement found;

    private Measures(long length, Measurement found) {
        this.length = length;
        this.found = found;
    }

    /**
     * Measures a text. If it is too long for {@link Options#memory()} or {@link Options#maxOutput()}, the result has
     * only the figures that its compressed form yields, and an {@link #obstacle()}.
     *
     * @param text any text
     * @param options the limits
     * @return the figures
     * @throws IOException if reading fails, or not even the bytes can be counted within the limits
     */
    public static Measures of(Text text, Options options) throws IOException {
        return of(text, PlainText.of(text.grammar()), options);
    }

    /**
     * Measures an archive's whole text as {@link #of(Text, Options)} does, verifying whatever it decompresses.
     *
     * @param archive any archive
     * @param options the limits
     * @return the figures
     * @throws IOException if reading fails, or not even the bytes can be counted within the limits
     */
    public static Measures of(Archive archive, Options options) throws IOException {
        return of(archive.text(), PlainText.of(archive.reader(), null), options);
    }

    /**
     * Measures plain bytes, and finds every figure.
     *
     * @param in the text, which is left open
     * @param length how many bytes to read
     * @param options the limit on memory
     * @return the figures
     * @throws LimitExceededException before anything is read, if the text is too long
     * @throws IOException if reading fails, or the stream ends early
     */
    public static Measures of(InputStream in, long length, Options options) throws IOException {
        PlainText text = PlainText.of(in, Conversions.requireLength(length), null);
        return new Measures(length, Measurement.of(text, budget(options)));
    }

    private static Measures of(Text text, PlainText plain, Options options) throws IOException {
        return new Measures(text.length(), Measurement.of(text.grammar(), plain, options.maxOutput(), budget(options)));
    }

    /** No result is kept, so there is none to limit. */
    private static Budget budget(Options options) {
        return options.withMaxSize(Long.MAX_VALUE).budget();
    }

    /** {@return the length in bytes} */
    public long length() {
        return length;
    }

    /** {@return the size of the alphabet: the number of distinct bytes} */
    public int sigma() {
        return found.bytes().distinct();
    }

    /** {@return the order-0 entropy, in bits per byte} */
    public double entropy() {
        return found.bytes().entropy();
    }

    /** {@return the number of factors of greedy LZ77 with self-references, which is the scheme {@code lz77}} */
    public OptionalLong z() {
        return found.z();
    }

    /** {@return the runs of the Burrows-Wheeler transform of the text with one terminator, less than every byte} */
    public OptionalLong r() {
        SuffixMeasures suffixes = found.suffixes();
        return suffixes == null ? OptionalLong.empty() : OptionalLong.of(suffixes.r());
    }

    /** {@return the greatest value of (distinct substrings of length k) / k} It is 0 for the empty text. */
    public OptionalDouble delta() {
        SuffixMeasures suffixes = found.suffixes();
        return suffixes == null
                ? OptionalDouble.empty()
                : OptionalDouble.of((double) suffixes.deltaCount() / Math.max(1, suffixes.deltaLength()));
    }

    /** {@return the least k at which {@link #delta()} is reached} It is 0 for the empty text. */
    public OptionalLong deltaLength() {
        SuffixMeasures suffixes = found.suffixes();
        return suffixes == null ? OptionalLong.empty() : OptionalLong.of(suffixes.deltaLength());
    }

    /** {@return the limit that kept the text from being expanded, if some figures are missing} */
    public Optional<LimitExceededException> obstacle() {
        return Optional.ofNullable(found.obstacle());
    }
}
