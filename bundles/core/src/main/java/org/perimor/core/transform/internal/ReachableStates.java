package org.perimor.core.transform.internal;

import java.util.ArrayList;
import java.util.function.IntToDoubleFunction;
import org.perimor.core.Progress;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Qr;
import org.perimor.core.linalg.internal.Svd;
import org.perimor.core.model.internal.Projection;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;

/**
 * Orthonormal bases of the states that the inputs reach, at every step: the periodic orthogonal staircase. It needs no
 * stability. Cost: {@code O(K n^3)}.
 */
public final class ReachableStates {
    private ReachableStates() {}

    /**
     * Returns the projection on those states. A direction counts if it is longer than its rounding errors.
     *
     * @param inputNoise the size of these in each column of {@code B}
     * @param stateNoise the same for each {@code A_k}
     * @param mostDoubt the largest relative error that a direction is taken to pass on to those that follow from it
     */
    public static Projection of(
            Realization system,
            double inputNoise,
            IntToDoubleFunction stateNoise,
            double mostDoubt,
            Progress progress) {
        var bases = new ArrayList<>(system.steps().stream()
                .map(step -> Matrix.zeros(step.order(), 0))
                .toList());
        Matrix fresh = bases.get(0);
        // A direction that was barely reached is known the less well, and so is all that follows from it.
        double doubt = 0;
        for (int time = 0, k = 0;
                system.next(k) < system.length() && (time < system.length() || fresh.columns() > 0);
                time++, k = system.next(k)) {
            progress.checkCancelled();
            Step step = system.step(k);
            double noise = stateNoise.applyAsDouble(k) + doubt * step.a().norm() + Double.MIN_NORMAL;
            Matrix block = step.a().times(fresh).scaled(1 / noise);
            block = time < system.length()
                    ? block.beside(
                            step.b().scaled(1 / (inputNoise + doubt * step.b().norm())))
                    : block;
            Matrix basis = bases.get(system.next(k));
            Svd svd = Svd.of(outside(basis, outside(basis, block)));
            int rank = Math.min(svd.rank(1), basis.rows() - basis.columns());
            doubt = rank == 0 ? doubt : Math.max(doubt, Math.min(mostDoubt, 1 / svd.values()[rank - 1]));
            fresh = Qr.of(outside(basis, svd.u().columnRange(0, rank))).q();
            bases.set(system.next(k), basis.beside(fresh));
        }
        return new Projection(bases.stream().map(Matrix::transposed).toList(), bases);
    }

    private static Matrix outside(Matrix basis, Matrix block) {
        return block.minus(basis.times(basis.transposeTimes(block)));
    }
}
