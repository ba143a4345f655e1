package dev.refrain.commons;

import dev.refrain.Options;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Objects;
import java.util.Set;
import org.apache.commons.compress.compressors.CompressorException;
import org.apache.commons.compress.compressors.CompressorInputStream;
import org.apache.commons.compress.compressors.CompressorOutputStream;
import org.apache.commons.compress.compressors.CompressorStreamProvider;

/**
 * Gives {@link org.apache.commons.compress.compressors.CompressorStreamFactory} the compressor named {@code refrain}.
 * Thread-safe; its streams are not.
 *
 * <p>An input stream always reads to the end of its input, through any number of archives in a row, as the factory's own
 * streams do for every format but gzip, bzip2 and xz. It implements {@link
 * org.apache.commons.compress.utils.InputStreamStatistics}.
 */
public final class RefrainCompressorProvider implements CompressorStreamProvider {
    /** The compressor's name, in which case does not matter. */
    public static final String NAME = "refrain";

    private final Options options;

    /** Makes a provider with the default options, as the factory does. */
    public RefrainCompressorProvider() {
        this(Options.defaults());
    }

    /**
     * Makes a provider to use in the factory's place.
     *
     * @param options the level and limits of its streams
     */
    public RefrainCompressorProvider(Options options) {
        this.options = Objects.requireNonNull(options, "options");
    }

    @Override
    public CompressorInputStream createCompressorInputStream(String name, InputStream in, boolean decompressUntilEof)
            throws CompressorException {
        requireOurs(name);
        return new DecompressingStream(in, options);
    }

    @Override
    public <T extends OutputStream> CompressorOutputStream<T> createCompressorOutputStream(String name, T out)
            throws CompressorException {
        requireOurs(name);
        return new CompressingStream<>(out, options);
    }

    @Override
    public Set<String> getInputStreamCompressorNames() {
        return Set.of(NAME);
    }

    @Override
    public Set<String> getOutputStreamCompressorNames() {
        return Set.of(NAME);
    }

    private static void requireOurs(String name) throws CompressorException {
        if (!NAME.equalsIgnoreCase(name)) {
            throw new CompressorException("this provider's compressor is '" + NAME + "', not '" + name + "'");
        }
    }
}
