package dev.refrain.spark;

import dev.refrain.Archive;
import dev.refrain.Member;
import dev.refrain.Options;
import dev.refrain.VolumeInfo;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.catalyst.InternalRow;

/** Finds from archives' indexes what a query has to read. Decodes no text. */
record IndexSurvey(Query query, Tolerance tolerance, Configuration configuration) {
    /** The driver mostly waits for the file system. */
    private static final int THREADS = 16;

    List<Extent> of(List<ArchiveFile> files) throws IOException {
        ExecutorService threads = Executors.newFixedThreadPool(THREADS);
        try {
            List<Future<List<Extent>>> results = new ArrayList<>();
            for (ArchiveFile file : files) {
                results.add(threads.submit(() -> of(file)));
            }
            List<Extent> extents = new ArrayList<>();
            for (Future<List<Extent>> result : results) {
                extents.addAll(result.get());
            }
            return extents;
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RuntimeException failure) {
                throw failure;
            }
            throw e.getCause() instanceof IOException failure ? failure : new IOException(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        } finally {
            threads.shutdownNow();
        }
    }

    private List<Extent> of(ArchiveFile file) throws IOException {
        try (Archive archive = Archive.open(
                new HadoopSource(file.path(), file.size(), configuration),
                Options.defaults().withThreads(1))) {
            return extents(file, archive);
        } catch (IOException e) {
            tolerance.excuse(file, e, configuration);
            return List.of();
        }
    }

    /** In each volume, from the first byte that is wanted to the last. */
    private List<Extent> extents(ArchiveFile file, Archive archive) throws IOException {
        InternalRow row = file.row();
        Split.Range whole =
                new Split.Range(file, archive.checksum(), 0, archive.text().length());
        Iterator<VolumeInfo> volumes = archive.volumes().iterator();
        List<Extent> extents = new ArrayList<>();
        long volumeEnd = 0;
        for (Member member : archive.members()) {
            long end = query.selects(row, member) ? member.offset() + member.length() : 0;
            for (long position = member.offset(); position < end; position = Math.min(end, volumeEnd)) {
                long from = position;
                long stored = 0;
                if (position < volumeEnd) {
                    Extent started = extents.remove(extents.size() - 1);
                    from = started.range().from();
                    stored = started.stored();
                }
                while (volumeEnd <= position) {
                    VolumeInfo volume = volumes.next();
                    volumeEnd = volume.offset() + volume.length();
                    stored = volume.archiveBytes();
                }
                extents.add(new Extent(whole.between(from, Math.min(end, volumeEnd)), stored));
            }
        }
        return extents;
    }
}
