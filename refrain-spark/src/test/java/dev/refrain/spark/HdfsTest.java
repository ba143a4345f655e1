package dev.refrain.spark;

import static dev.refrain.spark.LocalSpark.SESSION;
import static dev.refrain.spark.LocalSpark.hexLines;
import static dev.refrain.spark.LocalSpark.reader;
import static dev.refrain.spark.LocalSpark.strings;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.hadoop.RefrainCodec;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.InputStream;
import java.io.PrintStream;
import java.net.InetSocketAddress;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FsShell;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.hdfs.server.datanode.DataNode;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A round trip through a real HDFS on loopback. Only the profile {@code hdfs} compiles and runs it. */
class HdfsTest {
    @Test
    void archivesAreWrittenSplitAndReadOnHdfs(@TempDir File folder) throws Exception {
        Configuration configuration = new Configuration();
        configuration.setInt("dfs.namenode.fs-limits.min-block-size", 0);
        configuration.set("dfs.datanode.hostname", "127.0.0.1");
        for (String server : List.of("namenode.rpc", "namenode.servicerpc", "namenode.http", "namenode.https")) {
            configuration.set("dfs." + server + "-bind-host", "127.0.0.1");
        }
        try (MiniDFSCluster cluster = new MiniDFSCluster.Builder(configuration, folder).build()) {
            cluster.waitActive();
            DataNode node = cluster.getDataNodes().get(0);
            for (InetSocketAddress address : List.of(
                    cluster.getNameNode().getNameNodeAddress(),
                    cluster.getNameNode().getHttpAddress(),
                    node.getXferAddress())) {
                assertTrue(address.getAddress().isLoopbackAddress(), address.toString());
            }
            // Small blocks, so that reads cross them and Hadoop's splits follow them.
            SESSION.sparkContext().hadoopConfiguration().setInt("dfs.blocksize", 1 << 16);
            roundTrip(cluster.getFileSystem(), "hdfs://127.0.0.1:" + cluster.getNameNodePort());
        }
    }

    private static void roundTrip(FileSystem hdfs, String root) throws Exception {
        Dataset<Row> table = SESSION.range(0, 20_000, 1, 1).selectExpr("md5(string(id)) as hash", "id");
        table.write().json(root + "/plain");
        String plain =
                hdfs.globStatus(new Path(root + "/plain/*.json"))[0].getPath().toString();
        String archive = root + "/all.json.rfn";
        CompressJob.run(SESSION, "--split-size", "400k", plain, archive);

        Dataset<Row> expected = SESSION.read().text(plain);
        Dataset<Row> lines = reader().option("splitSize", "200k").load(archive);
        assertEquals(hexLines(expected), hexLines(lines));
        String filter = "value rlike 'abc|\"id\":7{3}'";
        assertEquals(expected.where(filter).count(), lines.where(filter).count());

        var records = SESSION.sparkContext().textFile(archive, 1).toJavaRDD();
        assertTrue(records.getNumPartitions() > 3);
        assertEquals(strings(expected), records.collect());
        assertEquals(strings(table), strings(SESSION.read().json(archive)));

        lines.select("value").write().format("refrain").save(root + "/source");
        assertEquals(
                strings(table), strings(SESSION.read().json(root + "/source").orderBy("id")));
        table.write().option("compression", RefrainCodec.class.getName()).json(root + "/codec");
        assertEquals(hexLines(expected), hexLines(reader().load(root + "/codec")));

        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        PrintStream standard = System.out;
        System.setOut(new PrintStream(printed, true, UTF_8));
        try {
            assertEquals(0, new FsShell(new Configuration()).run(new String[] {"-text", archive}));
        } finally {
            System.setOut(standard);
        }
        try (InputStream in = hdfs.open(new Path(plain))) {
            assertArrayEquals(in.readAllBytes(), printed.toByteArray());
        }
    }
}
