package org.perimor.core.linalg.internal;

import java.util.stream.IntStream;

/**
 * The {@code R} of {@code A P = Q R} with column pivoting, whose rows fall in size and so reveal the rank.
 *
 * @param pivots column {@code j} of {@code A P} is column {@code pivots[j]} of {@code A}
 */
public record PivotedTriangle(Matrix r, int[] pivots) {
    public static PivotedTriangle of(Matrix a) {
        return a.isEmpty()
                ? new PivotedTriangle(
                        Matrix.zeros(0, a.columns()),
                        IntStream.range(0, a.columns()).toArray())
                : Backends.forQr(a).pivotedTriangle(a);
    }

    /** Returns the number of diagonal entries above the tolerance. No column has more than that below them. */
    public int rank(double tolerance) {
        int rank = r.rows();
        while (rank > 0 && Math.abs(r.get(rank - 1, rank - 1)) <= tolerance) {
            rank--;
        }
        return rank;
    }

    /** Returns the leading rows of {@code R P'}. */
    public Matrix leadingRows(int count) {
        Matrix result = Matrix.zeros(count, r.columns());
        for (int j = 0; j < r.columns(); j++) {
            System.arraycopy(r.data(), j * r.rows(), result.data(), pivots[j] * count, count);
        }
        return result;
    }
}
