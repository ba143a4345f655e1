package dev.refrain.hadoop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.Archive;
import dev.refrain.NotAnArchiveException;
import dev.refrain.RefrainInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FsShell;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.SequenceFile;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
import org.apache.hadoop.io.compress.SplittableCompressionCodec;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;
import org.apache.hadoop.mapreduce.lib.map.TokenCounterMapper;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.apache.hadoop.mapreduce.lib.reduce.IntSumReducer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RefrainCodecTest {
    private static final byte[] TEXT = "to be or not to be\n".repeat(300).getBytes(UTF_8);

    private final Configuration configuration = new Configuration();

    @TempDir
    File folder;

    private CompressionCodec codec() {
        return new CompressionCodecFactory(configuration).getCodec(new Path("x.rfn"));
    }

    private byte[] compress(byte[] text) throws IOException {
        ByteArrayOutputStream stored = new ByteArrayOutputStream();
        try (OutputStream out = codec().createOutputStream(stored)) {
            if (text.length > 0) {
                out.write(text);
            }
        }
        return stored.toByteArray();
    }

    private byte[] decompress(byte[] stored) throws IOException {
        try (InputStream in = codec().createInputStream(new ByteArrayInputStream(stored))) {
            return in.readAllBytes();
        }
    }

    private Path archive() throws IOException {
        return new Path(
                Files.write(new File(folder, "a.rfn").toPath(), compress(TEXT)).toUri());
    }

    @Test
    void hadoopFindsASplittableCodecBySuffixAndByName() {
        assertInstanceOf(SplittableCompressionCodec.class, codec());
        assertInstanceOf(RefrainCodec.class, new CompressionCodecFactory(configuration).getCodecByName("refrain"));
    }

    @Test
    void streamsHoldOrdinaryArchives() throws IOException {
        for (byte[] text : List.of(TEXT, new byte[0])) {
            try (Archive archive = Archive.open(compress(text))) {
                assertArrayEquals(
                        text, archive.text().read(0, (int) archive.text().length()));
            }
            assertArrayEquals(text, decompress(compress(text)));
        }
        assertEquals(0, decompress(new byte[0]).length);
        assertThrows(NotAnArchiveException.class, () -> decompress(TEXT));
    }

    @Test
    void settingsAreFollowedOrRefusedByName() throws IOException {
        configuration.set("refrain.scheme", "lz78");
        configuration.set("refrain.memory", "64m");
        try (Archive archive = Archive.open(compress(TEXT))) {
            assertEquals("lz78", archive.scheme());
        }
        Map.of("refrain.level", "10", "refrain.memory", "much", "refrain.threads", "", "refrain.scheme", "zip")
                .forEach((key, value) -> {
                    configuration.set(key, value);
                    String message = assertThrows(IllegalArgumentException.class, () -> compress(TEXT))
                            .getMessage();
                    assertTrue(message.startsWith(key + " is '" + value + "': "), message);
                    configuration.unset(key);
                });
    }

    @Test
    void theShellPrintsAnArchivesText() throws Exception {
        String[] arguments = {"-text", archive().toString()};
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        PrintStream standard = System.out;
        System.setOut(new PrintStream(printed, true, UTF_8));
        try {
            assertEquals(0, new FsShell(configuration).run(arguments));
        } finally {
            System.setOut(standard);
        }
        assertArrayEquals(TEXT, printed.toByteArray());
    }

    @Test
    void sequenceFilesReuseTheStreams() throws IOException {
        configuration.setInt("io.seqfile.compress.blocksize", 100);
        for (var type : List.of(SequenceFile.CompressionType.RECORD, SequenceFile.CompressionType.BLOCK)) {
            Path path = new Path(new File(folder, type.name()).toURI());
            try (SequenceFile.Writer writer = SequenceFile.createWriter(
                    configuration,
                    SequenceFile.Writer.file(path),
                    SequenceFile.Writer.keyClass(LongWritable.class),
                    SequenceFile.Writer.valueClass(Text.class),
                    SequenceFile.Writer.compression(type, codec()))) {
                for (int index = 0; index < 20; index++) {
                    writer.append(new LongWritable(index), new Text("value " + index));
                }
            }
            try (SequenceFile.Reader reader = new SequenceFile.Reader(configuration, SequenceFile.Reader.file(path))) {
                LongWritable key = new LongWritable();
                Text value = new Text();
                for (int index = 0; index < 20; index++) {
                    assertTrue(reader.next(key, value));
                    assertEquals(index + " value " + index, key + " " + value);
                }
                assertFalse(reader.next(key, value));
            }
        }
    }

    @Test
    void aJobReadsShufflesAndWritesWithTheCodec() throws Exception {
        configuration.set("hadoop.tmp.dir", new File(folder, "tmp").toString());
        configuration.set("mapreduce.jobtracker.staging.root.dir", new File(folder, "staging").toString());
        configuration.setInt("mapreduce.client.completion.pollinterval", 50);
        configuration.setInt("mapreduce.task.io.sort.mb", 1);
        configuration.setBoolean("mapreduce.map.output.compress", true);
        configuration.set("mapreduce.map.output.compress.codec", RefrainCodec.class.getName());
        try (Job job = Job.getInstance(configuration)) {
            job.setMapperClass(TokenCounterMapper.class);
            job.setReducerClass(IntSumReducer.class);
            job.setOutputKeyClass(Text.class);
            job.setOutputValueClass(IntWritable.class);
            FileInputFormat.addInputPath(job, archive());
            FileInputFormat.setMaxInputSplitSize(job, 30);
            FileOutputFormat.setOutputPath(job, new Path(new File(folder, "out").toURI()));
            FileOutputFormat.setOutputCompressorClass(job, RefrainCodec.class);
            assertTrue(job.waitForCompletion(false));
        }
        try (InputStream in =
                new RefrainInputStream(Files.newInputStream(folder.toPath().resolve("out/part-r-00000.rfn")))) {
            assertEquals("be\t600\nnot\t300\nor\t300\nto\t600\n", new String(in.readAllBytes(), UTF_8));
        }
    }
}
