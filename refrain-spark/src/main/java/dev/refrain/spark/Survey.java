package dev.refrain.spark;

import dev.refrain.internal.Budget;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.MemberEntry;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.unsafe.types.UTF8String;

/** Finds from archives' indexes what a query has to read. Decodes no text. */
final class Survey {
    /** The driver mostly waits for the file system. */
    private static final int THREADS = 16;

    /** A volume's exact size costs a read of its header. Many volumes were each closed when full, and so are alike. */
    private static final int MAX_VOLUMES_MEASURED = 64;

    private Survey() {}

    static List<Extent> of(List<FileStatus> archives, Query query, Configuration configuration) throws IOException {
        ExecutorService threads = Executors.newFixedThreadPool(THREADS);
        try {
            List<Future<List<Extent>>> results = new ArrayList<>();
            for (FileStatus archive : archives) {
                results.add(threads.submit(() -> of(archive, query, configuration)));
            }
            List<Extent> extents = new ArrayList<>();
            for (Future<List<Extent>> result : results) {
                extents.addAll(result.get());
            }
            return extents;
        } catch (ExecutionException e) {
            throw e.getCause() instanceof IOException failure ? failure : new IOException(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        } finally {
            threads.shutdownNow();
        }
    }

    private static List<Extent> of(FileStatus status, Query query, Configuration configuration) throws IOException {
        try (ArchiveReader archive = ArchiveReader.open(
                new HadoopSource(status.getPath(), status.getLen(), configuration), Budget.standard())) {
            return extents(new ArchiveFile(status.getPath(), status.getLen(), archive.checksum()), archive, query);
        } catch (IOException e) {
            throw HadoopFiles.about(status.getPath(), e);
        }
    }

    private static List<Extent> extents(ArchiveFile file, ArchiveReader archive, Query query) throws IOException {
        UTF8String name = file.name();
        List<Extent> extents = new ArrayList<>();
        int volume = -1;
        long end = 0;
        for (MemberEntry member : archive.members()) {
            long position = end;
            end += member.length();
            if (!query.selects(name, member)) {
                continue;
            }
            while (position < end) {
                boolean entered = false;
                while (archive.volumeOffset(volume + 1) <= position) {
                    volume++;
                    entered = true;
                }
                long to = Math.min(end, archive.volumeOffset(volume + 1));
                if (entered) {
                    extents.add(new Extent(file, position, to, storedBytes(archive, volume)));
                } else {
                    Extent last = extents.remove(extents.size() - 1);
                    extents.add(new Extent(file, last.from(), to, last.stored()));
                }
                position = to;
            }
        }
        return extents;
    }

    private static long storedBytes(ArchiveReader archive, int index) throws IOException {
        if (archive.volumeCount() > MAX_VOLUMES_MEASURED) {
            return archive.archiveBytes() / archive.volumeCount();
        }
        Volume volume = archive.volume(index);
        long bytes = 0;
        for (int part = 0; part < volume.partCount(); part++) {
            bytes += volume.partLength(part);
        }
        return bytes;
    }
}
