package dev.refrain.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.StringReader;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

class ReportTest {
    private static final String AWKWARD_NAME = "a|<b>&";
    private static final Comparison COMPARISON = new Comparison(
            Tool.parseAll("refrain,xz"),
            1,
            List.of(new Comparison.FileResults(
                    AWKWARD_NAME,
                    10_000,
                    List.of(
                            new Comparison.Result(1500, new Cost(1, 2, 2048), new Cost(0.3, 0.4, 1024)),
                            new Comparison.Result(2000, new Cost(4, 4, 1024), new Cost(0.1, 0.1, 1024))))));

    @Test
    void theTableGivesRatiosToTheBaseline() {
        assertEquals(
                "| a\\|\\<b>& (10,000) | refrain -6 | 1,500 | 0.750 | 1.00 | 0.25 | 2.00 | 2 | 0.30 | 3.00 | 0.40 | 1 |",
                COMPARISON.table().markdown().lines().toList().get(2).replaceAll(" +", " "));
    }

    @Test
    void thePlotIsXmlWhateverTheFilesAreCalled() throws Exception {
        Document svg = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(Plot.svg(COMPARISON))));
        assertTrue(svg.getDocumentElement().getTextContent().contains(AWKWARD_NAME));
        assertEquals(2 + 4, svg.getElementsByTagName("circle").getLength());
    }

    @Test
    void peersRunAtTheirSmallestUnlessToldOtherwise() {
        assertEquals(
                "zstd -cq --ultra --long=31 -22",
                String.join(" ", Tool.parse("zstd").compress()));
        assertEquals("xz -c -T1 -1", String.join(" ", Tool.parse("xz:1").compress()));
        assertThrows(IllegalArgumentException.class, () -> Tool.parse("zip"));
    }
}
