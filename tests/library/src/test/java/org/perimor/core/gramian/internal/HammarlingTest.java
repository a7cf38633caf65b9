package org.perimor.core.gramian.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.perimor.testing.Closeness.assertClose;
import static org.perimor.testing.RandomProducts.blocks;
import static org.perimor.testing.RandomProducts.jordan;
import static org.perimor.testing.RandomProducts.turn;

import java.util.Collections;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.testing.RandomProducts;
import org.perimor.testing.RandomSystems;

class HammarlingTest {
    private final RandomSystems random = new RandomSystems(1);

    @Test
    @Tag("backends")
    void findsAKnownObservabilityGramian() {
        Matrix a = Matrix.ofRows(new double[] {-0.31, 0.21}, new double[] {-0.68, -0.57});
        Matrix b = Matrix.ofRows(new double[] {1.23}, new double[] {1.42});
        var step = new Step(a, b, Matrix.ofRows(new double[] {1.32, -0.55}), Matrix.zeros(1, 1));
        Matrix r = solved(Realization.periodic(List.of(step)), 1e-14)
                .observability()
                .get(0);
        Matrix expected = Matrix.ofRows(new double[] {2.0619369, -0.57482614}, new double[] {-0.57482614, 0.7866165});
        assertClose(expected, r.transposeTimes(r), 1e-7);
    }

    @Property(tries = 300, seed = "1")
    void solvesBothEquationsForAnySizes(@ForAll long seed) {
        var source = new RandomSystems(seed);
        int[] orders = source.sizes(source.between(1, 6), source.between(0, 8), 8);
        solved(
                source.periodic(orders, source.between(0, 10), source.between(0, 3), source.between(0.1, 0.9999)),
                1e-11);
    }

    @Test
    void solvesLongPeriodsAndManyStates() {
        solved(withChannels(new RandomProducts(1).square(5, 1500)), 1e-11);
        solved(random.periodic(new int[] {60, 60, 60}, 1, 1, 0.99), 1e-11);
    }

    @Test
    void solvesForRepeatedAndBarelyDampedModes() {
        for (int period : List.of(1, 7)) {
            Matrix product = blocks(jordan(3, 0.9), turn(1 - 1e-9, 1e-4), turn(0.5, 2), turn(0.5, 2), jordan(2, 0));
            solved(withChannels(new RandomProducts(2).spread(product, period)), 1e-11);
        }
    }

    @Test
    void hiddenModesLeaveValuesAtRoundingLevel() {
        Matrix a = blocks(turn(0.9, 1), turn(0.8, 2), turn(0.7, 0.5), Matrix.diagonal(0.5));
        Matrix b = Matrix.of(7, 1, (i, j) -> i < 2 || i > 3 ? 1 : 0);
        Matrix c = Matrix.of(1, 7, (i, j) -> j < 4 ? 1 : 0);
        Realization plain = Realization.periodic(Collections.nCopies(3, new Step(a, b, c, Matrix.zeros(1, 1))));
        for (Realization system : List.of(plain, random.transformed(plain))) {
            for (double[] values :
                    Balancing.of(solved(system, 1e-12), Progress.NONE).values()) {
                assertTrue(values[1] > 1);
                assertTrue(values.length == 2 || values[2] < 1e-13 * values[0]);
            }
        }
    }

    @Test
    void refusesAnUnstableSystem() {
        Realization system = random.periodic(new int[] {3, 4}, 1, 1, 1.01);
        assertThrows(RefusalException.class, () -> Hammarling.factors(system, new Work(Progress.NONE)));
    }

    private Realization withChannels(List<Matrix> factors) {
        return Realization.periodic(factors.stream()
                .map(a -> new Step(a, random.matrix(a.rows(), 1), random.matrix(2, a.columns()), Matrix.zeros(2, 1)))
                .toList());
    }

    private static GramianFactors solved(Realization system, double tolerance) {
        var work = new Work(Progress.NONE);
        GramianFactors factors = Hammarling.factors(system, work);
        assertEquals(List.of(), work.notes());
        for (int k = 0; k < system.period(); k++) {
            Step step = system.step(k);
            Matrix reached = factors.reachability()
                    .get(k)
                    .timesTranspose(step.a())
                    .above(step.b().transposed());
            assertClose(gramian(reached), gramian(system.after(k, factors.reachability())), tolerance);
            Matrix seen =
                    system.after(k, factors.observability()).times(step.a()).above(step.c());
            assertClose(gramian(seen), gramian(factors.observability().get(k)), tolerance);
        }
        return factors;
    }

    private static Matrix gramian(Matrix factor) {
        return factor.transposeTimes(factor);
    }
}
