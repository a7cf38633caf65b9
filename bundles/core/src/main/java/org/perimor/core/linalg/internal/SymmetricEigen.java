package org.perimor.core.linalg.internal;

/** {@code A = V diag(values) V'} for a symmetric {@code A}, with the smallest value first. */
public record SymmetricEigen(double[] values, Matrix vectors) {
    public static SymmetricEigen of(Matrix a) {
        return a.isEmpty()
                ? new SymmetricEigen(new double[0], a)
                : Backends.current().symmetricEigen(Failures.requireFinite(a));
    }
}
