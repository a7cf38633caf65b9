package org.perimor.core.linalg.internal;

/** The eigenvalues of a real matrix, in no particular order. */
public record Eigenvalues(double[] real, double[] imaginary) {
    public static Eigenvalues of(Matrix a) {
        return a.isEmpty()
                ? new Eigenvalues(new double[0], new double[0])
                : Backends.current().eigenvalues(Failures.requireFinite(a));
    }

    public int count() {
        return real.length;
    }

    public double modulus(int index) {
        return Math.hypot(real[index], imaginary[index]);
    }

    public double angle(int index) {
        return Math.atan2(imaginary[index], real[index]);
    }
}
