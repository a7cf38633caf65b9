package org.perimor.core.linalg.internal;

/** Gaussian elimination of a square {@code A} with row pivoting. If {@code A} is singular, solutions are not finite. */
public interface Lu {
    static Lu of(Matrix a) {
        Matrix.requireEqual(a.rows(), a.columns());
        return a.isEmpty() ? new EjmlBackend().lu(a) : Backends.current().lu(a);
    }

    /** Returns {@code A^-1 b}. Here {@code b} may be empty. */
    Matrix solve(Matrix b);

    /** Returns {@code A'^-1 b}. Here {@code b} may be empty. */
    Matrix solveTransposed(Matrix b);

    /** Returns an estimate of the reciprocal condition number in the 1-norm, which is 0 for a singular matrix. */
    double reciprocalCondition();
}
