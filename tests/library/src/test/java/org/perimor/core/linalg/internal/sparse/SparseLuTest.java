package org.perimor.core.linalg.internal.sparse;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.perimor.testing.Closeness.assertClose;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixSparseTriplet;
import org.junit.jupiter.api.Test;
import org.perimor.core.example.Examples;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.SparseMatrix;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.testing.RandomSystems;
import org.perimor.testing.SparseModels;

class SparseLuTest {
    private static SparseMatrix random(RandomSystems random, int order, double diagonal) {
        int turn = random.between(0, order - 1);
        Matrix values = random.matrix(order, order);
        return SparseMatrix.of(Matrix.of(
                order,
                order,
                (i, j) -> (i == j ? diagonal : 0)
                        + ((i + turn) % order == j ? 3 : 0)
                        + (random.between(0, order) < 2 ? values.get(i, j) : 0)));
    }

    @Property(tries = 60, seed = "1")
    void solvesRealSystemsAndTheirTransposes(@ForAll long seed, @ForAll boolean isDominant) {
        var random = new RandomSystems(seed);
        SparseMatrix a = random(random, random.between(1, 40), isDominant ? 20 : 0);
        Matrix b = random.matrix(a.rows(), 3);
        SparseLu lu = SparseLu.of(a).orElseThrow();
        assertClose(b, a.times(lu.solve(b)), 1e-10);
        assertClose(b, a.transposeTimes(lu.solveTransposed(b)), 1e-10);
    }

    @Property(tries = 40, seed = "2")
    void solvesWithComplexShifts(@ForAll long seed) {
        var random = new RandomSystems(seed);
        int n = random.between(1, 30);
        SparseMatrix a = random(random, n, 0);
        SparseMatrix e = random(random, n, 10);
        Matrix b = random.matrix(2 * n, 2);
        Matrix x = new SparsePencil(a, e).factor(0.5, 2).orElseThrow().solve(b);
        Matrix real = x.rowRange(0, n);
        Matrix imaginary = x.rowRange(n, 2 * n);
        Matrix shifted = a.dense().plus(-0.5, e.dense());
        assertClose(
                b,
                shifted.times(real)
                        .plus(2, e.times(imaginary))
                        .above(shifted.times(imaginary).plus(-2, e.times(real))),
                1e-10);
    }

    @Test
    void findsSingularMatricesAndNotBadlyScaledOnes() {
        assertTrue(SparseLu.of(SparseMatrix.diagonal(1, 0, 1)).isEmpty());
        assertTrue(SparseLu.of(SparseMatrix.zeros(2, 3)).isEmpty());
        Matrix rankTwo = Matrix.of(3, 3, (i, j) -> 0.1 * (3 * i + j + 1));
        assertTrue(SparseLu.of(SparseMatrix.of(rankTwo)).isEmpty());
        assertTrue(SparseLu.of(SparseMatrix.diagonal(1e-20, 1, 1e20)).isPresent());
    }

    @Test
    void ordersAGridToAThirdOfTheFillOfItsBand() {
        int side = 80;
        SparseMatrix a = SparseMatrix.of(StoredModel.of(Examples.build("plate-continuous:" + side))
                .step(0)
                .a());
        assertTrue(SparseLu.of(a).orElseThrow().nonzeros() < 2L * side * side * side / 3);
    }

    @Test
    void leavesAHubToTheEnd() {
        int order = 2000;
        var entries = new DMatrixSparseTriplet(order, order, 3 * order);
        for (int i = 0; i < order; i++) {
            entries.addItem(i, i, i == 0 ? order : 2);
            entries.addItem(i, 0, 0.5);
            entries.addItem(0, i, 0.5);
        }
        assertTrue(SparseLu.of(SparseMatrix.copyOf(entries)).orElseThrow().nonzeros() <= 4L * order);
    }

    @Test
    void tellsDefiniteMatricesByTheirSymmetricPart() {
        assertTrue(Definiteness.isPositive(SparseModels.tridiagonal(50, -6, 2, 4)));
        assertFalse(Definiteness.isPositive(SparseModels.tridiagonal(50, -1, 1.9, -1)));
    }
}
