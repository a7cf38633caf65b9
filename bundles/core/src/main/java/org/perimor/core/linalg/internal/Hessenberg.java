package org.perimor.core.linalg.internal;

/** {@code A = Q H Q'}, with an orthogonal {@code Q} and zeros below the first subdiagonal of {@code H}. */
public record Hessenberg(Matrix q, Matrix h) {
    public static Hessenberg of(Matrix a) {
        return a.rows() <= 2
                ? new Hessenberg(Matrix.identity(a.rows()), a)
                : Backends.current().hessenberg(a);
    }
}
