package org.perimor.matrix;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.perimor.matrix.Specimen.Trait.CONTINUOUS;
import static org.perimor.matrix.Specimen.Trait.SPARSE;
import static org.perimor.matrix.Specimen.Trait.UNSTABLE;
import static org.perimor.testing.Reference.doubles;
import static org.perimor.testing.Reference.integers;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.dense.row.CommonOps_DDRM;
import org.perimor.matrix.Bench.Outcome;

/** What the commands that print figures must print. */
final class FigureChecks {
    /** What the finite sums of {@link Response} resolve. */
    static final double ACCURACY = 1e-3;

    private FigureChecks() {}

    static void info(Bench bench, Outcome outcome) {
        Specimen specimen = bench.specimen;
        Line line = outcome.line();
        JsonNode json = outcome.json();
        assertEquals(specimen.period(), json.required("period").asInt());
        assertEquals(specimen.transientSteps(), json.required("transient").asInt());
        assertArrayEquals(bench.given.orders(), integers(json.required("orders")));
        Plant plant = bench.plant(specimen.pairs(), line);
        assertEquals(plant.at(0).inputs(), json.required("inputs").get(0).asInt());
        assertEquals(plant.at(0).outputs(), json.required("outputs").get(0).asInt());
        assertEquals(
                specimen.stablePairs(line).equals(specimen.pairs()),
                json.required("stable").asBoolean(),
                "stable");
        if (specimen.pairs().isEmpty() || specimen.period() == 0) {
            assertEquals(0, json.required("log10Multipliers").size());
        } else if (specimen.hasPoles()) {
            double slowest = IntStream.range(0, json.required("poles").size())
                    .mapToDouble(i -> json.get("poles").get(i).get(0).asDouble())
                    .max()
                    .orElseThrow();
            assertEquals(specimen.pairs().get(0).rate(), slowest, 1e-6, "the slowest pole");
        } else {
            Plant slowest = bench.plant(specimen.pairs().subList(0, 1), line).analysed(line);
            double expected = slowest.steps().stream()
                    .skip(slowest.transientSteps())
                    .mapToDouble(step -> Math.log10(CommonOps_DDRM.det(
                                    step.matrix().block(0, 2, 0, 2).toEjml()))
                            / 2)
                    .sum();
            assertEquals(expected, json.required("log10Multipliers").get(0).asDouble(), 1e-6, "the largest multiplier");
        }
    }

    static void norm(Bench bench, Outcome outcome) {
        if (!knowsStablePart(bench.specimen, outcome.line())) {
            assertTrue(outcome.notes().contains("stable part"), outcome::notes);
            return;
        }
        Bench.Truth truth = bench.stablePart(outcome.line());
        Response response = truth.response();
        assertFigure(truth.norm(), outcome, "induced");
        assertFigure(
                Math.sqrt(IntStream.range(0, response.rows()[1])
                        .mapToDouble(i -> meanSquare(bench, response, i))
                        .sum()),
                outcome,
                "h2");
        boolean isLeftOut =
                outcome.json().required("estimate").asBoolean() && response.transientSteps() * response.period() > 0;
        if (!isLeftOut) {
            int times = response.transientSteps() > 0 ? Math.min(response.steps(), Response.SHORT) : 0;
            double early = IntStream.range(0, times)
                    .mapToDouble(t -> first(response.hankelValuesAt(t)))
                    .max()
                    .orElse(0);
            double late = IntStream.range(0, response.period())
                    .mapToDouble(k -> first(response.hankelValues(response.transientSteps() + k)))
                    .max()
                    .orElse(0);
            assertFigure(Math.max(early, late), outcome, "hankel");
        }
        if (bench.specimen.is(UNSTABLE)
                && bench.specimen.period() > 0
                && !outcome.line().has("--minus")) {
            assertTrue(outcome.json().get("warnings").toString().contains("stable part"), outcome::notes);
        }
    }

    /** After a transient the values are generalised ones, which are no less than the exact ones. */
    static void hankelValues(Bench bench, Outcome outcome) {
        Line line = outcome.line();
        if (!knowsStablePart(bench.specimen, line)) {
            assertTrue(outcome.notes().contains("stable part"), outcome::notes);
            return;
        }
        Response response = bench.stablePart(line).response();
        JsonNode printed = outcome.json().required("hsv");
        assertEquals(response.transientSteps() + response.period(), printed.size(), "the steps of hsv");
        if (isCutShort(line)) {
            assertTrue(outcome.json().required("estimate").asBoolean());
            return;
        }
        for (int k = 0; k < printed.size(); k++) {
            double[] exact = response.hankelValues(k);
            double[] values = Arrays.copyOf(doubles(printed.get(k)), exact.length);
            boolean isGeneralised = response.transientSteps() > 0 && k >= response.transientSteps();
            for (int i = 0; i < exact.length; i++) {
                double value = isGeneralised ? Math.min(values[i], exact[i]) : values[i];
                assertEquals(
                        exact[i],
                        value,
                        ACCURACY * exact[i] + 1e-5 * exact[0] + 1e-12,
                        "Hankel value " + i + " of step " + k);
            }
        }
    }

    static void simulation(Bench bench, Outcome outcome) {
        boolean isAlwaysHeld = bench.specimen.is(SPARSE) && outcome.notes().contains("--scheme had no effect");
        Line line = isAlwaysHeld ? outcome.line().without("--scheme") : outcome.line();
        JsonNode rows = outcome.json().required("rows");
        assertEquals(line.number("--steps", 0), rows.size());
        double step = rows.get(1).get(0).asDouble();
        boolean isContinuous = bench.specimen.is(CONTINUOUS);
        if (!bench.specimen.hasPoles() || line.has("--step")) {
            assertEquals(isContinuous ? line.number("--step", 1) : 1, step, 1e-12, "the time of a step");
        }
        Plant given = bench.plant(bench.specimen.pairs(), line);
        Plant plant = given.discretised(line.with("--step " + step));
        String signal = line.get("--signal", "step");
        int outputs = plant.at(0).outputs();
        int runs = signal.endsWith(".csv") ? 1 : plant.at(0).inputs();
        assertEquals(1 + runs * outputs, rows.get(0).size());
        for (int run = 0; run < runs; run++) {
            boolean isDirac = signal.equals("impulse") && isContinuous;
            var x = new double[plant.at(0).states()];
            if (isDirac) {
                x = given.at(0).next(given.at(0).map().apply(Equations.joined(x, Equations.unit(runs, run, 1))));
            }
            for (int t = 0; t < rows.size(); t++) {
                Equations now = plant.at(t);
                double[] u = signal.endsWith(".csv")
                        ? Arrays.copyOf(new double[] {Bench.signal(t, 0), Bench.signal(t, 1)}, now.inputs())
                        : Equations.unit(runs, run, signal.equals("step") || (t == 0 && !isDirac) ? 1 : 0);
                double[] result = now.map().apply(Equations.joined(x, u));
                x = now.next(result);
                double[] printed = Arrays.copyOfRange(doubles(rows.get(t)), 1 + run * outputs, 1 + (run + 1) * outputs);
                double[] expected = now.output(result);
                assertArrayEquals(expected, printed, 1e-7 * (1 + Math.abs(expected[0])), "the outputs at step " + t);
            }
        }
    }

    /** The states of a transient serve the stable part and the rest alike, so there the split is a convention. */
    static boolean knowsStablePart(Specimen specimen, Line line) {
        return specimen.transientSteps() == 0
                || line.has("--minus")
                || specimen.stablePairs(line).equals(specimen.pairs());
    }

    /** Whether the line asks for rough Gramians, whose values and bounds may be anything. */
    static boolean isCutShort(Line line) {
        return line.has("--rank") || line.has("--iterations") || line.has("--tolerance");
    }

    static double meanSquare(Bench bench, Response response, int output) {
        return bench.specimen.hasPoles() ? response.continuousMeanSquare(output) : response.meanSquare(output);
    }

    static void assertFigure(double expected, Outcome outcome, String key) {
        boolean isEstimate = outcome.json().required("estimate").asBoolean();
        assertFigure(expected, outcome.figure(key), isEstimate ? 10 * ACCURACY : ACCURACY, key);
    }

    static void assertFigure(double expected, double printed, double accuracy, String name) {
        assertEquals(expected, printed, Double.isFinite(expected) ? accuracy * expected + 1e-7 : 0, name);
    }

    private static double first(double[] values) {
        return values.length == 0 ? 0 : values[0];
    }
}
