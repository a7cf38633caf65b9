package org.perimor.matrix;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.perimor.matrix.FigureChecks.ACCURACY;
import static org.perimor.matrix.FigureChecks.assertFigure;
import static org.perimor.testing.Reference.doubles;
import static org.perimor.testing.Reference.integers;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.matrix.Bench.Outcome;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;

/** What reduce, minreal and balance must print and write. */
final class ReductionChecks {
    private ReductionChecks() {}

    static void reduction(Bench bench, Outcome outcome) {
        Line line = outcome.line();
        JsonNode json = outcome.json();
        Specimen specimen = bench.specimen;
        assertEquals(
                line.get("--method", json.required("method").asText()),
                json.get("method").asText());
        assertEquals(
                2 * (specimen.pairs().size() - specimen.stablePairs(line).size()),
                json.required("unstableOrder").asInt(),
                "unstableOrder");
        Response difference = difference(bench, outcome);
        // With scaled channels the induced norms are in units that are not printed, and outputErrors has the model's.
        double error = line.has("--scale-channels") ? outcome.figure("error") : difference.norm();
        if (line.has("--no-verify")) {
            assertTrue(json.required("error").isNull());
        } else {
            assertFigure(error, outcome, "error");
            assertOutputErrors(bench, outcome, difference);
            if (!line.has("--scale-channels") && FigureChecks.knowsStablePart(specimen, line)) {
                assertFigure(bench.stablePart(line).norm(), outcome, "norm");
            }
        }
        if (!FigureChecks.isCutShort(line)) {
            assertAtMost(outcome.figure("lowerBound"), error, "the lower bound");
            assertAtMost(error, outcome.figure("errorBound"), "the error, within its bound,");
        }
        if (line.has("--match-dc") && specimen.period() > 0) {
            for (int k = 1; k <= difference.period(); k++) {
                for (int j = 0; j < difference.columns()[1]; j++) {
                    double[] steady = difference.stepResponse(difference.steps() - k, j);
                    assertArrayEquals(new double[steady.length], steady, 1e-6, "the steady error");
                }
            }
        }
        assertTarget(outcome, error);
        assertProjections(bench, outcome);
    }

    private static void assertOutputErrors(Bench bench, Outcome outcome, Response difference) {
        JsonNode outputs = outcome.json().required("outputErrors");
        boolean areDue =
                difference.rows()[1] > 1 && !outcome.json().required("estimate").asBoolean();
        assertEquals(areDue || !outputs.isEmpty() ? difference.rows()[1] : 0, outputs.size(), "outputErrors");
        for (int i = 0; i < outputs.size(); i++) {
            assertFigure(
                    Math.sqrt(FigureChecks.meanSquare(bench, difference, i)),
                    outputs.get(i).required("h2Error").asDouble(Double.POSITIVE_INFINITY),
                    10 * ACCURACY,
                    "the H2 error of output " + i);
        }
    }

    private static void assertTarget(Outcome outcome, double error) {
        Line line = outcome.line();
        int[] orders = integers(outcome.json().required("orders"));
        int[] written = outcome.written().orders();
        IntStream.range(0, orders.length)
                .forEach(k ->
                        assertEquals(orders[k], written[k], outcome.written().isDescriptor() ? 1 : 0));
        double percent = outcome.figure("norm") / 100;
        if (line.has("--order")) {
            JsonNode liftedAt = outcome.json().required("liftedAt");
            int most = liftedAt.isNull() ? Arrays.stream(orders).max().orElseThrow() : orders[liftedAt.asInt()];
            assertAtMost(most, line.number("--order", 0), "the order");
        } else if (line.has("--orders")) {
            String[] limits = line.get("--orders", "").split(",");
            IntStream.range(0, orders.length)
                    .forEach(k -> assertAtMost(orders[k], Integer.parseInt(limits[k]), "an order"));
        } else if (line.has("--bound")) {
            assertAtMost(outcome.figure("errorBound"), line.number("--bound", 0) * percent, "the bound");
        } else if (line.has("--threshold")) {
            assertThreshold(outcome, orders);
        } else {
            assertAtMost(error, line.number("--error", 1) * percent, "the error");
        }
    }

    private static void assertThreshold(Outcome outcome, int[] orders) {
        JsonNode values = outcome.json().required("hsv");
        double largest = IntStream.range(0, orders.length)
                .mapToDouble(k -> values.get(k).path(0).asDouble())
                .max()
                .orElseThrow();
        double threshold = largest * outcome.line().number("--threshold", 0) / 100;
        int k = outcome.json().required("liftedAt").asInt(orders.length - 1);
        assertEquals(
                Arrays.stream(doubles(values.get(k)))
                        .filter(value -> value > threshold)
                        .count(),
                orders[k] - outcome.json().required("unstableOrder").asInt(),
                "the states above the threshold");
    }

    static void minimal(Bench bench, Outcome outcome) {
        if (outcome.line().has("--tolerance")) {
            assertAtMost(
                    difference(bench, outcome).norm(),
                    bench.stablePart(outcome.line()).norm(),
                    "the loss");
        } else {
            assertSameWithoutIdleStates(bench, outcome);
        }
    }

    static void balanced(Bench bench, Outcome outcome) {
        assertSameWithoutIdleStates(bench, outcome);
        Specimen specimen = bench.specimen;
        Plant plant = Plant.of(outcome.written()).analysed(outcome.line());
        if (specimen.transientSteps() > 0
                || plant.at(0).states() == 0
                || outcome.written().isDescriptor()
                || !specimen.stablePairs(outcome.line()).equals(specimen.pairs())) {
            return;
        }
        Response response = bench.stablePart(outcome.line()).response();
        for (int k = 0; k < plant.period(); k++) {
            int n = plant.at(k).states();
            int next = plant.at(k + 1).states();
            Matrix step = plant.at(k).matrix();
            Matrix now = Matrix.diagonal(Arrays.copyOf(response.hankelValues(k), n));
            Matrix then = Matrix.diagonal(Arrays.copyOf(response.hankelValues((k + 1) % plant.period()), next));
            Matrix a = step.block(0, next, 0, n);
            Matrix b = step.block(0, next, n, step.columns());
            Matrix c = step.block(next, step.rows(), 0, n);
            double tolerance = ACCURACY * now.norm();
            assertEquals(
                    0,
                    a.times(now)
                            .times(a.transposed())
                            .plus(b.times(b.transposed()))
                            .minus(then)
                            .norm(),
                    tolerance,
                    "reachability");
            assertEquals(
                    0,
                    a.transposed()
                            .times(then)
                            .times(a)
                            .plus(c.transposed().times(c))
                            .minus(now)
                            .norm(),
                    tolerance,
                    "observability");
        }
    }

    private static void assertSameWithoutIdleStates(Bench bench, Outcome outcome) {
        Response difference = difference(bench, outcome);
        assertEquals(
                0,
                Arrays.stream(difference.matrix().data).map(Math::abs).max().orElse(0),
                1e-7,
                "the change of the response");
        int most = 2 * bench.specimen.pairs().size() + (outcome.written().isDescriptor() ? 1 : 0);
        assertAtMost(outcome.written().orders()[outcome.written().steps() - 1], most, "the order");
        assertProjections(bench, outcome);
    }

    /** Without E, the left projection undoes the right one. */
    private static void assertProjections(Bench bench, Outcome outcome) {
        if (!outcome.line().has("--projections")) {
            return;
        }
        try (MatFile file = Mat5.readFromFile(outcome.file().toFile())) {
            int k = outcome.written().steps() - 1;
            Matrix right = projection(file, "R", k);
            int n = outcome.written().orders()[k];
            assertEquals(n, right.columns(), "the columns of R");
            if (!bench.given.isDescriptor()) {
                assertEquals(
                        0,
                        projection(file, "L", k).times(right).plusIdentity(-1).maxAbs(),
                        1e-6,
                        "L R - I");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Matrix projection(MatFile file, String name, int k) {
        var stored = file.getArray(name) instanceof Cell steps ? steps.getMatrix(k) : file.getMatrix(name);
        return Matrix.of(stored.getNumRows(), stored.getNumCols(), stored::getDouble);
    }

    private static Response difference(Bench bench, Outcome outcome) {
        assertEquals(bench.specimen.hasPoles(), outcome.written().timing().isContinuous(), "continuous time");
        return bench.response(bench.specimen.pairs(), outcome.line())
                .minus(Response.of(Plant.of(outcome.written()).analysed(outcome.line()), Response.LONG));
    }

    private static void assertAtMost(double value, double limit, String name) {
        assertTrue(value <= limit * (1 + ACCURACY) + 1e-7, () -> name + " is " + value + ", above " + limit);
    }
}
