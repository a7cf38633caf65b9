package org.perimor.matrix;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.perimor.matrix.Response.SHORT;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.perimor.matrix.Bench.Outcome;

/** What the commands that keep a model's response must write. */
final class TransformChecks {
    private static final double ROUNDING = 1e-8;

    private TransformChecks() {}

    static void converted(Bench bench, Outcome outcome) {
        assertEquals(bench.given.timing(), outcome.written().timing());
        assertArrayEquals(bench.given.orders(), outcome.written().orders());
        assertStartsAlike(
                given(bench, outcome).matrix(), written(outcome, SHORT).matrix());
    }

    static void discretised(Bench bench, Outcome outcome) {
        assertEquals(
                outcome.line().number("--step", 1),
                outcome.written().timing().stepTime().orElseThrow(),
                1e-12);
        assertStartsAlike(
                given(bench, outcome).matrix(), written(outcome, SHORT).matrix());
    }

    /** An impulse counts only where its input is sampled, and then lasts until the next sample. */
    static void multirate(Bench bench, Outcome outcome) {
        Response given = given(bench, outcome);
        Response held = written(outcome, SHORT);
        assertFalse(outcome.written().timing().isContinuous());
        for (int entry = 0; entry < given.matrix().getNumElements(); entry++) {
            int row = entry / given.matrix().numCols;
            int column = entry % given.matrix().numCols;
            int time = row / given.rows()[1];
            int output = row % given.rows()[1];
            int start = column / given.columns()[1];
            int input = column % given.columns()[1];
            int hold = rate(outcome, "--input-rates", input);
            double expected = start % hold != 0 || time % rate(outcome, "--output-rates", output) != 0
                    ? 0
                    : IntStream.range(start, Math.min(start + hold, given.steps()))
                            .mapToDouble(s -> given.get(time, output, s, input))
                            .sum();
            assertEquals(expected, held.matrix().get(row, column), ROUNDING);
        }
    }

    private static int rate(Outcome outcome, String flag, int channel) {
        return Integer.parseInt(outcome.line().get(flag, "1,1").split(",")[channel]);
    }

    /** Lifting groups the steps, so the matrix of the response stays, but for the steps of a period before --at. */
    static void lifted(Bench bench, Outcome outcome) {
        Response given = given(bench, outcome);
        assertEquals(1, outcome.written().period());
        if (outcome.line().has("--cyclic")) {
            assertCyclic(given, written(outcome, SHORT / 2));
            return;
        }
        int first = given.transientSteps() > 0 ? 0 : (int) outcome.line().number("--at", 0);
        int steps = given.period() == 0 ? 1 : SHORT / 2;
        assertStartsAlike(
                given.block(first, given.steps(), first, given.steps()),
                written(outcome, steps).matrix());
    }

    /** An impulse on the inputs of one phase shows on the outputs of the phase that it has reached. */
    private static void assertCyclic(Response given, Response cyclic) {
        int phases = given.transientSteps() + given.period();
        int p = given.rows()[1];
        int m = given.columns()[1];
        for (int t = 0; t < cyclic.steps(); t++) {
            for (int entry = 0; entry < phases * p * phases * m; entry++) {
                int row = entry / (phases * m);
                int column = entry % (phases * m);
                int time = column / m + t;
                boolean shows = time < given.steps() && time % phases == row / p;
                assertEquals(
                        shows ? given.get(time, row % p, column / m, column % m) : 0,
                        cyclic.get(t, row, 0, column),
                        ROUNDING);
            }
        }
    }

    static void unlifted(Bench bench, Outcome outcome) {
        Line line = outcome.line();
        assertEquals(line.number("--period", 0), outcome.written().period());
        if (line.has("--step-inputs")) {
            assertArrayEquals(new int[] {2, 0}, lastTwo(outcome.written().inputs()));
        }
        if (line.has("--step-outputs")) {
            assertArrayEquals(new int[] {0, 2}, lastTwo(outcome.written().outputs()));
        }
        if (!line.has("--tolerance")) {
            assertStartsAlike(
                    given(bench, outcome).matrix(), written(outcome, 2 * SHORT).matrix());
        }
    }

    private static int[] lastTwo(int[] counts) {
        return Arrays.copyOfRange(counts, counts.length - 2, counts.length);
    }

    private static Response given(Bench bench, Outcome outcome) {
        return Response.of(bench.plant(bench.specimen.pairs(), outcome.line()).discretised(outcome.line()), SHORT);
    }

    private static Response written(Outcome outcome, int steps) {
        return Response.of(Plant.of(outcome.written()).discretised(outcome.line()), steps);
    }

    /** Compares the corner that both have, which is at least half of what is expected. */
    private static void assertStartsAlike(DMatrixRMaj expected, DMatrixRMaj actual) {
        assertTrue(2 * actual.numRows >= expected.numRows && 2 * actual.numCols >= expected.numCols, "the channels");
        for (int i = 0; i < Math.min(expected.numRows, actual.numRows); i++) {
            for (int j = 0; j < Math.min(expected.numCols, actual.numCols); j++) {
                assertEquals(expected.get(i, j), actual.get(i, j), ROUNDING, "the response");
            }
        }
    }
}
