package dev.refrain.spark;

import dev.refrain.Archive;
import dev.refrain.Member;
import dev.refrain.Options;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** An archive in an executor. The first task that wants its contents reads the index. Thread-safe. */
final class OpenArchive implements Closeable {
    /** The archive, its members, where its volumes start in its text, and the limits that it was opened with. */
    record Contents(Archive archive, List<Member> members, NavigableSet<Long> volumeStarts, Options options) {
        /** The first member that ends after a position of the text. */
        int memberAt(long position) {
            int low = 0;
            int high = members.size();
            while (low < high) {
                int middle = (low + high) >>> 1;
                Member member = members.get(middle);
                if (member.offset() + member.length() > position) {
                    high = middle;
                } else {
                    low = middle + 1;
                }
            }
            return low;
        }
    }

    private final HadoopSource source;
    private final Options options;
    private @Nullable Contents contents;

    OpenArchive(ArchiveFile file, Configuration configuration, Options options) throws IOException {
        this.source = new HadoopSource(file.path(), file.size(), configuration);
        this.options = options;
    }

    static IOException changed() {
        return new IOException("the archive has changed since it was loaded; load it again");
    }

    /** Fails unless the text still has the checksum that the driver saw. */
    synchronized Contents contents(int checksum) throws IOException {
        if (contents == null) {
            Archive archive = Archive.open(source, options);
            try {
                NavigableSet<Long> starts = new TreeSet<>();
                archive.volumes().forEach(volume -> starts.add(volume.offset()));
                contents = new Contents(archive, archive.members(), starts, options);
            } catch (IOException e) {
                archive.close();
                throw e;
            }
        }
        if (contents.archive().checksum() != checksum) {
            throw changed();
        }
        return contents;
    }

    /** Keeps what has been decoded. A later read opens the file again. */
    void closeFile() throws IOException {
        source.close();
    }

    @Override
    public synchronized void close() throws IOException {
        if (contents != null) {
            contents.archive().close();
        }
    }
}
