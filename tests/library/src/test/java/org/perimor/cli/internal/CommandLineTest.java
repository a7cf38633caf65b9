package org.perimor.cli.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.perimor.testing.Closeness.assertClose;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.perimor.core.model.Model;
import org.perimor.core.model.Names;
import org.perimor.core.model.Signal;
import org.perimor.core.model.Timing;
import org.perimor.io.ModelFiles;
import org.perimor.io.Tables;
import org.perimor.testing.Reference;
import org.perimor.testing.Run;
import org.perimor.testing.Small;

class CommandLineTest {
    @TempDir
    Path folder;

    private Run run(String line) {
        return Run.of(line, folder);
    }

    private List<String> files() throws IOException {
        try (Stream<Path> all = Files.list(folder)) {
            return all.map(path -> path.getFileName().toString()).sorted().toList();
        }
    }

    @Test
    void theErrorOfAReductionIsTheNormOfTheWrittenDifference() throws IOException {
        JsonNode reduced =
                run("reduce example:rotor:6 --error 0.5% -o @small.mat --json").json();
        JsonNode difference =
                run("norm example:rotor:6 --minus @small.mat --json").json();
        assertClose(difference.get("induced").asDouble(), reduced.get("error").asDouble(), 1e-6);
        assertTrue(
                reduced.get("error").asDouble() <= 0.005 * reduced.get("norm").asDouble());
        assertEquals(reduced.get("orders"), run("info @small.mat --json").json().get("orders"));
    }

    @Test
    void theTextAnswersFirst() {
        String first = run("reduce example:rotor:6 --order 4")
                .out()
                .lines()
                .findFirst()
                .orElseThrow();
        assertTrue(first.matches("From 12 states to 4, with an error of .*% of the norm .*"), first);
    }

    @ParameterizedTest
    @CsvSource({
        "info example:rotor:4, kind period transient orders inputs outputs stable log10Multipliers finiteOrders",
        "hsv example:rotor:4, hsv noncausalHsv gramianTraces",
        "reduce example:rotor:4, method orders errorBound lowerBound error norm hsv liftedAt unstableOrder seconds"
                + " backend",
        "norm example:four-mass, induced h2 hankel",
        "balance example:rotor:4, orders",
        "minreal example:rotor:4 --balancing-free, orders",
        "lift example:rotor:4 --at 2, orders",
        "lift example:rotor:4 --cyclic, orders",
        "discretize example:plate-continuous:4 --step 0.1 --scheme tustin, orders",
        "multirate example:plate-continuous:4 --step 0.1 --input-rates 2 --output-rates 3, orders",
        "simulate example:rotor:4 --signal impulse --steps 5, columns rows",
        "example rotor:4, orders"
    })
    void jsonIsOneObjectWithThePromisedKeys(String line, String keys) throws IOException {
        JsonNode json = run(line + " --json").json();
        assertEquals(
                List.of(),
                Stream.of((keys + " warnings").split(" "))
                        .filter(key -> !json.has(key))
                        .toList());
        assertFalse(run(line).out().isBlank());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "reduce",
                "info",
                "hsv",
                "norm",
                "simulate",
                "minreal",
                "balance",
                "lift",
                "unlift",
                "discretize",
                "multirate",
                "convert",
                "bounds",
                "example",
                "gui"
            })
    void everyCommandHasHelp(String command) {
        assertTrue(run("--help").out().contains("  " + command + " "));
        Run help = run(command + " --help");
        assertEquals(0, help.status());
        assertTrue(help.out().startsWith("Usage: perimor " + command), help.out());
    }

    @ParameterizedTest
    @CsvSource({
        "'', Usage",
        "shrink, no command",
        "reduce, MODEL",
        "reduce example:rotor --ordre 3, --order",
        "reduce example:rotor --order three, whole number",
        "reduce example:rotor --order -1, whole number",
        "reduce example:rotor --order 3 --error 1, one target",
        "reduce example:rotor --order 3 --order 4, more than once",
        "reduce example:rotor --method best, balanced",
        "reduce example:rotor --threads 0, from 1 on",
        "reduce example:rotor:4 --lift-at 2, belongs to",
        "convert example:rotor, -o",
        "unlift example:rotor, --period"
    })
    void wrongUsageHasStatusTwo(String line, String words) {
        Run run = run(line);
        assertEquals(2, run.status());
        assertTrue(run.err().contains(words), run.err());
    }

    @ParameterizedTest
    @CsvSource({
        "reduce @missing.mat -o @out.mat, missing.mat",
        "reduce @noise.mat -o @out.mat, noise.mat",
        "reduce @in.mat --bound 1e-40 -o @out.mat, in.mat",
        "reduce @in.mat -o @in.mat, --overwrite",
        "reduce @in.mat -o @out.txt, .mat",
        "reduce @in.mat --inputs 7 -o @out.mat, 7",
        "reduce example:nothing -o @out.mat, rotor"
    })
    void aRefusalNamesItsCauseAndLeavesNoFile(String line, String words) throws IOException {
        run("example rotor:4 -o @in.mat");
        Files.writeString(folder.resolve("noise.mat"), "This is no model.");
        byte[] before = Files.readAllBytes(folder.resolve("in.mat"));
        Run run = run(line);
        assertEquals(1, run.status(), run.err());
        assertTrue(run.err().contains(words) && !run.err().contains("Exception"), run.err());
        assertEquals("", run.out());
        assertEquals(List.of("in.mat", "noise.mat"), files());
        assertArrayEquals(before, Files.readAllBytes(folder.resolve("in.mat")));
    }

    @Test
    void simulatesInputsFromAFile() throws IOException {
        ModelFiles.installed()
                .write(
                        Small.discrete(Small.step("0.5", "1", "2")).toBuilder()
                                .timing(Timing.discrete(0.25))
                                .build(),
                        folder.resolve("lag.mat"));
        Files.writeString(folder.resolve("u.csv"), "force\n1\n0\n4\n0\n");
        assertEquals(0, run("simulate @lag.mat --signal @u.csv -o @y.csv").status());
        List<double[]> rows = Tables.read(folder.resolve("y.csv")).value().rows();
        assertArrayEquals(
                new double[] {0, 0, 0.25, 2, 0.5, 1, 0.75, 8.5},
                rows.stream().flatMapToDouble(Arrays::stream).toArray());
    }

    @Test
    void aSignalMayHaveTimesAndItsOwnOrderOfColumns() throws IOException {
        Model adder = Small.continuous(Small.step("0", "1 10", "1")).toBuilder()
                .names(new Names(List.of(new Signal("Wind", "m/s"), new Signal("Pitch", "")), List.of(), List.of()))
                .build();
        ModelFiles.installed().write(adder, folder.resolve("adder.perimor"));
        Files.writeString(folder.resolve("u.csv"), "Time (s),pitch,Wind [m/s]\n0,1,0\n0.5,0,4\n1,0,0\n");
        JsonNode rows =
                run("simulate @adder.perimor --signal @u.csv --json").json().get("rows");
        assertArrayEquals(new double[] {1, 7}, Reference.doubles(rows.get(2)), 1e-12);

        assertTrue(
                run("simulate @adder.perimor --signal @u.csv --step 0.1").err().contains("every 0.500000 s"));
        Files.writeString(folder.resolve("u.csv"), "t,a,b\n0,1,0\n0.2,0,4\n1,0,0\n");
        assertTrue(run("simulate @adder.perimor --signal @u.csv").err().contains("rise evenly"));
    }

    @Test
    void aFileThatADiagramRefersToIsAnInputToo() throws IOException {
        run("example drive-train -o @drive.mat");
        try (InputStream example = ModelFiles.class.getResourceAsStream("diagram/multirate-loop.pdiagram")) {
            Files.writeString(
                    folder.resolve("loop.pdiagram"),
                    new String(example.readAllBytes(), StandardCharsets.UTF_8)
                            .replace("example:drive-train", "drive.mat"));
        }
        assertTrue(run("convert @loop.pdiagram -o @drive.mat").err().contains("is an input"));
        assertEquals(0, run("convert @loop.pdiagram -o @loop.mat").status());
    }

    @Test
    void aSimulationWithoutAFileGoesToStandardOutput() {
        List<String> lines = run("simulate example:rotor:4 --inputs Gust --outputs 1 --steps 3")
                .out()
                .lines()
                .toList();
        assertEquals("time [s],Tip deflection", lines.get(0));
        assertEquals(4, lines.size());
    }

    @Test
    void aReportNamesTheCommandThatRepeatsIt() throws IOException {
        assertEquals(
                0, run("reduce example:rotor:4 --order 3 --report @report.html").status());
        assertTrue(Files.readString(folder.resolve("report.html")).contains("reduce example:rotor:4 --order 3"));
    }

    @Test
    void boundsOfThePublishedTable() throws IOException {
        Files.copy(Reference.path("cases/truncated-four-mass.csv"), folder.resolve("table.csv"));
        JsonNode json = run("bounds @table.csv --json").json();
        assertClose(8.2782e-3, json.get("intervals").asDouble(), 1e-4);
        assertClose(3.9389e-3, json.get("groups").asDouble(), 1e-4);
    }
}
