package org.perimor.core.transform.internal.pencil;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.perimor.core.Progress;
import org.perimor.core.internal.Parallel;
import org.perimor.core.linalg.internal.Matrix;

/**
 * Powers of two for the equations and the states, which give the rows and columns of {@code E} and {@code A} together
 * about the same length. Each matrix counts relative to its own largest entry, since in circuits they are 1e12 apart.
 *
 * <p>Method: Sinkhorn's iteration on the squared entries. It stops once it slows down, for its limit would raise
 * rounding errors in a triangular pencil to the size of the true entries. Cost: O(n^2) a step and sweep.
 */
record Equilibration(List<double[]> equations, List<double[]> states) {
    private static final int MOST_SWEEPS = 300;
    private static final double SETTLED = 1.1;

    static Equilibration of(PeriodicPencil pencil, Progress progress) {
        var rows = new ArrayList<>(pencil.a().stream().map(a -> ones(a.rows())).toList());
        var columns =
                new ArrayList<>(pencil.a().stream().map(a -> ones(a.columns())).toList());
        var squares = new PeriodicPencil(squares(pencil.e()), squares(pencil.a()));
        double change = Double.POSITIVE_INFINITY;
        for (int sweep = 0; sweep < MOST_SWEEPS && change > Math.log(SETTLED); sweep++) {
            progress.report("Balancing the pencil", Double.NaN);
            change = sweep(squares, rows, columns);
        }
        return new Equilibration(rootsAsPowersOfTwo(rows), rootsAsPowersOfTwo(columns));
    }

    /** Returns the scaling that does this one, and then {@code later} on its result. */
    Equilibration then(Equilibration later) {
        return new Equilibration(products(equations, later.equations), products(states, later.states));
    }

    private static List<double[]> products(List<double[]> first, List<double[]> second) {
        return IntStream.range(0, first.size())
                .mapToObj(k -> IntStream.range(0, first.get(k).length)
                        .mapToDouble(i -> first.get(k)[i] * second.get(k)[i])
                        .toArray())
                .toList();
    }

    /** Returns fixed random factors near 1. They are not powers of two, so they change every rounding error. */
    static Equilibration nearOne(PeriodicPencil pencil) {
        var random = new SplittableRandom(pencil.period());
        return new Equilibration(
                pencil.a().stream()
                        .map(a -> random.doubles(a.rows(), 0.8, 1.25).toArray())
                        .toList(),
                pencil.a().stream()
                        .map(a -> random.doubles(a.columns(), 0.8, 1.25).toArray())
                        .toList());
    }

    /** Makes the row sums 1 and then the column sums, and returns the largest logarithm of a column's change. */
    private static double sweep(PeriodicPencil squares, List<Matrix> rows, List<Matrix> columns) {
        for (int k = 0; k < squares.period(); k++) {
            Matrix sums = squares.a().get(k).times(columns.get(k));
            rows.set(k, reciprocals(sums.plus(squares.e().get(k).times(columns.get(squares.next(k))))));
        }
        double change = 0;
        for (int k = 0; k < squares.period(); k++) {
            int before = squares.previous(k);
            Matrix sums = squares.a().get(k).transposeTimes(rows.get(k));
            Matrix factors = reciprocals(sums.plus(squares.e().get(before).transposeTimes(rows.get(before))));
            change = Math.max(
                    change,
                    factors.map(Math::log).minus(columns.get(k).map(Math::log)).maxAbs());
            columns.set(k, factors);
        }
        return change;
    }

    private static Matrix ones(int size) {
        return Matrix.of(size, 1, (i, j) -> 1);
    }

    private static Matrix reciprocals(Matrix sums) {
        return sums.map(sum -> sum > Double.MIN_NORMAL && Double.isFinite(sum) ? 1 / sum : 1);
    }

    private static List<Matrix> squares(List<Matrix> matrices) {
        return Parallel.map(matrices.size(), k -> {
            double largest = Math.max(matrices.get(k).maxAbs(), Double.MIN_NORMAL);
            return matrices.get(k).map(entry -> (entry / largest) * (entry / largest));
        });
    }

    private static List<double[]> rootsAsPowersOfTwo(List<Matrix> squares) {
        return squares.stream()
                .map(square -> square.map(value -> Math.scalb(1.0, Math.getExponent(Math.sqrt(2 * value))))
                        .data())
                .toList();
    }

    List<DescriptorStep> apply(List<DescriptorStep> steps) {
        return IntStream.range(0, steps.size())
                .mapToObj(k -> steps.get(k).scaled(equations.get(k), states.get(k), states.get((k + 1) % steps.size())))
                .toList();
    }

    PeriodicPencil apply(PeriodicPencil pencil) {
        var e = new ArrayList<Matrix>();
        var a = new ArrayList<Matrix>();
        for (int k = 0; k < pencil.period(); k++) {
            e.add(pencil.e().get(k).scaledRows(equations.get(k)).scaledColumns(states.get(pencil.next(k))));
            a.add(pencil.a().get(k).scaledRows(equations.get(k)).scaledColumns(states.get(k)));
        }
        return new PeriodicPencil(e, a);
    }

    /** Returns the parts of the scaled model with maps that fit the model as it was. */
    WeierstrassForm undo(WeierstrassForm parts) {
        return parts.map((k, block) -> block.withMaps(
                block.left().scaledColumns(equations.get(k)), block.right().scaledRows(states.get(k))));
    }
}
