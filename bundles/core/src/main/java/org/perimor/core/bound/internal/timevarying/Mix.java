package org.perimor.core.bound.internal.timevarying;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.perimor.core.Progress;
import org.perimor.core.bound.BoundTerm;
import org.perimor.core.linalg.internal.Vectors;

/**
 * Shares the truncated values between intervals and one group, which costs {@code sqrt(sum_k w_k^2)} with {@code w_k}
 * its largest value at step {@code k}. Every share gives a bound; docs/time-varying.md has the proof.
 *
 * <p>A sweep goes down the rows and covers each by intervals. On the way a step may leave for the group, with all its
 * rows from there down, and after each row all that remain may leave. Since {@code sqrt(q) <= s / 2 + q / (2 s)}, the
 * price of leaving is {@code w^2 / (2 s)} for a guess {@code s} of the group's cost. A few guesses are tried.
 *
 * <p>Cost: linear in the size of the table. The search is a heuristic, but no worse than all intervals or all group.
 */
final class Mix {
    /** The guesses, as shares of the best bound so far. With 0, no step leaves alone. */
    private static final double[] GUESSES = {0, 1, 0.25};

    /** A sweep stops once the remaining rows cannot lower the bound by this share. */
    private static final double NEGLIGIBLE = 1e-9;

    private final TruncatedValues table;
    private final Progress progress;
    private double bestCost;
    private List<RowCover> bestCovers = List.of();
    private int[] bestDepths;

    private Mix(TruncatedValues table, Progress progress) {
        this.table = table;
        this.progress = progress;
        bestDepths = new int[table.steps()];
        bestCost = groupCost(bestDepths, table.states());
    }

    static List<BoundTerm> best(TruncatedValues table, Progress progress) {
        var mix = new Mix(table, progress);
        for (double guess : GUESSES) {
            mix.sweep(guess * mix.bestCost);
        }
        return mix.terms();
    }

    /** The depth of a step is the first row that the group covers there. */
    private void sweep(double guess) {
        var depths = new int[table.steps()];
        var covers = new ArrayList<RowCover>();
        double[] remaining = columnSums();
        double paid = 0;
        for (int row = 0; row < table.states(); row++) {
            progress.report("Mixing the bounds", (double) row / table.states());
            covers.add(cover(row, depths, remaining, guess));
            paid += covers.get(row).cost();
            double cost = paid + groupCost(depths, row + 1);
            if (cost < bestCost) {
                bestCost = cost;
                bestCovers = List.copyOf(covers);
                bestDepths = depths.clone();
            }
            if (paid + groupCost(depths, row) >= (1 - NEGLIGIBLE) * bestCost) {
                return;
            }
        }
    }

    /** Covers a row at the steps that have not left, and moves those that stay on to the next row. */
    private RowCover cover(int row, int[] depths, double[] remaining, double guess) {
        double[] values = table.row(row);
        int[] columns = IntStream.range(0, values.length)
                .filter(k -> depths[k] == row && values[k] > 0)
                .toArray();
        if (guess > 0) {
            columns = new RowCover(table, row, columns, k -> price(row, k, remaining[k], guess)).covered();
        }
        for (int k = 0, next = 0; k < values.length; k++) {
            boolean isCovered = next < columns.length && columns[next] == k;
            next += isCovered ? 1 : 0;
            depths[k] += isCovered || (depths[k] == row && values[k] == 0) ? 1 : 0;
            remaining[k] -= values[k];
        }
        return new RowCover(table, row, columns);
    }

    /** The rows below gain too when a step leaves, so a row pays only its share of the price. */
    private double price(int row, int column, double remaining, double guess) {
        double value = table.row(row)[column];
        double largest = table.largestFrom(row)[column];
        return value / Math.max(value, remaining) * largest * (largest / (2 * guess));
    }

    private double[] columnSums() {
        var sums = new double[table.steps()];
        for (int row = 0; row < table.states(); row++) {
            Vectors.add(1, table.row(row), 0, sums, 0, sums.length);
        }
        return sums;
    }

    /** Returns the cost of the group of those steps whose depth is at most {@code deepest}. */
    private double groupCost(int[] depths, int deepest) {
        var largest = new double[depths.length];
        Arrays.setAll(largest, k -> depths[k] <= deepest ? table.largestFrom(depths[k])[k] : 0);
        return Vectors.norm(largest, 0, largest.length);
    }

    private List<BoundTerm> terms() {
        var terms = new ArrayList<BoundTerm>();
        bestCovers.forEach(cover -> terms.addAll(cover.terms()));
        int[] grouped = IntStream.range(0, table.steps())
                .filter(k -> table.largestFrom(bestDepths[k])[k] > 0)
                .toArray();
        Arrays.stream(grouped)
                .map(k -> bestDepths[k])
                .min()
                .ifPresent(row -> terms.add(new BoundTerm(
                        BoundTerm.Kind.SQUARES,
                        table.stepsOf(Arrays.stream(grouped)),
                        row,
                        groupCost(bestDepths, table.states()))));
        return terms;
    }
}
