package dev.refrain.hadoop;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.CorruptArchiveException;
import dev.refrain.Options;
import dev.refrain.RefrainInputStream;
import dev.refrain.RefrainOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.Seekable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapred.FileSplit;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.TaskAttemptID;
import org.apache.hadoop.mapreduce.lib.input.LineRecordReader;
import org.apache.hadoop.mapreduce.task.TaskAttemptContextImpl;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Hadoop's own record readers, over splits of every size, must give the lines that a regular expression finds. */
class SplitTest {
    private static final Options FAST = Options.defaults().withLevel(1).withThreads(1);
    private static final JobConf JOB = new JobConf();

    static {
        JOB.set("fs.file.impl", RawLocalFileSystem.class.getName());
        JOB.setBoolean("fs.file.impl.disable.cache", true);
    }

    @TempDir
    Path folder;

    /** Archives in a row, so that there is a block for each so many bytes. */
    private Path archive(String text, int blockBytes, Options options) throws IOException {
        ByteArrayOutputStream stored = new ByteArrayOutputStream();
        for (int from = 0; from == 0 || from < text.length(); from += blockBytes) {
            try (OutputStream out = new RefrainOutputStream(stored, options)) {
                out.write(text.substring(from, Math.min(text.length(), from + blockBytes))
                        .getBytes(ISO_8859_1));
            }
        }
        return Files.write(folder.resolve("a.rfn"), stored.toByteArray());
    }

    /** Each line after its offset. */
    private static List<String> lines(String text, String separator) {
        List<String> lines = new ArrayList<>();
        Matcher ends = Pattern.compile(separator == null ? "\r\n|\r|\n" : Pattern.quote(separator))
                .matcher(text);
        int start = 0;
        for (; ends.find(); start = ends.end()) {
            lines.add(start + " " + text.substring(start, ends.start()));
        }
        if (start < text.length()) {
            lines.add(start + " " + text.substring(start));
        }
        return lines;
    }

    /** The records of each split, by turns through MapReduce's two interfaces. */
    private static List<List<String>> splits(Path archive, long splitSize, String separator) throws IOException {
        byte[] delimiter = separator == null ? null : separator.getBytes(ISO_8859_1);
        List<List<String>> splits = new ArrayList<>();
        long size = Files.size(archive);
        for (long start = 0; start == 0 || start < size; start += splitSize) {
            FileSplit split = new FileSplit(
                    new org.apache.hadoop.fs.Path(archive.toUri()),
                    start,
                    Math.min(splitSize, size - start),
                    new String[0]);
            List<String> records = new ArrayList<>();
            if (splits.size() % 2 == 0) {
                try (LineRecordReader reader = new LineRecordReader(delimiter)) {
                    reader.initialize(
                            new org.apache.hadoop.mapreduce.lib.input.FileSplit(
                                    split.getPath(), start, split.getLength(), null),
                            new TaskAttemptContextImpl(JOB, new TaskAttemptID()));
                    while (reader.nextKeyValue()) {
                        records.add(record(reader.getCurrentKey(), reader.getCurrentValue()));
                    }
                }
            } else {
                try (var reader = new org.apache.hadoop.mapred.LineRecordReader(JOB, split, delimiter)) {
                    LongWritable key = new LongWritable();
                    Text value = new Text();
                    while (reader.next(key, value)) {
                        records.add(record(key, value));
                    }
                }
            }
            splits.add(records);
        }
        return splits;
    }

    private static String record(LongWritable key, Text value) {
        return key.get() + " " + new String(value.copyBytes(), ISO_8859_1);
    }

    private static List<String> read(Path archive, long splitSize, String separator) throws IOException {
        return splits(archive, splitSize, separator).stream()
                .flatMap(List::stream)
                .toList();
    }

    @Test
    void everySplitSizeGivesEachLineOnce() throws IOException {
        String text = "a\r\n\r\nb\rab\n\n\r\r\na long line that spans several splits\n\rc\r\nlast";
        Path archive = archive(text, 30, FAST);
        for (long size = 1; size <= Files.size(archive); size++) {
            assertEquals(lines(text, null), read(archive, size, null), "splits of " + size);
            assertEquals("0 a", splits(archive, size, null).get(0).get(0), "where Spark looks for a header");
        }
    }

    @Test
    void aCutMayFallAnywhereInASeparator() throws IOException {
        Random random = new Random(21);
        for (String separator : Arrays.asList(null, "\n", "\r\n", "<|>")) {
            String[] parts = {"a", "\r", "\n", "\r\n", "<", "<|", "<|>", "|>"};
            for (int round = 0; round < 4; round++) {
                StringBuilder text = new StringBuilder();
                random.ints(24, 0, parts.length).forEach(part -> text.append(parts[part]));
                Path archive = archive(text.toString(), 100, FAST);
                for (int size : new int[] {1, 3, 7}) {
                    assertEquals(lines(text.toString(), separator), read(archive, size, separator));
                }
            }
        }
    }

    @Test
    void aSplitMayCopyFromFarBeforeIt() throws IOException {
        Random random = new Random(4);
        StringBuilder dump = new StringBuilder();
        random.longs(60_000).forEach(value -> dump.append("row ").append(value).append('\n'));
        String text = dump + "the next day\n" + dump + "and the next\n" + dump;
        Path archive = archive(text, text.length(), FAST);
        assertTrue(Files.size(archive) < dump.length());

        List<List<String>> splits = splits(archive, Files.size(archive) / 5 + 1, null);
        assertEquals(lines(text, null), splits.stream().flatMap(List::stream).toList());
        assertTrue(splits.stream().noneMatch(List::isEmpty));
    }

    @Test
    void archivesOfVersionOneSplit() throws IOException {
        for (String name : List.of("pages", "volumes", "copies", "concatenated", "edited", "fasta", "lz77", "empty")) {
            Path archive = Path.of("../refrain-core/src/test/resources/frozen/v1", name + ".rfn");
            try (InputStream in = new RefrainInputStream(Files.newInputStream(archive))) {
                List<String> expected = lines(new String(in.readAllBytes(), ISO_8859_1), null);
                for (int count : new int[] {1, 2, 9}) {
                    assertEquals(expected, read(archive, Files.size(archive) / count + 1, null), name);
                }
            }
        }
    }

    @Test
    void anEmptyFileHasNoLinesAndACutOneFails() throws IOException {
        assertEquals(List.of(), read(Files.createFile(folder.resolve("empty.rfn")), 10, null));
        Path archive = archive("some text\n", 100, FAST);
        byte[] stored = Files.readAllBytes(archive);
        Files.write(archive, Arrays.copyOf(stored, stored.length - 3));
        assertThrows(CorruptArchiveException.class, () -> read(archive, 1000, null));
    }

    @Test
    void theLengthIsFoundWhateverAStreamSaysIsLeft() throws IOException {
        for (int size : new int[] {0, 1, 2, 100, 1023, 1024}) {
            for (int claimed : new int[] {0, 1, size - 1, size, size + 1, Integer.MAX_VALUE}) {
                assertEquals(size, new SeekableSource(new Claiming(size, claimed)).size());
            }
        }
    }

    private static final class Claiming extends ByteArrayInputStream implements Seekable {
        private final int claimed;

        Claiming(int size, int claimed) {
            super(new byte[size]);
            this.claimed = claimed;
        }

        @Override
        public synchronized int available() {
            return claimed;
        }

        @Override
        public void seek(long position) throws EOFException {
            if (position > count) {
                throw new EOFException();
            }
            pos = (int) position;
        }

        @Override
        public long getPos() {
            return pos;
        }

        @Override
        public boolean seekToNewSource(long position) {
            return false;
        }
    }
}
