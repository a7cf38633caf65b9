package org.perimor.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.analysis.Simulation;
import org.perimor.core.example.Examples;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.Model;
import org.perimor.io.ModelFiles;

/** The longest table and the largest models, each as a process with all the cores. */
final class LargeProblems {
    private static final int TABLE_STEPS = 100_000;
    private static final int TABLE_STATES = 4;
    private static final int SIMULATED_STEPS = 3000;

    private LargeProblems() {}

    /** The values rise and fall at random, so the running product of their rises is far beyond any double. */
    static void bounds(Bench bench) {
        var random = new Random(1);
        List<String> rows = Stream.generate(() -> random.doubles(TABLE_STEPS)
                        .mapToObj(draw -> Double.toString(Math.pow(10, -3 * draw)))
                        .collect(Collectors.joining(",")))
                .limit(TABLE_STATES)
                .toList();
        Path file = bench.file("table.csv");
        try {
            Files.write(file, rows);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Bench.Run run = bench.run("bounds", file.toString());
        double intervals = run.json().required("intervals").asDouble(Double.NaN);
        double groups = run.json().required("groups").asDouble(Double.NaN);
        double best = run.json().required("best").asDouble(Double.NaN);
        if (!Double.isFinite(intervals + groups) || !(best <= Math.min(intervals, groups) * (1 + 1e-9))) {
            throw new BenchmarkException("The bounds are " + intervals + ", " + groups + " and " + best + ".");
        }
        new Table("States", "Steps", "Process (s)", "Peak memory (MB)", "By intervals", "By groups", "Best")
                .row(TABLE_STATES, TABLE_STEPS, run.seconds(), run.megabytes(), intervals, groups, best);
    }

    static void plates(Bench bench) {
        var table = new Table(
                "States", "Process (s)", "Target", "Peak memory (MB)", "Target", "Outputs differ by", "Target");
        for (String example : List.of("plate:95", "plate:300")) {
            Bench.Run run = bench.reduce("example:" + example, "--order=" + Bench.ORDER);
            Model full = Examples.build(example);
            double difference = simulatedDifference(
                    full, ModelFiles.installed().read(bench.reducedFile()).value());
            table.row(
                    full.orders()[0],
                    run.seconds(),
                    Table.atMost(run.seconds(), 60),
                    run.megabytes(),
                    Table.atMost(run.megabytes(), 4000),
                    difference,
                    Table.atMost(difference, 1e-4));
        }
    }

    /** Returns the largest difference of the outputs, over their peak, for a step with noise on every input. */
    private static double simulatedDifference(Model full, Model reduced) {
        var random = new Random(1);
        DMatrixRMaj inputs = Matrix.of(SIMULATED_STEPS, full.inputs()[0], (i, j) -> 1 + random.nextGaussian())
                .toEjml();
        Matrix expected = Matrix.copyOf(
                Simulation.of(full, inputs, Options.NONE, Progress.NONE).outputs());
        Matrix actual = Matrix.copyOf(
                Simulation.of(reduced, inputs, Options.NONE, Progress.NONE).outputs());
        return expected.minus(actual).maxAbs() / expected.maxAbs();
    }
}
