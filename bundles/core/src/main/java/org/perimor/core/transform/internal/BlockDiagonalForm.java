package org.perimor.core.transform.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.perimor.core.Progress;
import org.perimor.core.internal.Parallel;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.schur.PeriodicSylvester;
import org.perimor.core.linalg.internal.schur.SchurForm;
import org.perimor.core.model.internal.Projection;

/**
 * The solution of {@code A11_k X_k - X_{k+1} A22_k = -A12_k} for an ordered Schur form. The change of coordinates
 * {@code [I X_k; 0 I]} removes {@code A12}, so that the leading states and the others no longer meet.
 *
 * <p>The rows of {@code X} are found from the last block up. Cost: {@code O(K n^2)} for each leading state.
 *
 * @param leading the size of {@code A11}, which lies within the core
 */
record BlockDiagonalForm(SchurForm form, int leading, List<Matrix> solutions) {
    static BlockDiagonalForm of(SchurForm form, int leading, Progress progress) {
        var sylvester = new PeriodicSylvester(form.factors(), form::blockSize, leading);
        var starts = new ArrayDeque<Integer>();
        for (int at = 0; at < leading; at += form.blockSize(at)) {
            starts.push(at);
        }
        List<Matrix> solutions = form.factors().stream()
                .map(t -> Matrix.zeros(leading, t.columns() - leading))
                .toList();
        for (int first : starts) {
            progress.report("Splitting off the unstable modes", 1 - (double) first / leading);
            int end = first + form.blockSize(first);
            var diagonals = new ArrayList<Matrix>();
            var sides = new ArrayList<Matrix>();
            for (int k = 0; k < form.period(); k++) {
                Matrix t = form.factors().get(k);
                diagonals.add(t.block(first, end, first, end));
                // The rows of X that are still unknown are zero here.
                Matrix known = t.block(first, end, 0, leading).times(solutions.get(k));
                sides.add(known.plus(t.block(first, end, leading, t.columns())).scaled(-1));
            }
            List<Matrix> rows = sylvester.solve(diagonals, sides);
            for (int k = 0; k < form.period(); k++) {
                rows.get(k).copyInto(solutions.get(k), first, 0);
            }
        }
        return new BlockDiagonalForm(form, leading, solutions);
    }

    Matrix leadingBlock(int k) {
        return form.factors().get(k).block(0, leading, 0, leading);
    }

    Matrix trailingBlock(int k) {
        Matrix t = form.factors().get(k);
        return t.block(leading, t.rows(), leading, t.columns());
    }

    /** Returns {@code L = [I -X] Z'} and {@code R = Z [I; 0]}. */
    Projection onLeading() {
        return projection(
                k -> leadingBasis(k).transposed().minus(solutions.get(k).timesTranspose(trailingBasis(k))),
                this::leadingBasis);
    }

    /** Returns {@code L = [0 I] Z'} and {@code R = Z [X; I]}. */
    Projection onTrailing() {
        return projection(
                k -> trailingBasis(k).transposed(),
                k -> leadingBasis(k).times(solutions.get(k)).plus(trailingBasis(k)));
    }

    /** Returns about the factor by which the change of coordinates magnifies rounding errors. */
    double condition() {
        return 1 + solutions.stream().mapToDouble(Matrix::norm).max().orElseThrow();
    }

    /** Returns the largest residual of a step, relative to the terms of its equation. */
    double residual() {
        double largest = 0;
        for (int k = 0; k < form.period(); k++) {
            Matrix t = form.factors().get(k);
            Matrix x = solutions.get(k);
            Matrix next = solutions.get((k + 1) % form.period());
            Matrix residual = leadingBlock(k)
                    .times(x)
                    .minus(next.times(trailingBlock(k)))
                    .plus(t.block(0, leading, leading, t.columns()));
            largest =
                    Math.max(largest, residual.norm() / (t.norm() * (1 + x.norm() + next.norm()) + Double.MIN_NORMAL));
        }
        return largest;
    }

    private Matrix leadingBasis(int k) {
        return form.bases().get(k).columnRange(0, leading);
    }

    private Matrix trailingBasis(int k) {
        Matrix basis = form.bases().get(k);
        return basis.columnRange(leading, basis.columns());
    }

    private Projection projection(IntFunction<Matrix> left, IntFunction<Matrix> right) {
        return new Projection(Parallel.map(form.period(), left), Parallel.map(form.period(), right));
    }
}
