package org.perimor.core.linalg.internal;

/** {@code A = U diag(values) V'}, with the largest value first. */
public record Svd(Matrix u, double[] values, Matrix v) {
    /** Returns the thin form. */
    public static Svd of(Matrix a) {
        return a.isEmpty()
                ? new Svd(Matrix.zeros(a.rows(), 0), new double[0], Matrix.zeros(a.columns(), 0))
                : Backends.current().svd(Failures.requireFinite(a), false);
    }

    /** Returns the form with square {@code U} and {@code V}. */
    public static Svd full(Matrix a) {
        return a.isEmpty()
                ? new Svd(Matrix.identity(a.rows()), new double[0], Matrix.identity(a.columns()))
                : Backends.current().svd(Failures.requireFinite(a), true);
    }

    public static double[] valuesOf(Matrix a) {
        return a.isEmpty() ? new double[0] : Backends.current().singularValues(Failures.requireFinite(a));
    }

    /** Returns the spectral norm. */
    public static double norm(Matrix a) {
        return a.isEmpty() ? 0 : valuesOf(a)[0];
    }

    /** Returns the number of values above the tolerance. */
    public int rank(double tolerance) {
        int rank = 0;
        while (rank < values.length && values[rank] > tolerance) {
            rank++;
        }
        return rank;
    }
}
