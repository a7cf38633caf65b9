package org.perimor.core.linalg.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.perimor.testing.Closeness.assertClose;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Zero is an ordinary size, although no back end ever sees it. */
@Tag("backends")
class EmptySizesTest {
    private static final List<Matrix> EMPTIES = List.of(Matrix.zeros(0, 0), Matrix.zeros(0, 4), Matrix.zeros(4, 0));

    @Test
    void productsThroughNothingAreZero() {
        assertClose(Matrix.zeros(40, 50), Matrix.zeros(40, 0).times(Matrix.zeros(0, 50)), 0);
        assertEquals(
                50, Matrix.zeros(40, 0).transposeTimes(Matrix.zeros(40, 50)).columns());
    }

    @Test
    void decompositionsKeepTheirShapes() {
        for (Matrix a : EMPTIES) {
            assertClose(a, Qr.of(a).q().times(Qr.of(a).r()), 0);
            assertClose(Matrix.identity(a.rows()), Qr.full(a).q(), 0);
            assertClose(a, Svd.of(a).u().timesTranspose(Svd.of(a).v()), 0);
            assertClose(Matrix.identity(a.columns()), Svd.full(a).v(), 0);
            assertEquals(a.columns(), Qr.triangle(a).columns());
            assertEquals(a.columns(), PivotedTriangle.of(a).leadingRows(0).columns());
            assertEquals(0, Svd.norm(a));
        }
    }

    @Test
    void systemsWithoutUnknownsAreSolved() {
        Matrix none = Matrix.zeros(0, 0);
        assertEquals(4, Lu.of(none).solve(Matrix.zeros(0, 4)).columns());
        assertEquals(4, Lu.of(none).solveTransposed(Matrix.zeros(0, 4)).columns());
        assertEquals(1, Lu.of(none).reciprocalCondition());
        assertEquals(4, Triangular.solve(none, Matrix.zeros(0, 4)).columns());
        assertEquals(0, Eigenvalues.of(none).count());
        assertEquals(0, SymmetricEigen.of(none).values().length);
        assertTrue(Triangular.cholesky(none).isPresent());
    }
}
