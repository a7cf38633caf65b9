package org.perimor.core.linalg.internal.precise;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.perimor.core.Progress;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Triangular;
import org.perimor.testing.RandomSystems;

class PreciseSchurTest {
    @Property(tries = 25, seed = "32")
    void theBasesAreOrthogonalAndTriangulariseToThirtyDigits(@ForAll long seed) {
        var random = new RandomSystems(seed);
        int order = random.between(1, 9);
        List<PreciseMatrix> factors = Stream.generate(() -> PreciseMatrix.of(random.matrix(order, order)))
                .limit(random.between(1, 3))
                .toList();
        List<PreciseMatrix> bases = PreciseSchur.bases(factors, 0, Progress.NONE);
        for (int k = 0; k < factors.size(); k++) {
            PreciseMatrix basis = bases.get(k);
            assertEquals(
                    0,
                    basis.transposed()
                            .times(basis)
                            .plus(-1, PreciseMatrix.of(Matrix.identity(order)))
                            .rounded()
                            .maxAbs(),
                    1e-28);
            Matrix t = bases.get((k + 1) % bases.size())
                    .transposed()
                    .times(factors.get(k).times(basis))
                    .rounded();
            assertEquals(
                    0,
                    t.minus(Triangular.upperPart(t, order, k + 1 == factors.size() ? 1 : 0))
                            .maxAbs(),
                    1e-24);
        }
    }

    /**
     * The product of the Hilbert matrix, as it is stored, and its inverse has twelve more digits than doubles allow.
     */
    @Test
    void aSolveKeepsThirtyDigitsLessTheCondition() {
        Matrix hilbert = Matrix.of(10, 10, (i, j) -> 1.0 / (i + j + 1));
        PreciseMatrix identity = PreciseMatrix.of(Matrix.identity(10));
        PreciseMatrix inverse = PreciseMatrix.of(hilbert).solve(identity);
        assertEquals(
                0,
                PreciseMatrix.product(hilbert, inverse)
                        .plus(-1, identity)
                        .rounded()
                        .maxAbs(),
                1e-15);
    }
}
