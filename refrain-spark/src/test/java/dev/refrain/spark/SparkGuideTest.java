package dev.refrain.spark;

import static dev.refrain.spark.LocalSpark.SESSION;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.FileCollection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the SQL of docs/guide/spark.md, and compares its rows with those that the page shows. */
class SparkGuideTest {
    private static final Path GUIDES = Path.of("../docs/guide").toAbsolutePath();
    private static final Pattern EXAMPLE = Pattern.compile("```sql\n(.*?);\n```\n\n```text\n(.*?)```", Pattern.DOTALL);

    @Test
    void theQueriesGiveWhatThePageSays(@TempDir Path folder) throws Exception {
        Process samples = new ProcessBuilder("sh", GUIDES.resolve("samples.sh").toString(), "days")
                .directory(folder.toFile())
                .start();
        assertEquals(0, samples.waitFor());
        FileCollection.at(folder.resolve("logs.rfn"))
                .add(folder, Path.of("day1.log"), Path.of("day2.log"), Path.of("day3.log"));

        List<MatchResult> examples = EXAMPLE.matcher(Files.readString(GUIDES.resolve("spark.md")))
                .results()
                .toList();
        assertFalse(examples.isEmpty());
        try {
            for (MatchResult example : examples) {
                assertEquals(example.group(2), rowsOf(example.group(1).replace("path '", "path '" + folder + "/")));
            }
        } finally {
            SESSION.catalog().dropTempView("logs");
            SESSION.catalog().dropTempView("errors");
        }
        assertTrue(SampleArchives.files(folder.resolve("errors")).stream().anyMatch(name -> name.endsWith(".rfn")));
    }

    private static String rowsOf(String statements) {
        StringBuilder rows = new StringBuilder();
        for (String statement : statements.split(";\n", -1)) {
            for (Row row : SESSION.sql(statement).collectAsList()) {
                rows.append(row.mkString("\t")).append('\n');
            }
        }
        return rows.toString();
    }
}
