package org.perimor.core.transform.internal.sampling;

import java.util.Arrays;
import java.util.Optional;
import org.perimor.core.linalg.internal.Lu;
import org.perimor.core.linalg.internal.Matrix;

/** Solves with a square matrix whose rows and columns are scaled first, so that units cannot make it look singular. */
record Equilibrated(Lu lu, double[] rowFactors, double[] columnFactors) {
    /** Returns nothing for a matrix that is singular to working precision. */
    static Optional<Equilibrated> of(Matrix a) {
        double[] rows = reciprocalPowersOfTwo(a.transposed().columnNorms());
        Matrix scaled = a.scaledRows(rows);
        double[] columns = reciprocalPowersOfTwo(scaled.columnNorms());
        Lu lu = Lu.of(scaled.scaledColumns(columns));
        return a.isEmpty() || lu.reciprocalCondition() > a.rows() * Matrix.EPSILON
                ? Optional.of(new Equilibrated(lu, rows, columns))
                : Optional.empty();
    }

    /** Returns whether no rounding can have made a singular matrix look like this one. */
    boolean isWellConditioned() {
        return lu.reciprocalCondition() > 1e-12 || rowFactors.length == 0;
    }

    Matrix solve(Matrix b) {
        return lu.solve(b.scaledRows(rowFactors)).scaledRows(columnFactors);
    }

    private static double[] reciprocalPowersOfTwo(double[] norms) {
        return Arrays.stream(norms)
                .map(norm -> norm == 0 ? 1 : Math.scalb(1.0, -Math.getExponent(norm)))
                .toArray();
    }
}
