package dev.refrain;

import dev.refrain.internal.job.collection.Extractor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Writes members of an open archive as files below a directory, and nowhere else: a name that is absolute, contains
 * {@code ..} or leads through a symbolic link is refused. Files, links and the directories that they are in get their
 * modes and times back, and their owners if the process is the superuser's. Immutable and thread-safe.
 *
 * <p>{@link FileCollection#extract} is the short way for an archive in a file.
 */
public final class Extraction {
    private final Path directory;
    private final Options options;
    private final Extractor.Rules rules;
    private final @Nullable CollectionListener listener;

    private Extraction(Path directory, Options options, Extractor.Rules rules, @Nullable CollectionListener listener) {
        this.directory = Objects.requireNonNull(directory, "directory");
        this.options = Objects.requireNonNull(options, "options");
        this.rules = rules;
        this.listener = listener;
    }

    /**
     * Names the target.
     *
     * @param directory the directory, which is created if it is missing
     * @param options the limit on output, and the progress listener
     * @return an extraction that replaces nothing, and ends at the first failure
     */
    public static Extraction into(Path directory, Options options) {
        return new Extraction(directory, options, new Extractor.Rules(false, true), null);
    }

    /** {@return the same extraction, which replaces files, and the modes and times of directories, that exist} */
    public Extraction overwriting() {
        return new Extraction(directory, options, new Extractor.Rules(true, rules.restoresOwners()), listener);
    }

    /** {@return the same extraction, whose files belong to this process's user even if that is the superuser} */
    public Extraction ignoringOwners() {
        return new Extraction(directory, options, new Extractor.Rules(rules.overwrites(), false), listener);
    }

    /**
     * Sets who hears of each member, and decides whether a failure ends the work.
     *
     * @param listener the listener
     * @return the changed extraction
     */
    public Extraction reporting(CollectionListener listener) {
        return new Extraction(directory, options, rules, Objects.requireNonNull(listener, "listener"));
    }

    /**
     * Writes members. Each file appears whole or not at all.
     *
     * @param members those of the archive
     * @param chosen which of them to write, in any order
     * @throws IOException if they pass {@link Options#maxOutput()}, or at a failure that ends the work. The files that
     *     were written before it stay
     * @throws IllegalArgumentException if a chosen member is another archive's
     */
    public void write(Members members, List<Member> chosen) throws IOException {
        BitSet indexes = new BitSet();
        for (Member member : chosen) {
            indexes.set(members.indexOf(member));
        }
        ListeningObserver observer = new ListeningObserver(listener, options);
        new Extractor(members.archive().reader(), members.catalog(), directory, rules, observer)
                .extract(indexes, options.maxOutput());
    }
}
