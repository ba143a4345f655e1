package dev.refrain;

import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.scheme.Schemes;
import dev.refrain.internal.classic.scheme.phrase.Tunable;
import dev.refrain.internal.classic.scheme.phrase.Tuning;
import dev.refrain.internal.codec.paged.PagedEncoder;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.model.volume.Encoding;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Settings and limits for writing and reading archives. Immutable: each {@code with} method returns a changed copy,
 * and throws {@link IllegalArgumentException} for a value out of range. The same text and options give the same
 * archive at any number of threads.
 */
public final class Options {
    private static final int DEFAULT_LEVEL = 6;
    private static final long MIN_MEMORY = 16L << 20;
    private static final int HEAP_PER_TEXT_BYTE = 12;
    private static final int MAX_THREADS = 4096;

    /** Held through a final field and never changed afterwards, so that options can be shared between threads. */
    private final Values values;

    private Options(Values values) {
        this.values = values;
    }

    /**
     * The defaults: scheme {@code phrasebook} at level 6, a thread for each processor, 2 GiB of memory, no other limit.
     *
     * @return the default options
     */
    public static Options defaults() {
        return new Options(new Values());
    }

    /**
     * The names that {@link #withScheme} takes.
     *
     * @return the names, the default first
     */
    public static List<String> schemes() {
        return Codecs.schemeNames();
    }

    /**
     * Chooses how text is compressed. Every scheme but {@code phrasebook} holds the whole text in memory.
     *
     * @param name one of {@link #schemes()}
     * @return the changed options
     */
    public Options withScheme(String name) {
        if (!name.equals(Codecs.PHRASEBOOK) && !schemes().contains(name)) {
            throw new IllegalArgumentException(
                    "cannot compress with scheme '" + name + "'; choose from " + String.join(", ", schemes()));
        }
        Values changed = values.copy();
        changed.scheme = name;
        return new Options(changed);
    }

    /**
     * Chooses the effort of the {@code phrasebook} scheme.
     *
     * @param level from 1, the fastest, to 9, the smallest
     * @return the changed options
     */
    public Options withLevel(int level) {
        require(level >= 1 && level <= 9, "the level must be from 1 to 9", level);
        Values changed = values.copy();
        changed.level = level;
        return new Options(changed);
    }

    /**
     * Limits the threads at work at once.
     *
     * @param threads from 1 to 4,096
     * @return the changed options
     */
    public Options withThreads(int threads) {
        require(threads >= 1 && threads <= MAX_THREADS, "the number of threads must be from 1 to 4096", threads);
        Values changed = values.copy();
        changed.threads = threads;
        return new Options(changed);
    }

    /**
     * Limits the heap that one stream or archive uses. Less memory makes the {@code phrasebook} scheme write smaller
     * volumes and a larger archive; work that cannot fit fails with {@link LimitExceededException}.
     *
     * @param bytes at least 16 MiB
     * @return the changed options
     */
    public Options withMemory(long bytes) {
        require(bytes >= MIN_MEMORY, "the memory limit must be at least 16 MiB", bytes);
        Values changed = values.copy();
        changed.memory = bytes;
        return new Options(changed);
    }

    /**
     * Limits the text that is expanded by decompressing, extracting, salvaging, recompressing or measuring an archive;
     * what would pass it is refused undecoded. Set it for archives from strangers, since a hundred bytes can stand for
     * 2^62. A {@link Text} is not limited: ask its length before writing it out.
     *
     * @param bytes not negative
     * @return the changed options
     */
    public Options withMaxOutput(long bytes) {
        require(bytes >= 0, "the output limit must not be negative", bytes);
        Values changed = values.copy();
        changed.maxOutput = bytes;
        return new Options(changed);
    }

    /**
     * Limits a classic scheme's result, in the measure of {@link Archive#schemeSize()}.
     *
     * @param size not negative
     * @return the changed options
     */
    public Options withMaxSize(long size) {
        require(size >= 0, "the size limit must not be negative", size);
        Values changed = values.copy();
        changed.maxSize = size;
        return new Options(changed);
    }

    /**
     * Sets the bias in the gain by which {@code offline} and {@code crush} choose phrases.
     *
     * @param bias the bits taken off a phrase's gain for each byte that it covers, from 0 to 8
     * @return the changed options
     */
    public Options withPhraseBias(double bias) {
        Tuning old = tuningOrDefault();
        return withTuning(new Tuning(OptionalDouble.of(bias), old.maxLength(), old.pointerBits()));
    }

    /**
     * Limits the phrases that {@code offline}, {@code crush} and {@code weaver} consider.
     *
     * @param bytes from 2 to 65,535
     * @return the changed options
     */
    public Options withMaxPhraseLength(int bytes) {
        Tuning old = tuningOrDefault();
        return withTuning(new Tuning(old.bias(), OptionalInt.of(bytes), old.pointerBits()));
    }

    /**
     * Sets the least that {@code offline} and {@code crush} charge for a pointer to a phrase.
     *
     * @param bits from 0 to 64
     * @return the changed options
     */
    public Options withPointerBits(int bits) {
        Tuning old = tuningOrDefault();
        return withTuning(new Tuning(old.bias(), old.maxLength(), OptionalInt.of(bits)));
    }

    /**
     * Sets a listener for the streams, {@link FileCollection} and {@link Conversions#recompress}, which can also cancel
     * their work. Interrupting the thread cancels any work.
     *
     * @param progress the listener
     * @return the changed options
     */
    public Options withProgress(Progress progress) {
        Values changed = values.copy();
        changed.progress = Objects.requireNonNull(progress, "progress");
        return new Options(changed);
    }

    /**
     * Chooses whether each {@link VolumeInfo} stands alone. By default a volume copies from any text before it, which makes
     * the archive smaller, and lets damage to one volume spread to those that copy from it.
     *
     * @param independent true if new volumes are to share nothing
     * @return the changed options
     */
    public Options withIndependentVolumes(boolean independent) {
        Values changed = values.copy();
        changed.independent = independent;
        return new Options(changed);
    }

    /**
     * Adds Reed-Solomon recovery data to what is written, from which {@link Recovery#repair} restores damaged bytes.
     * Unless this is called, a new archive has none, and one that is changed or converted keeps its share.
     *
     * @param percent from 1 to 100: the share of the archive that can be restored; or 0 for no recovery data
     * @return the changed options
     */
    public Options withParity(int percent) {
        require(percent >= 0 && percent <= 100, "the share of recovery data must be from 0 to 100 percent", percent);
        Values changed = values.copy();
        changed.parity = OptionalInt.of(percent);
        return new Options(changed);
    }

    /** {@return the share of recovery data in percent, if one has been chosen} */
    public OptionalInt parity() {
        return values.parity;
    }

    /** {@return whether new volumes share nothing} */
    public boolean independentVolumes() {
        return values.independent;
    }

    /** {@return the scheme's name} */
    public String scheme() {
        return values.scheme;
    }

    /** {@return the level, from 1 to 9} */
    public int level() {
        return values.level;
    }

    /** {@return the most threads at work at once} */
    public int threads() {
        return values.threads;
    }

    /** {@return the memory limit in bytes} */
    public long memory() {
        return values.memory;
    }

    /**
     * Estimates the heap that compressing a text with the default scheme takes, so that a caller can refuse early.
     *
     * @param textBytes the text's length, or {@link Long#MAX_VALUE} if that is not known
     * @return bytes, at most {@link #memory()}
     */
    public long memoryToCompress(long textBytes) {
        long ofText = MIN_MEMORY / 2 + HEAP_PER_TEXT_BYTE * Math.min(textBytes, 1L << 40);
        return Math.min(Math.min(ofText, values.memory), PagedEncoder.leastHeap(textBytes, values.level, budget()));
    }

    /** {@return the most bytes of text that are expanded} */
    public long maxOutput() {
        return values.maxOutput;
    }

    /** {@return the largest result of a classic scheme} */
    public long maxSize() {
        return values.maxSize;
    }

    /** The classic scheme with its tuning, or null for the phrase book. */
    Schemes.@Nullable Entry classicScheme() {
        Schemes.Entry entry = scheme().equals(Codecs.PHRASEBOOK)
                ? null
                : Schemes.named(scheme()).orElseThrow();
        if (values.tuning == null) {
            return entry;
        }
        if (entry == null || !(entry.scheme() instanceof Tunable tunable)) {
            throw new IllegalArgumentException(
                    "the phrase bias, length and pointer bits are for offline, crush and weaver, not " + scheme());
        }
        return new Schemes.Entry(entry.codec(), entry.name(), tunable.tuned(values.tuning));
    }

    Optional<Progress> progress() {
        return Optional.ofNullable(values.progress);
    }

    Encoding encoding() {
        return new Encoding(values.level, values.independent);
    }

    Budget budget() {
        return new Budget(values.memory, values.threads, values.maxSize);
    }

    private Tuning tuningOrDefault() {
        Tuning tuning = values.tuning;
        return tuning != null ? tuning : new Tuning(OptionalDouble.empty(), OptionalInt.empty(), OptionalInt.empty());
    }

    private Options withTuning(Tuning tuning) {
        Values changed = values.copy();
        changed.tuning = tuning;
        return new Options(changed);
    }

    private static void require(boolean valid, String rule, Number value) {
        if (!valid) {
            throw new IllegalArgumentException(rule + ", not " + value);
        }
    }

    private static final class Values implements Cloneable {
        String scheme = Codecs.PHRASEBOOK;
        int level = DEFAULT_LEVEL;
        int threads = Runtime.getRuntime().availableProcessors();
        long memory = Budget.DEFAULT_MEMORY;
        long maxOutput = Long.MAX_VALUE;
        long maxSize = Long.MAX_VALUE;
        boolean independent;
        OptionalInt parity = OptionalInt.empty();

        @Nullable
        Tuning tuning;

        @Nullable
        Progress progress;

        Values copy() {
            try {
                return (Values) super.clone();
            } catch (CloneNotSupportedException e) {
                throw new AssertionError(e);
            }
        }
    }
}
