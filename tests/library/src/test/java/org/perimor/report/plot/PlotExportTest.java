package org.perimor.report.plot;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.perimor.core.RefusalException;
import org.perimor.report.plot.Series.Role;
import org.perimor.report.plot.Series.Style;
import org.w3c.dom.Document;

class PlotExportTest {
    private static final String NAME = "=<b>&\"Ω\", x";
    private static final Plot PLOT = Plot.of(
            "Title\u0001",
            Axis.count("Step"),
            Axis.linear("Size"),
            List.of(
                    Series.counted(NAME, Style.LINE, Role.ORIGINAL, 0, new double[] {0.1 + 0.2, Double.NaN, -3}),
                    Series.level("Upper bound", Role.UPPER, 2)));

    @TempDir
    Path folder;

    @Test
    void writesWellFormedSvgWithItsNamesAsText() throws Exception {
        PlotExport.write(PLOT, null, folder.resolve("plot.SVG"));

        Document svg = DocumentBuilderFactory.newDefaultNSInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("plot.SVG").toFile());

        assertEquals("http://www.w3.org/2000/svg", svg.getDocumentElement().getNamespaceURI());
        assertTrue(svg.getDocumentElement().getTextContent().contains(NAME));
    }

    @Test
    void writesPng() throws IOException {
        assertEquals(
                1600,
                ImageIO.read(new ByteArrayInputStream(PlotExport.bytes(PLOT, null, "a.png")))
                        .getWidth());
    }

    @Test
    void writesEveryDigitToCsv() {
        assertEquals("""
                Series,Step,Size
                "'=<b>&""Ω"", x",0,0.30000000000000004
                "'=<b>&""Ω"", x",1,
                "'=<b>&""Ω"", x",2,-3
                Upper bound,,2
                """, PlotExport.csv(PLOT));
    }

    @Test
    void refusesWhatItCannotWriteAndLeavesNothing() throws IOException {
        Files.createDirectories(folder.resolve("taken.csv/inside"));

        assertThrows(RefusalException.class, () -> PlotExport.write(PLOT, null, folder.resolve("plot.pdf")));
        assertThrows(RefusalException.class, () -> PlotExport.write(PLOT, null, folder.resolve("taken.csv")));
        assertArrayEquals(new String[] {"taken.csv"}, folder.toFile().list());
    }

    @Test
    void roundsBoundsOutward() {
        assertEquals("1.235e-7", Digits.above(1.23401e-7));
        assertEquals("1.234e-7", Digits.below(1.23499e-7));
        assertEquals("12350", Digits.of(12_345.6));
    }
}
