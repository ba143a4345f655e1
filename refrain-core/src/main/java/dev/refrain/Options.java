package dev.refrain;

import dev.refrain.internal.Budget;
import dev.refrain.internal.format.Codecs;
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
     * Limits the text that a {@link RefrainInputStream} gives; a volume that would pass it is refused undecoded. Set
     * it for archives from strangers, since a hundred bytes can stand for 2^62.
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
     * Limits a classic scheme's result, in the measure of {@link Archive#size()}.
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
     * @param bias a finite number
     * @return the changed options
     */
    public Options withPhraseBias(double bias) {
        require(Double.isFinite(bias), "the phrase bias must be finite", bias);
        Values changed = values.copy();
        changed.phraseBias = OptionalDouble.of(bias);
        return new Options(changed);
    }

    /**
     * Limits the phrases that {@code offline}, {@code crush} and {@code weaver} consider.
     *
     * @param bytes at least 2
     * @return the changed options
     */
    public Options withMaxPhraseLength(int bytes) {
        require(bytes >= 2, "the longest phrase must have at least 2 bytes", bytes);
        Values changed = values.copy();
        changed.maxPhraseLength = OptionalInt.of(bytes);
        return new Options(changed);
    }

    /**
     * Sets a listener for the streams, which can also cancel their work. Interrupting the thread cancels any work.
     *
     * @param progress the listener
     * @return the changed options
     */
    public Options withProgress(Progress progress) {
        Values changed = values.copy();
        changed.progress = Objects.requireNonNull(progress, "progress");
        return new Options(changed);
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

    /** {@return the most bytes of text that a stream gives} */
    public long maxOutput() {
        return values.maxOutput;
    }

    /** {@return the largest result of a classic scheme} */
    public long maxSize() {
        return values.maxSize;
    }

    OptionalDouble phraseBias() {
        return values.phraseBias;
    }

    OptionalInt maxPhraseLength() {
        return values.maxPhraseLength;
    }

    Optional<Progress> progress() {
        return Optional.ofNullable(values.progress);
    }

    Budget budget() {
        return new Budget(values.memory, values.threads, values.maxSize);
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
        OptionalDouble phraseBias = OptionalDouble.empty();
        OptionalInt maxPhraseLength = OptionalInt.empty();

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
