package org.perimor.core.gramian.internal;

import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.PivotedTriangle;
import org.perimor.core.linalg.internal.Vectors;
import org.perimor.core.model.internal.Step;

/** Steps of the Lyapunov recursions on a factor {@code Z}, whose Gramian {@code Z' Z} is never formed. */
public final class Factors {
    private Factors() {}

    /** Returns a factor of {@code A P A' + B B'} from one of {@code P}. */
    public static Matrix forward(Matrix factor, Step step) {
        return thinned(factor.timesTranspose(step.a()).above(step.b().transposed()));
    }

    /** Returns a factor of {@code A' Q A + C' C} from one of {@code Q}. */
    public static Matrix backward(Matrix factor, Step step) {
        return thinned(factor.times(step.a()).above(step.c()));
    }

    /**
     * Returns a factor of the same Gramian with no more rows than its numerical rank. What is dropped is rounding
     * relative to each state's own column, so the units of the states do not matter.
     */
    public static Matrix compress(Matrix factor) {
        double[] inverses = Vectors.reciprocals(factor.columnNorms());
        PivotedTriangle triangle = PivotedTriangle.of(factor.scaledColumns(inverses));
        return triangle.leadingRows(triangle.rank(8 * Matrix.EPSILON)).scaledColumns(Vectors.reciprocals(inverses));
    }

    /** Returns a term without its last rows, as far as they add only rounding to each column of a sum. */
    static Matrix withoutNegligibleRows(Matrix term, Matrix sum) {
        double[] lengths = sum.columnNorms();
        int rows = 0;
        for (int j = 0; j < lengths.length; j++) {
            for (int i = term.rows() - 1; i >= rows; i--) {
                if (!(Math.abs(term.get(i, j)) <= Matrix.EPSILON * lengths[j])) {
                    rows = i + 1;
                }
            }
        }
        return term.rowRange(0, rows);
    }

    /** Compresses only a factor that has become clearly taller than wide, since a QR costs several products. */
    private static Matrix thinned(Matrix factor) {
        return factor.rows() > factor.columns() + factor.columns() / 8 ? compress(factor) : factor;
    }
}
