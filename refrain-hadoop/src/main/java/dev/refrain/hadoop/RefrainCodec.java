package dev.refrain.hadoop;

import dev.refrain.Options;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.function.BiFunction;
import org.apache.hadoop.conf.Configurable;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.compress.CompressionInputStream;
import org.apache.hadoop.io.compress.CompressionOutputStream;
import org.apache.hadoop.io.compress.Compressor;
import org.apache.hadoop.io.compress.Decompressor;
import org.apache.hadoop.io.compress.SplitCompressionInputStream;
import org.apache.hadoop.io.compress.SplittableCompressionCodec;
import org.apache.hadoop.io.compress.bzip2.BZip2DummyCompressor;
import org.apache.hadoop.io.compress.bzip2.BZip2DummyDecompressor;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes files whose names end in {@code .rfn}, and splits them for reading. A collection is read as its
 * members' texts in a row, and a file of no bytes as an empty text.
 *
 * <table>
 * <caption>Settings in the configuration</caption>
 * <tr><th>key<th>default<th>meaning
 * <tr><td>{@code refrain.level}<td>6<td>from 1, the fastest, to 9, the smallest
 * <tr><td>{@code refrain.scheme}<td>{@code phrasebook}<td>one of {@link Options#schemes()}
 * <tr><td>{@code refrain.threads}<td>1<td>the threads for each stream
 * <tr><td>{@code refrain.memory}<td>{@code 512m} to write, {@code 2g} to read<td>the most heap for each stream
 * </table>
 *
 * <p>The codec works through streams alone. Its {@link Compressor} and {@link Decompressor} are the placeholders that
 * Hadoop's own bzip2 codec uses, and may only be pooled and passed back.
 */
public final class RefrainCodec implements SplittableCompressionCodec, Configurable {
    /** Fits a task of the default size. Fixed, since the archive's bytes depend on it. */
    private static final long WRITING_MEMORY = 512L << 20;

    private Configuration configuration = new Configuration(false);

    /** Makes a codec with the default settings, until {@link #setConf} gives it others. */
    public RefrainCodec() {}

    @Override
    public void setConf(@Nullable Configuration configuration) {
        this.configuration = configuration == null ? new Configuration(false) : configuration;
    }

    @Override
    public Configuration getConf() {
        return configuration;
    }

    @Override
    public String getDefaultExtension() {
        return ".rfn";
    }

    @Override
    public CompressionOutputStream createOutputStream(OutputStream out) {
        Options options = limited(Options.defaults().withMemory(WRITING_MEMORY));
        options = setting("refrain.level", options, (old, key) -> old.withLevel(configuration.getInt(key, 0)));
        options = setting("refrain.scheme", options, (old, key) -> old.withScheme(configuration.getTrimmed(key)));
        return new CodecOutputStream(out, options);
    }

    @Override
    public CompressionOutputStream createOutputStream(OutputStream out, @Nullable Compressor unused) {
        return createOutputStream(out);
    }

    @Override
    public CompressionInputStream createInputStream(InputStream in) throws IOException {
        return new CodecInputStream(in, limited(Options.defaults()));
    }

    @Override
    public CompressionInputStream createInputStream(InputStream in, @Nullable Decompressor unused) throws IOException {
        return createInputStream(in);
    }

    /**
     * Reads one split. The stream's adjusted start and end and its position are offsets in the text, so a record's key
     * is what it would be in the plain file. Splits that touch in the file touch in the text.
     *
     * @param seekable the whole file, which must be {@link org.apache.hadoop.fs.Seekable}
     * @param unused any decompressor
     * @param start where the split starts in the file
     * @param end where it ends
     * @param mode either; no read ever crosses the split's end
     * @return the text from the split's start on
     * @throws IOException if the archive's index cannot be read
     */
    @Override
    public SplitCompressionInputStream createInputStream(
            InputStream seekable, @Nullable Decompressor unused, long start, long end, READ_MODE mode)
            throws IOException {
        return SplitInputStream.open(seekable, start, end, limited(Options.defaults()));
    }

    @Override
    public Class<? extends Compressor> getCompressorType() {
        return BZip2DummyCompressor.class;
    }

    @Override
    public Compressor createCompressor() {
        return new BZip2DummyCompressor();
    }

    @Override
    public Class<? extends Decompressor> getDecompressorType() {
        return BZip2DummyDecompressor.class;
    }

    @Override
    public Decompressor createDecompressor() {
        return new BZip2DummyDecompressor();
    }

    /** A task has one core unless it is told otherwise. */
    private Options limited(Options defaults) {
        Options options = defaults.withThreads(1);
        options = setting("refrain.threads", options, (old, key) -> old.withThreads(configuration.getInt(key, 0)));
        return setting("refrain.memory", options, (old, key) -> old.withMemory(configuration.getLongBytes(key, 0)));
    }

    private Options setting(String key, Options options, BiFunction<Options, String, Options> apply) {
        String value = configuration.get(key);
        try {
            return value == null ? options : apply.apply(options, key);
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            String reason = e.getClass() == IllegalArgumentException.class ? e.getMessage() : "not a number";
            throw new IllegalArgumentException(key + " is '" + value + "': " + reason, e);
        }
    }
}
