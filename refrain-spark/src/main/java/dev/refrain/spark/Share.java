package dev.refrain.spark;

import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** The text that one task compresses: consecutive files, of which the first and last may be there in part. */
final class Share implements Serializable {
    private final List<InputFile> files = new ArrayList<>();
    private final long skipped;
    private long length;

    private Share(long skipped) {
        this.skipped = skipped;
    }

    /** Shares of at most {@code size} bytes, and at least one. Only a file larger than that is cut. */
    static List<Share> cut(List<InputFile> files, long size) {
        Settings.requireFewTasks(
                files.stream().mapToDouble(file -> (double) file.length).sum(), size);
        Share share = new Share(0);
        List<Share> shares = new ArrayList<>(List.of(share));
        for (InputFile file : files) {
            for (long done = 0; done < file.length; ) {
                long count = Math.min(size, file.length - done);
                if (count > size - share.length) {
                    share = new Share(done);
                    shares.add(share);
                }
                share.files.add(file);
                share.length += count;
                done += count;
            }
        }
        return shares;
    }

    void writeTo(OutputStream out, Configuration configuration) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long from = skipped;
        long left = length;
        for (InputFile file : files) {
            long count = Math.min(left, file.length - from);
            Path path = new Path(URI.create(file.uri));
            FileSystem system = HadoopFiles.checkedSystem(path, configuration);
            try (FSDataInputStream in = system.open(path)) {
                in.seek(from);
                for (long done = 0; done < count; done += buffer.length) {
                    HadoopFiles.checkInterrupt();
                    int step = (int) Math.min(buffer.length, count - done);
                    in.readFully(buffer, 0, step);
                    out.write(buffer, 0, step);
                }
            } catch (EOFException e) {
                throw new IOException(changed(path), e);
            }
            FileStatus now = system.getFileStatus(path);
            if (now.getLen() != file.length || now.getModificationTime() != file.modifiedMillis) {
                throw new IOException(changed(path));
            }
            left -= count;
            from = 0;
        }
    }

    private static String changed(Path path) {
        return path + ": the file changed while it was being compressed";
    }
}
