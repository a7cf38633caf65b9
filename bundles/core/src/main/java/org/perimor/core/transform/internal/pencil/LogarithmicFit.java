package org.perimor.core.transform.internal.pencil;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.perimor.core.Progress;
import org.perimor.core.linalg.internal.Matrix;

/**
 * Powers of two for the equations and the states that bring all nonzero entries of a pencil as near to 1 as they can
 * be: the least squares of {@code log |entry| + row + column}, with one more unknown for the size of {@code E}.
 *
 * <p>The scaled pencil is the same whatever the units were. But an entry that is mere rounding counts like any other.
 * Method: conjugate gradients on the normal equations. Cost: O(n^2) a step and iteration. Source: Curtis and Reid
 * (1972).
 */
final class LogarithmicFit {
    private static final int MOST_ITERATIONS = 300;

    /** The iteration ends when the logarithms in every row and column have about this mean. */
    private static final double SETTLED = 1e-4;

    private final PeriodicPencil pencil;

    /** The unknowns are numbered step by step, with the states first. The last is the size of {@code E}. */
    private final int[] starts;

    private final int sizeOfE;

    @FunctionalInterface
    private interface Term {
        double of(double entry, double unknowns);
    }

    private LogarithmicFit(PeriodicPencil pencil) {
        this.pencil = pencil;
        starts = new int[pencil.period() + 1];
        for (int k = 0; k < pencil.period(); k++) {
            starts[k + 1] = firstEquation(k) + pencil.a().get(k).rows();
        }
        sizeOfE = starts[pencil.period()];
    }

    static Equilibration of(PeriodicPencil pencil, Progress progress) {
        var fit = new LogarithmicFit(pencil);
        double[] factors = fit.solve(progress)
                .map(log -> Math.scalb(1.0, (int) Math.rint(log / Math.log(2))))
                .data();
        return new Equilibration(
                IntStream.range(0, pencil.period())
                        .mapToObj(k -> Arrays.copyOfRange(factors, fit.firstEquation(k), fit.starts[k + 1]))
                        .toList(),
                IntStream.range(0, pencil.period())
                        .mapToObj(k -> Arrays.copyOfRange(factors, fit.starts[k], fit.firstEquation(k)))
                        .toList());
    }

    private int firstEquation(int k) {
        return starts[k] + pencil.a().get(k).columns();
    }

    private Matrix solve(Progress progress) {
        Matrix logs = Matrix.zeros(sizeOfE + 1, 1);
        double[] shares = sums(logs, (entry, unknowns) -> 1)
                .map(count -> 1 / Math.max(1, count))
                .data();
        Matrix residual = sums(logs, (entry, unknowns) -> -Math.log(Math.abs(entry)));
        Matrix means = residual.scaledRows(shares);
        Matrix direction = means;
        for (int iteration = 0; iteration < MOST_ITERATIONS && residual.dot(means) > SETTLED * SETTLED; iteration++) {
            progress.report("Balancing the pencil", Double.NaN);
            Matrix image = sums(direction, (entry, unknowns) -> unknowns);
            double before = residual.dot(means);
            double length = before / direction.dot(image);
            logs = logs.plus(length, direction);
            residual = residual.plus(-length, image);
            means = residual.scaledRows(shares);
            direction = means.plus(residual.dot(means) / before, direction);
        }
        return logs;
    }

    /** Returns for each unknown the sum of a term over the nonzero entries that it scales. */
    private Matrix sums(Matrix unknowns, Term term) {
        double[] x = unknowns.data();
        var sums = new double[x.length];
        for (int k = 0; k < pencil.period(); k++) {
            add(pencil.a().get(k), k, k, x, term, sums);
            Term ofE = (entry, others) -> term.of(entry, others + x[sizeOfE]);
            sums[sizeOfE] += add(pencil.e().get(k), k, pencil.next(k), x, ofE, sums);
        }
        return Matrix.wrap(sums.length, 1, sums);
    }

    /** Adds the terms of a matrix to the sums of their equations and states, and returns their total. */
    private double add(Matrix matrix, int equationStep, int stateStep, double[] x, Term term, double[] sums) {
        int firstRow = firstEquation(equationStep);
        double total = 0;
        for (int j = 0; j < matrix.columns(); j++) {
            int column = starts[stateStep] + j;
            for (int i = 0; i < matrix.rows(); i++) {
                if (matrix.get(i, j) != 0) {
                    double value = term.of(matrix.get(i, j), x[firstRow + i] + x[column]);
                    sums[firstRow + i] += value;
                    sums[column] += value;
                    total += value;
                }
            }
        }
        return total;
    }
}
