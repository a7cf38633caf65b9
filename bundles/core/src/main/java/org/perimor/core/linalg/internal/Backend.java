package org.perimor.core.linalg.internal;

import java.util.Optional;

/**
 * The dense kernels. Algorithms reach them through {@link Matrix} and the decompositions beside it, which deal with
 * empty sizes: a back end never sees one. No method changes its operands, and all may be called from many threads.
 */
public interface Backend {
    String name();

    /** Writes {@code op(a) op(b)} into the product, where {@code op} transposes if its flag is set. */
    void multiply(Tile a, boolean transposeA, Tile b, boolean transposeB, Tile product);

    /** Returns {@code a = Q R} with a square {@code Q} if {@code full}, and with the fewest columns otherwise. */
    Qr qr(Matrix a, boolean full);

    /** Returns the {@code R} of the thin {@code a = Q R}. */
    Matrix triangle(Matrix a);

    /** Returns the {@code R} and {@code P} of the thin {@code a P = Q R}, pivoting on the longest column left. */
    PivotedTriangle pivotedTriangle(Matrix a);

    /** Returns {@code a = U S V'} with square {@code U} and {@code V} if {@code full}, and thin ones otherwise. */
    Svd svd(Matrix a, boolean full);

    /** Returns the singular values, largest first. */
    double[] singularValues(Matrix a);

    /** Returns the eigenvalues, smallest first, and the eigenvectors of a symmetric matrix. */
    SymmetricEigen symmetricEigen(Matrix a);

    Hessenberg hessenberg(Matrix a);

    /** Returns the Hessenberg form that is quasi-triangular, or nothing if the periodic iteration should find it. */
    Optional<Hessenberg> schur(Matrix a);

    Eigenvalues eigenvalues(Matrix a);

    Lu lu(Matrix a);

    /** Returns the upper triangular {@code R} with {@code a = R' R}, or nothing unless a is positive definite. */
    Optional<Matrix> cholesky(Matrix a);

    /** Returns {@code op(r)^-1 b} for an upper triangular {@code r}. */
    Matrix solveTriangular(Matrix r, boolean transpose, Matrix b);
}
