package org.perimor.core.linalg.internal;

/** {@code A = Q R}, with orthonormal columns in {@code Q} and an upper trapezoidal {@code R}. */
public record Qr(Matrix q, Matrix r) {
    /** Returns the thin form. */
    public static Qr of(Matrix a) {
        return a.isEmpty()
                ? new Qr(Matrix.zeros(a.rows(), 0), Matrix.zeros(0, a.columns()))
                : Backends.forQr(a).qr(a, false);
    }

    /** Returns the form with a square {@code Q}. */
    public static Qr full(Matrix a) {
        return a.isEmpty()
                ? new Qr(Matrix.identity(a.rows()), a)
                : Backends.forQr(a).qr(a, true);
    }

    /** Returns the {@code R} of the thin form alone. */
    public static Matrix triangle(Matrix a) {
        return a.isEmpty() ? Matrix.zeros(0, a.columns()) : Backends.forQr(a).triangle(a);
    }
}
