package org.perimor.core.analysis.internal;

import org.perimor.core.linalg.internal.Lu;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Operator;
import org.perimor.core.linalg.internal.Svd;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredStep;

/**
 * {@code D + C (i w E - A)^-1 B} of a continuous-time model, by elimination on its own matrices. That costs
 * {@code n^3} at each frequency, but mixes no fast state into a slow one, so it serves as a check on the quick routes.
 */
public final class DirectResponse {
    private DirectResponse() {}

    /** Returns the real part above the imaginary one. */
    public static Matrix at(StoredStep step, double frequency) {
        Step dense = step.dense();
        Operator e = step.e();
        Matrix minusA = dense.a().scaled(-1);
        Matrix turn = (e == null ? Matrix.identity(dense.order()) : e.dense()).scaled(frequency);
        Matrix states =
                Lu.of(minusA.beside(turn.scaled(-1)).above(turn.beside(minusA))).solve(real(dense.b()));
        return Matrix.blockDiagonal(dense.c(), dense.c()).times(states).plus(real(dense.d()));
    }

    /** Returns the largest singular value of a response, or of a difference of two. */
    public static double gain(Matrix response) {
        int outputs = response.rows() / 2;
        Matrix turned = response.rowRange(outputs, 2 * outputs).scaled(-1).above(response.rowRange(0, outputs));
        return response.isFinite() ? Svd.norm(response.beside(turned)) : Double.POSITIVE_INFINITY;
    }

    private static Matrix real(Matrix part) {
        return part.above(Matrix.zeros(part.rows(), part.columns()));
    }
}
