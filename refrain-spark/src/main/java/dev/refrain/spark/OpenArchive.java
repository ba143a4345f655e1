package dev.refrain.spark;

import dev.refrain.internal.Budget;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.MemberEntry;
import dev.refrain.internal.model.grammar.Grammar;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** An archive in an executor. The first task that wants its contents reads the index. Thread-safe. */
final class OpenArchive {
    /**
     * The whole text and its members.
     *
     * @param folded the text as {@link Folding} gives it
     * @param starts where each member starts in the text, and then where the last ends
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Contents(Grammar text, Grammar folded, List<MemberEntry> members, long[] starts, Budget budget) {
        /** The first member with text at or after a position, or an empty member at that position. */
        int memberAt(long position) {
            int found = Arrays.binarySearch(starts, position);
            return found >= 0 ? found : -found - 2;
        }
    }

    private final ArchiveFile file;
    private final HadoopSource source;
    private final Budget budget;
    private @Nullable Contents contents;

    OpenArchive(ArchiveFile file, Configuration configuration, Budget budget) throws IOException {
        this.file = file;
        this.source = new HadoopSource(file.path(), file.size(), configuration);
        this.budget = budget;
    }

    synchronized Contents contents() throws IOException {
        if (contents == null) {
            ArchiveReader reader = ArchiveReader.open(source, budget);
            if (reader.checksum() != file.checksum()) {
                throw new IOException("the archive has changed since the query was planned");
            }
            List<MemberEntry> members = reader.members();
            long[] starts = new long[members.size() + 1];
            for (int index = 0; index < members.size(); index++) {
                starts[index + 1] = starts[index] + members.get(index).length();
            }
            contents = new Contents(reader.text(), Folding.of(reader), members, starts, budget);
        }
        return contents;
    }

    /** Keeps what has been decoded. A later read opens the file again. */
    void closeFile() throws IOException {
        source.close();
    }
}
