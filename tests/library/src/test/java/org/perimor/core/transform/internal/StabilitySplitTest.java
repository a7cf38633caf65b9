package org.perimor.core.transform.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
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
import org.perimor.core.linalg.Multiplier;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.internal.Projection;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.testing.Oracle;
import org.perimor.testing.RandomProducts;
import org.perimor.testing.RandomSystems;

class StabilitySplitTest {
    private static final double MARGIN = Math.sqrt(Matrix.EPSILON);

    @Property(tries = 200, seed = "1")
    void thePartsAddUpToTheSystem(@ForAll long seed) {
        var random = new RandomSystems(seed);
        int[] orders = random.sizes(random.between(1, 5), random.between(0, 6), 8);
        Realization system = random.periodic(orders, 2, 3, random.between(0.5, 4.0));
        StabilitySplit split = split(system, MARGIN);
        assertTrue(RandomSystems.radius(split.stable()) < 1);
        assertTrue(split.kept().stream().allMatch(multiplier -> multiplier.modulus() > 1 - MARGIN));
        assertClose(response(split.stable()), response(split.stableProjection().apply(system)), 1e-8);
        Projection both = split.stableProjection().and(split.unstableProjection());
        for (int k = 0; k < orders.length; k++) {
            assertClose(
                    Matrix.identity(orders[k]),
                    both.lefts().get(k).times(both.rights().get(k)),
                    1e-10);
            assertEquals(0, split.unstable().step(k).d().maxAbs());
        }
    }

    @Property(tries = 300, seed = "2")
    void aJordanBlockOnTheCircleIsKeptWhole(@ForAll long seed) {
        var random = new RandomSystems(seed);
        int chain = random.between(1, 4);
        Matrix product = blocks(
                jordan(chain, random.between(0, 1) * 2 - 1), jordan(2, 0.9), turn(0.99, 1), Matrix.diagonal(1, 0));
        Realization system =
                inAnyCoordinates(new RandomProducts(seed).spread(product, random.between(1, 12)), false, random);
        assertEquals(chain + 1, split(system, MARGIN).kept().size());
    }

    @Property(tries = 300, seed = "3")
    void aChainOfIntegratorsIsKeptWhole(@ForAll long seed) {
        var random = new RandomSystems(seed);
        int chain = random.between(1, 4);
        Matrix a = blocks(jordan(chain, 0), jordan(2, -0.5), turn(3, 1.6), Matrix.diagonal(-40));
        Realization system = inAnyCoordinates(List.of(a.scaled(Math.pow(10, random.between(-3, 0)))), true, random);
        assertEquals(chain, split(system, MARGIN).kept().size());
    }

    @Property(tries = 100, seed = "4")
    void aRepeatedOscillationIsKeptWhole(@ForAll long seed) {
        var random = new RandomSystems(seed);
        Matrix resonance =
                blocks(turn(1, Math.PI / 2), turn(1, Math.PI / 2)).plus(Matrix.of(4, 4, (i, j) -> j == i + 2 ? 1 : 0));
        List<Matrix> factors = new RandomProducts(seed).spread(blocks(resonance, turn(0.9, 2)), 3);
        assertEquals(
                4,
                split(inAnyCoordinates(factors, false, random), MARGIN).kept().size());
        for (boolean continuous : List.of(false, true)) {
            Realization system = inAnyCoordinates(List.of(blocks(resonance, turn(0.9, 2))), continuous, random);
            assertEquals(4, split(system, MARGIN).kept().size());
            Realization skewed = random.transformed(random.transformed(system));
            assertEquals(
                    4,
                    StabilitySplit.of(skewed, new StabilityRule(skewed, MARGIN), new Work(Progress.NONE))
                            .kept()
                            .size());
        }
    }

    @Test
    @Tag("backends")
    void theMarginDecidesWhatIsKept() {
        var random = new RandomSystems(5);
        Realization discrete = inAnyCoordinates(List.of(Matrix.diagonal(0.5, 0.995, 3, 1, 1 - 1e-6)), false, random);
        assertArrayEquals(new double[] {3, 1}, realParts(split(discrete, 0)), 1e-12);
        assertArrayEquals(new double[] {3, 1, 1 - 1e-6, 0.995}, realParts(split(discrete, 0.01)), 1e-12);
        Matrix a = blocks(turn(10, Math.acos(-0.001)), Matrix.diagonal(-1e-6, 2));
        Realization continuous = inAnyCoordinates(List.of(a), true, random);
        assertArrayEquals(new double[] {2}, realParts(split(continuous, MARGIN)), 1e-12);
        assertArrayEquals(new double[] {2, -0.01, -0.01}, realParts(split(continuous, 0.01)), 1e-12);
        assertThrows(RefusalException.class, () -> split(discrete, 1));
    }

    @Test
    void aStableSystemStaysAsItIs() {
        Realization system = new RandomSystems(6).periodic();
        assertSame(system, split(system, MARGIN).stable());
    }

    @Test
    void multipliersMayLieOutsideTheRangeOfADouble() {
        Matrix a = Matrix.diagonal(0.5, 2, 1).plus(Matrix.of(3, 3, (i, j) -> j > i ? 1 : 0));
        var random = new RandomSystems(7);
        List<Multiplier> kept = split(inAnyCoordinates(Collections.nCopies(2000, a), false, random), MARGIN)
                .kept();
        assertArrayEquals(
                new double[] {2000 * Math.log10(2), 0},
                kept.stream().mapToDouble(Multiplier::log10Modulus).toArray(),
                1e-9);
    }

    @Test
    void warnsOfAnIllConditionedSplit() {
        var step = new Step(
                Matrix.ofRows(new double[] {2, 1e10}, new double[] {0, 0.5}),
                Matrix.zeros(2, 1),
                Matrix.zeros(1, 2),
                Matrix.zeros(1, 1));
        var work = new Work(Progress.NONE);
        Realization system = Realization.periodic(List.of(step));
        StabilitySplit.of(system, new StabilityRule(system, MARGIN), work);
        assertTrue(work.notes().get(0).text().contains("ill-conditioned"));
    }

    private static double[] realParts(StabilitySplit split) {
        return split.kept().stream().mapToDouble(Multiplier::real).toArray();
    }

    private static Realization inAnyCoordinates(List<Matrix> factors, boolean continuous, RandomSystems random) {
        List<Step> steps = factors.stream()
                .map(a -> new Step(a, random.matrix(a.rows(), 2), random.matrix(1, a.columns()), random.matrix(1, 2)))
                .toList();
        return random.transformed(new Realization(steps, 0, continuous));
    }

    private static StabilitySplit split(Realization system, double margin) {
        var work = new Work(Progress.NONE);
        StabilitySplit split = StabilitySplit.of(system, new StabilityRule(system, margin), work);
        assertEquals(List.of(), work.notes());
        assertClose(response(system), response(split.stable().plus(split.unstable())), 1e-9);
        return split;
    }

    /** In continuous time these are the Markov parameters. */
    private static Matrix response(Realization system) {
        return Oracle.inputOutputMap(system, 14);
    }
}
