package org.perimor.core.transform.internal;

import java.util.Arrays;
import java.util.List;
import org.perimor.core.Progress;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Qr;
import org.perimor.core.linalg.internal.Svd;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;

/**
 * Removes the states of a time-invariant step that are unreachable or unobservable up to rounding, by growing an
 * orthonormal basis of the Krylov space of {@code (A, B)}, and then of {@code (A', C')}. It needs no stability, and
 * leaves a minimal step as it is.
 *
 * <p>Cost: {@code O(n^3)}.
 */
public final class MinimalStep {
    private static final double LEAST_TOLERANCE = 4 * Matrix.EPSILON;

    private MinimalStep() {}

    public static Step of(Step step, double tolerance, Progress progress) {
        Realization system = Realization.periodic(List.of(step));
        Step even = StateScaling.of(system, progress).apply(system).step(0);
        Step reachable = restricted(even, krylovBasis(even.a(), even.b(), tolerance, progress));
        Step minimal = restricted(
                reachable, krylovBasis(reachable.a().transposed(), reachable.c().transposed(), tolerance, progress));
        return minimal.order() < step.order() ? minimal : step;
    }

    private static Step restricted(Step step, Matrix basis) {
        return step.projected(basis.transposed(), basis);
    }

    private static Matrix krylovBasis(Matrix a, Matrix b, double tolerance, Progress progress) {
        double[] lengths = Arrays.stream(b.columnNorms())
                .map(length -> length < Double.MIN_NORMAL ? 1 : 1 / length)
                .toArray();
        Matrix basis = Matrix.zeros(a.rows(), 0);
        Matrix block = b.scaledColumns(lengths);
        double size = a.norm();
        while (basis.columns() < a.rows() && !block.isEmpty()) {
            progress.report("Minimal lifted model", (double) basis.columns() / a.rows());
            Svd svd = Svd.of(outside(basis, outside(basis, block)));
            int rank = Math.min(svd.rank(Math.max(tolerance, LEAST_TOLERANCE)), a.rows() - basis.columns());
            Matrix added = Qr.of(outside(basis, svd.u().columnRange(0, rank))).q();
            basis = basis.beside(added);
            block = a.times(added).scaled(size == 0 ? 0 : 1 / size);
        }
        return basis;
    }

    private static Matrix outside(Matrix basis, Matrix block) {
        return block.minus(basis.times(basis.transposeTimes(block)));
    }
}
