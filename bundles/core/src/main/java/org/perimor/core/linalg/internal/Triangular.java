package org.perimor.core.linalg.internal;

import java.util.Optional;

/** Upper triangular matrices: the Cholesky factor, and solves. */
public final class Triangular {
    private Triangular() {}

    /** Returns {@code R} with {@code a = R' R}, or nothing unless the symmetric {@code a} is positive definite. */
    public static Optional<Matrix> cholesky(Matrix a) {
        if (a.isEmpty()) {
            return Optional.of(a);
        }
        return a.isFinite() ? Backends.current().cholesky(a) : Optional.empty();
    }

    /** Returns {@code r^-1 b}. */
    public static Matrix solve(Matrix r, Matrix b) {
        Matrix.requireEqual(r.columns(), b.rows());
        return b.isEmpty() ? b : Backends.current().solveTriangular(r, false, b);
    }

    /** Returns {@code r'^-1 b}. */
    public static Matrix solveTransposed(Matrix r, Matrix b) {
        Matrix.requireEqual(r.columns(), b.rows());
        return b.isEmpty() ? b : Backends.current().solveTriangular(r, true, b);
    }

    /** Returns the leading rows of {@code a}, with zeros below the given subdiagonal; 0 is the diagonal. */
    public static Matrix upperPart(Matrix a, int rows, int subdiagonal) {
        Matrix result = Matrix.zeros(rows, a.columns());
        for (int j = 0; j < a.columns(); j++) {
            System.arraycopy(a.data(), j * a.rows(), result.data(), j * rows, Math.min(rows, j + 1 + subdiagonal));
        }
        return result;
    }
}
