package org.perimor.core.bound;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.testing.Closeness;
import org.perimor.testing.RandomSystems;
import org.perimor.testing.Reference;

class TableBoundsTest {
    @ParameterizedTest
    @ValueSource(strings = {"cases/truncated-four-mass.csv", "cases/truncated-small.csv"})
    void givesThePapersFigures(String name) throws IOException {
        TableBounds bounds = bounds(Files.readAllLines(Reference.path(name)).stream()
                .map(line -> Arrays.stream(line.split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new));
        JsonNode expected = Reference.expected(name);
        Closeness.assertClose(
                expected.get("intervals").asDouble(), bounds.intervals().upper(), 1e-8);
        Closeness.assertClose(expected.get("groups").asDouble(), bounds.groups().upper(), 1e-8);
        assertTrue(bounds.best().upper() < bounds.groups().upper());
    }

    @Property(tries = 300, seed = "1")
    void bothSearchesEqualBruteForce(@ForAll long seed) {
        var random = new RandomSystems(seed);
        double[][] table = table(random, random.between(1, 3), random.between(1, 7));
        TableBounds bounds = bounds(table);
        double intervals = Arrays.stream(table)
                .mapToDouble(TableBoundsTest::bestOfAllSplits)
                .sum();
        Closeness.assertClose(intervals, bounds.intervals().upper(), 1e-12);
        Closeness.assertClose(
                bestOfAllPartitions(largest(table), (1 << table[0].length) - 1),
                bounds.groups().upper(),
                1e-12);
    }

    @Property(tries = 100, seed = "2")
    void longRowsEqualTheQuadraticProgram(@ForAll long seed) {
        double[] row = table(new RandomSystems(seed), 1, 120)[0];
        var costs = new double[row.length + 1];
        for (int end = 1; end <= row.length; end++) {
            int last = end;
            costs[end] = IntStream.range(0, end)
                    .mapToDouble(first -> costs[first] + intervalCost(Arrays.copyOfRange(row, first, last)))
                    .min()
                    .orElseThrow();
        }
        Closeness.assertClose(costs[row.length], bounds(row).intervals().upper(), 1e-11);
    }

    @Property(tries = 200, seed = "3")
    void theMixPaysForEveryValueByItsTheorems(@ForAll long seed) {
        var random = new RandomSystems(seed);
        double[][] table = table(random, random.between(1, 4), random.between(1, 150));
        TableBounds bounds = bounds(table);
        double[][] left = Arrays.stream(table).map(double[]::clone).toArray(double[][]::new);
        double sum = 0;
        for (BoundTerm term : bounds.best().terms()) {
            if (term.kind() == BoundTerm.Kind.INTERVAL) {
                sum += intervalCost(term.steps().stream()
                        .mapToDouble(k -> table[term.row()][k - 1])
                        .toArray());
                term.steps().forEach(k -> left[term.row()][k - 1] = 0);
            }
        }
        sum += Math.sqrt(
                Arrays.stream(largest(left)).map(value -> value * value).sum());
        Closeness.assertClose(sum, bounds.best().upper(), 1e-12);
        assertTrue(bounds.best().upper()
                <= Math.min(bounds.intervals().upper(), bounds.groups().upper()));
    }

    @Test
    void spikesLeaveTheIntervalOfASteadyRow() {
        double[] row = IntStream.range(0, 1000)
                .mapToDouble(k -> k % 100 == 50 ? 10 : 1)
                .toArray();
        Bounds best = bounds(row).best();
        Closeness.assertClose(2 + Math.sqrt(10 * 100), best.upper(), 1e-12);
        assertEquals(
                List.of(BoundTerm.Kind.INTERVAL, BoundTerm.Kind.SQUARES),
                best.terms().stream().map(BoundTerm::kind).toList());
        assertEquals(51, best.terms().get(1).steps().get(0));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-280, 1, 1e280})
    void aLongTableDoesNotOverflow(double unit) {
        // Each interval holds one peak and the dips beside it, since a second peak would multiply its cost by 10.
        double[] row = IntStream.range(0, 100_000)
                .mapToDouble(k -> k % 2 == 0 ? unit : unit / 10)
                .toArray();
        TableBounds bounds = bounds(row);
        Closeness.assertClose(100_000 * unit, bounds.intervals().upper(), 1e-9);
        assertTrue(bounds.best().upper() <= Math.sqrt(50_000 * 1.01) * unit * (1 + 1e-9));
        assertTrue(bounds.best().upper() >= unit);
    }

    @Test
    void zerosCostNothing() {
        assertEquals(2 * 3.0, bounds(new double[] {3, 0, 3, 0, 2}).intervals().upper());
        assertEquals(0, bounds(new double[] {0, 0}).best().upper());
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, Double.NaN, Double.POSITIVE_INFINITY})
    void refusesWhatIsNoSingularValue(double value) {
        var refusal = assertThrows(RefusalException.class, () -> bounds(new double[] {1, 1}, new double[] {value, 1}));
        assertTrue(refusal.getMessage().contains("row 2, column 1"));
    }

    private static TableBounds bounds(double[]... rows) {
        return TableBounds.of(new DMatrixRMaj(rows), Progress.NONE);
    }

    /** Returns random walks with ties and spikes. */
    private static double[][] table(RandomSystems random, int rows, int steps) {
        double roughness = Math.pow(10, random.between(-2.5, 0.3));
        var table = new double[rows][steps];
        for (int i = 0; i < rows; i++) {
            double level = Math.pow(3, -i);
            for (int k = 0; k < steps; k++) {
                level *= random.between(0, 3) == 0 ? 1 : Math.exp(random.between(-roughness, roughness));
                table[i][k] = random.between(0, 30) == 0 ? 8 * level : level;
            }
        }
        return table;
    }

    private static double[] largest(double[][] table) {
        return IntStream.range(0, table[0].length)
                .mapToDouble(k ->
                        Arrays.stream(table).mapToDouble(row -> row[k]).max().orElseThrow())
                .toArray();
    }

    /** Uses the falls from the last value, where the product uses the rises from the first. */
    private static double intervalCost(double[] values) {
        double cost = 2 * values[values.length - 1];
        for (int k = 1; k < values.length; k++) {
            cost *= Math.max(1, values[k - 1] / values[k]);
        }
        return cost;
    }

    private static double bestOfAllSplits(double[] row) {
        double best = intervalCost(row);
        for (int cut = 1; cut < row.length; cut++) {
            best = Math.min(
                    best,
                    intervalCost(Arrays.copyOf(row, cut)) + bestOfAllSplits(Arrays.copyOfRange(row, cut, row.length)));
        }
        return best;
    }

    /** Tries every group for the lowest step of the set, whose members are the bits of {@code steps}. */
    private static double bestOfAllPartitions(double[] values, int steps) {
        double best = steps == 0 ? 0 : Double.POSITIVE_INFINITY;
        for (int group = steps; group > 0; group = (group - 1) & steps) {
            if ((group & Integer.lowestOneBit(steps)) != 0) {
                double top = BitSet.valueOf(new long[] {group}).stream()
                        .mapToDouble(k -> values[k])
                        .max()
                        .orElseThrow();
                best = Math.min(
                        best,
                        Math.pow(2, Integer.bitCount(group) / 2.0) * top + bestOfAllPartitions(values, steps & ~group));
            }
        }
        return best;
    }
}
