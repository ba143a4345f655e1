package dev.refrain.naive;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.refrain.fuzz.Specimens;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** What the library writes today is what the format's pages describe. */
class NaiveDecoderTest {
    @TestFactory
    List<DynamicTest> freshArchivesDecode() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        for (List<Specimens.Specimen> specimens : List.of(Specimens.all(50), Specimens.all(1000), Specimens.larger())) {
            for (Specimens.Specimen specimen : specimens) {
                tests.add(DynamicTest.dynamicTest(
                        specimen.name() + " of " + specimen.text().length,
                        () -> assertArrayEquals(specimen.text(), new NaiveDecoder(specimen.archive()).text())));
            }
        }
        return tests;
    }

    @Test
    void theDocumentedEmptyArchivesDecodeAndDamagedOnesDoNot() {
        for (String hex : List.of(
                "8952464e014906000100000000a8f3d8d00c00000072fe", "8952464e02580700000100000000ce5a17650d00000072fe")) {
            byte[] archive = HexFormat.of().parseHex(hex);
            assertEquals(0, new NaiveDecoder(archive).text().length);
            archive[8] = 2;
            assertThrows(IllegalArgumentException.class, () -> new NaiveDecoder(archive));
        }
    }
}
