package org.perimor.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.perimor.io.Samples.FILES;
import static org.perimor.io.Samples.assertRefused;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DamagedFilesTest {
    @TempDir
    private Path folder;

    /** {@code -Dperimor.fuzz.copies} and {@code -Dperimor.fuzz.seed} make a longer or another run. */
    @Test
    void fuzzingUnderASmallHeapEndsInModelsAndRefusalsAndPrintsNothing() throws Exception {
        Process fuzzer = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx48m",
                        "-XX:TieredStopAtLevel=1",
                        "-Dperimor.backend=ejml",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Fuzzer.class.getName(),
                        folder.toString(),
                        System.getProperty("perimor.fuzz.seed", "1"),
                        System.getProperty("perimor.fuzz.copies", "100"))
                .redirectErrorStream(true)
                .start();
        String output = new String(fuzzer.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, fuzzer.waitFor(), output);
        assertTrue(output.matches("(Picked up .*\\R)*[1-9]\\d+ models, [1-9]\\d+ refusals\\R"), output);
    }

    @Test
    void noticesAMatFileThatIsCutOrAltered() throws IOException {
        byte[] bytes = Files.readAllBytes(Samples.resource("octave-v7.mat"));
        Path file = Files.write(folder.resolve("plant.mat"), Arrays.copyOf(bytes, bytes.length - 3));
        assertRefused(() -> FILES.read(file), "plant.mat", "cut short");
        int endOfA = 136 + ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(132);
        bytes[endOfA - 1]++;
        Files.write(file, bytes);
        assertRefused(() -> FILES.read(file), "fails its check");
    }

    @Test
    void warnsOfAnOctaveFileThatStopsWithinANumber() throws IOException {
        String text = Files.readString(Samples.resource("octave-text.mat")) + "# name: Ts\n# type: scalar\n0.12";
        Samples.assertNoted(FILES.read(Files.writeString(folder.resolve("cut.mat"), text)), "may be cut short");
    }

    @Test
    void boundsNestingAndSteps() throws IOException {
        String cell = "# name: A\n# type: cell\n# rows: 1\n# columns: 1\n";
        Path deep = Files.writeString(folder.resolve("deep.mat"), cell.repeat(10_000));
        assertRefused(() -> FILES.read(deep), "nested more than 64 deep");
        Path pages =
                Files.writeString(folder.resolve("long.mat"), "# name: A\n# type: matrix\n# ndims: 3\n 0 0 1000001\n");
        assertRefused(() -> FILES.read(pages), "1000001 steps");
    }
}
