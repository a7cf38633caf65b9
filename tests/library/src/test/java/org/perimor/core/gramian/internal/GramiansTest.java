package org.perimor.core.gramian.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.perimor.testing.Closeness.assertClose;
import static org.perimor.testing.Closeness.assertLeading;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.perimor.core.Progress;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.testing.OnBothBackends;
import org.perimor.testing.RandomSystems;
import org.perimor.testing.Small;

@OnBothBackends
class GramiansTest {
    private final Work work = new Work(Progress.NONE);

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 100})
    void factorsSolveTheirEquationsAtEveryStep(int period) {
        var random = new RandomSystems(period);
        Realization system = random.periodic(random.sizes(period, 3, 8), 2, 1, 0.95);
        GramianFactors factors = GramianSolver.of(system, work);
        for (int k = 0; k < period; k++) {
            Step step = system.step(k);
            Matrix p = gramian(factors.reachability().get(k));
            Matrix q = gramian(system.after(k, factors.observability()));
            assertClose(
                    step.a().times(p).timesTranspose(step.a()).plus(step.b().timesTranspose(step.b())),
                    gramian(system.after(k, factors.reachability())),
                    1e-12);
            assertClose(
                    step.a().transposeTimes(q.times(step.a())).plus(gramian(step.c())),
                    gramian(factors.observability().get(k)),
                    1e-12);
        }
    }

    @Test
    void twoStatesWithAComplexPair() {
        Model model = Small.discrete(Small.step("-0.31 0.21; -0.68 -0.57", "1.23; 1.42", "1.32 -0.55"));
        assertClose(
                Small.matrix("2.0619369 -0.57482614; -0.57482614 0.7866165"),
                gramian(GramianSolver.of(Small.system(model), work)
                        .observability()
                        .get(0)),
                1e-7);
    }

    @Test
    void continuousFactorsSolveTheContinuousEquations() {
        Step step = new RandomSystems(4).step(7, 7, 2, 3);
        Matrix a = step.a().plusIdentity(-2).scaled(1e5);
        GramianFactors factors =
                GramianSolver.of(Small.continuous(step.withA(a)).realization(), work);
        Matrix forward = a.times(gramian(factors.reachability().get(0)));
        Matrix backward = gramian(factors.observability().get(0)).times(a);
        assertClose(step.b().timesTranspose(step.b()), forward.symmetricPart().scaled(-2), 1e-12);
        assertClose(gramian(step.c()), backward.symmetricPart().scaled(-2), 1e-12);
    }

    @Property(tries = 30, seed = "11")
    void bothRoutesGiveTheSameValues(@ForAll long seed) {
        Realization system = new RandomSystems(seed).periodic();
        Balancing fast = Balancing.of(Doubling.factors(system, 0, work).orElseThrow(), work);
        Balancing careful = Balancing.of(Hammarling.factors(system, work), work);
        for (int k = 0; k < system.length(); k++) {
            assertLeading(careful.values().get(k), fast.values().get(k), 1e-10);
        }
    }

    /** The first half of the period stretches the state a millionfold in one direction, and the second undoes that. */
    @Test
    void theCarefulRouteTakesOverWhereTheProductLosesDigits() {
        var random = new RandomSystems(2);
        List<Matrix> bases =
                IntStream.range(0, 12).mapToObj(k -> random.orthogonal(3)).toList();
        Realization system = Realization.periodic(IntStream.range(0, 12)
                .mapToObj(k -> random.step(3, 3, 1, 1)
                        .withA(bases.get((k + 1) % 12)
                                .times(k < 6 ? Matrix.diagonal(10, 1, 0.1) : Matrix.diagonal(0.099, 0.98, 9.7))
                                .timesTranspose(bases.get(k))))
                .toList());
        double fast = Residual.of(system, Doubling.factors(system, 0, work).orElseThrow());
        double chosen = Residual.of(system, GramianSolver.of(system, work));
        assertTrue(fast > 1e-12, () -> "the fast route left only " + fast);
        assertTrue(chosen < 1e-13, () -> "the residual is " + chosen);
    }

    @ParameterizedTest
    @CsvSource({"0.5, true", "0.9999, true", "0.999999999, false", "1, false", "1.001, false", "1e30, false"})
    void theFastRouteProvesStabilityOnlyOutsideTheMargin(double radius, boolean isProven) {
        Realization system = new RandomSystems(5).periodic(new int[] {4, 6, 5}, 1, 1, radius);
        assertEquals(isProven, GramianSolver.ifStable(system, 1e-8, work).isPresent());
    }

    @Test
    void anUnreachableUnstableModeIsStillSeen() {
        Model model = Small.discrete(Small.step("0.5 0; 0 1", "1; 0", "1 0"));
        assertTrue(GramianSolver.ifStable(Small.system(model), 1e-8, work).isEmpty());
    }

    private static Matrix gramian(Matrix factor) {
        return factor.transposeTimes(factor);
    }
}
