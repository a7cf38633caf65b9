package org.perimor.core.gramian.internal.lowrank;

import org.perimor.core.internal.Parallel;
import org.perimor.core.linalg.internal.Failures;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Qr;
import org.perimor.core.linalg.internal.Svd;

/**
 * A factor cut to its leading singular directions: {@code [kept, dropped] = S V}, where {@code S = U diag(values) V'}.
 * Cost: {@code 4 n r^2} for {@code r} columns.
 */
record Compression(Matrix factor, double[] values, Matrix v, int rank) {
    private static final int TILE = 1024;

    static Compression of(Matrix factor, double tolerance, int mostColumns) {
        Svd svd = Svd.of(triangle(Failures.requireFinite(factor)));
        int rank = svd.values().length == 0 ? 0 : svd.rank(tolerance * svd.values()[0]);
        return new Compression(factor, svd.values(), svd.v(), Math.min(rank, mostColumns));
    }

    static Compression of(Matrix factor, SolverSettings settings) {
        return of(factor, settings.tolerance(), settings.rank());
    }

    /** Returns the {@code R} of a tall matrix from those of its tiles, each of which fits into the cache. */
    private static Matrix triangle(Matrix tall) {
        int tile = Math.max(TILE, 8 * tall.columns());
        if (tall.rows() < 2 * tile) {
            return Qr.triangle(tall);
        }
        return triangle(Matrix.above(Parallel.map(
                (tall.rows() + tile - 1) / tile,
                i -> Qr.triangle(tall.rowRange(i * tile, Math.min(tall.rows(), (i + 1) * tile))))));
    }

    /** Returns the best factor of this rank. Its columns are orthogonal, and the longest comes first. */
    Matrix kept() {
        return factor.times(v.columnRange(0, rank));
    }

    /** Returns the dropped part times weights, which have a row for each of its {@link #droppedColumns()}. */
    Matrix droppedTimes(Matrix weights) {
        return factor.times(v.columnRange(rank, values.length).times(weights));
    }

    int droppedColumns() {
        return values.length - rank;
    }

    /** Returns the norm of the factor. */
    double largest() {
        return values.length == 0 ? 0 : values[0];
    }

    /** Returns the norm of the dropped part, relative to that of the factor. */
    double noiseLevel() {
        return rank < values.length && values[0] > 0 ? values[rank] / values[0] : 0;
    }
}
