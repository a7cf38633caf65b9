package org.perimor.core.linalg.internal;

import java.util.Arrays;
import java.util.Optional;

/**
 * {@code A = columns weights} to rounding, where {@code columns} are as few of {@code A}'s own as its rank allows.
 *
 * <p>Rows and columns are scaled to length 1 before the rank is decided, so that the units of neither matter. Cost: one
 * pivoted QR decomposition.
 */
public record Skeleton(Matrix columns, Matrix weights) {
    private static final double NEGLIGIBLE = 16 * Matrix.EPSILON;

    /** Returns the decomposition, or nothing if the numerical rank is above the limit. */
    public static Optional<Skeleton> of(Matrix a, int mostRank) {
        Matrix even = a.scaledRows(Vectors.reciprocals(a.transposed().columnNorms()));
        double[] units = Vectors.reciprocals(even.columnNorms());
        PivotedTriangle triangle = PivotedTriangle.of(even.scaledColumns(units));
        int rank = triangle.rank(NEGLIGIBLE);
        if (rank > mostRank) {
            return Optional.empty();
        }
        int[] chosen = Arrays.copyOf(triangle.pivots(), rank);
        Matrix weights = Triangular.solve(triangle.r().block(0, rank, 0, rank), triangle.leadingRows(rank))
                .scaledRows(Arrays.stream(chosen).mapToDouble(j -> units[j]).toArray())
                .scaledColumns(Vectors.reciprocals(units));
        return Optional.of(new Skeleton(Matrix.of(a.rows(), rank, (i, j) -> a.get(i, chosen[j])), weights));
    }
}
