package org.perimor.io.diagram;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.perimor.testing.Closeness.assertClose;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.perimor.core.RefusalException;
import org.perimor.core.example.Examples;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.Model;
import org.perimor.core.model.Timing;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.io.ModelFiles;

class DiagramFormatTest {
    private final ModelFiles files = ModelFiles.installed();

    @TempDir
    Path folder;

    @Property(seed = "5", tries = 50)
    void readsBackWhatItWrote(@ForAll long seed) throws IOException {
        Diagram diagram = new RandomDiagram(seed).diagram;

        assertEquals(diagram, parse(DiagramText.write(diagram)));
    }

    @Property(seed = "6", tries = 400)
    void readsOrRefusesADamagedText(@ForAll long seed) throws IOException {
        var random = new Random(seed);
        var text = new StringBuilder(DiagramText.write(DiagramText.example()));
        int at = random.nextInt(text.length());
        String damage = List.of("", "[", "{}", "\"", "null", "-", "1e99", ",").get(random.nextInt(8));
        text.replace(at, Math.min(text.length(), at + random.nextInt(12)), damage);
        try {
            assertFalse(parse(text.toString()).blocks().isEmpty());
        } catch (RefusalException e) {
            assertFalse(e.getMessage().matches("(?s).*(Exception|REDACTED).*"), e.getMessage());
        }
    }

    /** The file stays as version 1 wrote it. The response to a step was worked out by hand from its blocks. */
    @Test
    void readsVersionOne() throws IOException {
        Path file = folder.resolve("old.pdiagram");
        try (InputStream in = getClass().getResourceAsStream("version-1.pdiagram")) {
            Files.copy(in, file);
        }

        StoredModel model = StoredModel.of(files.read(file).value());

        assertEquals(2, model.period());
        assertEquals(Timing.discrete(0.5), model.timing());
        Matrix state = Matrix.zeros(model.orders()[0], 1);
        double[] expected = {0, 0, 2, 2, -2, -2, 6, 6};
        for (int time = 0; time < expected.length; time++) {
            Step step = model.step(time % 2).dense();
            assertEquals(expected[time], step.c().times(state).plus(step.d()).get(0, 0), 1e-14, "step " + time);
            state = step.a().times(state).plus(step.b());
        }
    }

    @Test
    void theExampleDiagramIsTheExampleModel() throws IOException {
        StoredModel drawn = StoredModel.of(
                files.read(save("loop.txt", DiagramText.example())).value());
        StoredModel built = StoredModel.of(Examples.build("multirate-loop"));

        assertEquals(12, drawn.period());
        assertEquals(built.names(), drawn.names());
        for (int k = 0; k < 12; k++) {
            assertClose(built.step(k).a().dense(), drawn.step(k).a().dense(), 1e-14);
        }
        Matrix state = Matrix.zeros(drawn.orders()[0], 1);
        for (int time = 0; time < 12 * 400; time++) {
            state = drawn.step(time % 12)
                    .a()
                    .times(state)
                    .plus(drawn.step(time % 12).b().dense());
        }
        assertEquals(1, drawn.step(0).c().times(state).get(0, 0), 1e-9, "integral action leaves no offset");
    }

    @Test
    void findsModelsBesideTheDiagramAndReadsThemWithTheirOptions() throws IOException {
        Files.createDirectory(folder.resolve("parts"));
        files.write(Examples.build("drive-train:3"), folder.resolve("parts/drive.mat"));
        Diagram inner = around("drive.mat").changing("part", block -> block.with(Setting.OPTIONS, "--outputs '2'"));
        save("parts/inner.pdiagram", inner);

        Model model = files.read(save("outer.pdiagram", around("parts/inner.pdiagram")))
                .value();

        assertArrayEquals(new int[] {5}, model.orders());
        assertArrayEquals(new int[] {1}, model.outputs());
        assertTrue(model.timing().isContinuous());
    }

    @Test
    void refusesACycleOfReferences() throws IOException {
        save("b.pdiagram", around("./a.pdiagram"));
        Path first = save("a.pdiagram", around("b.pdiagram"));

        String message =
                assertThrows(RefusalException.class, () -> files.read(first)).getMessage();

        assertTrue(message.contains("b.pdiagram") && message.contains("refers to itself"), message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    "version": 1     | "version": 3, "more": [] | has version 3
                    "steps": "1"     | "step": "1"              | has the key "step"
                    "steps": "1"     | "steps": "one"           | Block 'bus': Steps cannot be 'one'
                    "offset": "1"    | "offset": 3              | Block 'register' has 3 for its offset
                    "kind": "hold"   | "kind": "latch"          | of the kind 'latch'
                    "toPort": 1      | "toPort": 2              | to port 2 of 'error'
                    "name": "bus"    | "name": "drive"          | both be called 'drive'
                    "stepTime": 0.005| "stepTime": 0.003        | no multiple of the base step
                    "stepTime": 0.005| "stepTime": 0.005,       | Line 4 is not valid JSON
                    6, 3, 0.02)      | 6)                       | Block 'controller': It has no model
                    """)
    void namesWhatIsWrongInAFile(String right, String wrong, String words) throws IOException {
        Path file = folder.resolve("loop.pdiagram");
        Files.writeString(file, DiagramText.write(DiagramText.example()).replace(right, wrong));

        String message =
                assertThrows(RefusalException.class, () -> files.read(file)).getMessage();

        assertTrue(message.startsWith(file.toString()) && message.contains(words), message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE"})
    void readsAFileAsWindowsEditorsSaveIt(String encoding) throws IOException {
        String text = "\ufeff" + DiagramText.write(DiagramText.example()).replace("\n", "\r\n");
        Path file = Files.writeString(folder.resolve("LOOP.PDIAGRAM"), text, Charset.forName(encoding));

        assertEquals(12, files.read(file).value().period());
    }

    private static Diagram around(String source) {
        return Diagram.EMPTY
                .with(DiagramBlock.of("u", BlockKind.INPUT, 0, 0))
                .with(DiagramBlock.of("part", BlockKind.MODEL, 0, 0).with(Setting.SOURCE, source))
                .with(DiagramBlock.of("y", BlockKind.OUTPUT, 0, 0))
                .with(new Wire("u", 0, "part", 0))
                .with(new Wire("part", 0, "y", 0));
    }

    private Path save(String name, Diagram diagram) throws IOException {
        return Files.writeString(folder.resolve(name), DiagramText.write(diagram));
    }

    private static Diagram parse(String text) throws IOException {
        return DiagramText.read(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
    }
}
