package org.perimor.core.reduction;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.perimor.testing.Closeness.assertClose;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.Model;
import org.perimor.core.model.Timing;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.testing.OnBothBackends;
import org.perimor.testing.Oracle;
import org.perimor.testing.RandomSystems;
import org.perimor.testing.Small;

@OnBothBackends
class RealizationsTest {
    private static Approximation minimal(Model model, boolean isBalancingFree) {
        return Realizations.minimal(
                model, Options.NONE.with(Realizations.BALANCING_FREE, isBalancingFree), Progress.NONE);
    }

    @Test
    void anUnreachableStateGoesAndTheTimingStays() {
        Model model = Small.discrete(Small.step("0.5 0; 0 0.2", "1; 0", "1 1")).toBuilder()
                .timing(Timing.discrete(0.1))
                .build();
        Model minimal = minimal(model, false).model();
        assertArrayEquals(new int[] {1}, minimal.orders());
        assertEquals(Timing.discrete(0.1), minimal.timing());
        assertClose(
                4.0 / 3,
                HankelValues.of(minimal, Options.NONE, Progress.NONE).values().get(0)[0],
                1e-14);
    }

    @Property(tries = 60, seed = "71")
    void hiddenStatesGoWhetherStableOrNot(@ForAll long seed, @ForAll boolean isBalancingFree) {
        var random = new RandomSystems(seed);
        int period = random.between(1, 4);
        int[] orders = IntStream.range(0, period).map(k -> 4).toArray();
        Realization seen = random.periodic(orders, 2, 2, random.between(0.3, 2));
        Realization unreachable = random.periodic(random.sizes(period, 1, 3), 2, 2, random.between(0.3, 2))
                .map((k, step) -> new Step(
                        step.a(), step.b().scaled(0), step.c(), step.d().scaled(0)));
        Realization unobservable = random.periodic(random.sizes(period, 1, 3), 2, 2, random.between(0.3, 2))
                .map((k, step) -> new Step(
                        step.a(), step.b(), step.c().scaled(0), step.d().scaled(0)));
        Model model = StoredModel.of(random.transformed(seen.plus(unreachable).plus(unobservable)));

        Model minimal = minimal(model, isBalancingFree).model();
        assertArrayEquals(orders, minimal.orders());
        assertClose(Oracle.inputOutputMap(seen, 12), Oracle.inputOutputMap(Small.system(minimal), 12), 1e-8);
    }

    @Property(tries = 25, seed = "72")
    void theGramiansOfABalancedModelAreEqualAndDiagonal(@ForAll long seed) {
        Model model = StoredModel.of(new RandomSystems(seed).periodic());
        Realization balanced = Small.system(
                Realizations.balanced(model, Options.NONE, Progress.NONE).model());
        List<double[]> values =
                HankelValues.of(model, Options.NONE, Progress.NONE).values();
        List<Matrix> diagonals = IntStream.range(0, values.size())
                .mapToObj(k -> Matrix.diagonal(
                        Arrays.copyOf(values.get(k), balanced.step(k).order())))
                .toList();
        for (int k = 0; k < values.size(); k++) {
            Step step = balanced.step(k);
            Matrix next = balanced.after(k, diagonals);
            assertClose(
                    next,
                    step.a()
                            .times(diagonals.get(k))
                            .timesTranspose(step.a())
                            .plus(step.b().timesTranspose(step.b())),
                    1e-9);
            assertClose(
                    diagonals.get(k),
                    step.a().transposeTimes(next.times(step.a())).plus(step.c().transposeTimes(step.c())),
                    1e-9);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "-1e-9 0; 0 -1e8, 1; 1, 1 1, 2",
        "-1e-9 1; 0 -1e8, 1e-9; 1e8, 1 1, 2",
        "-1e-9 0 0; 0 -1 0; 0 0 -1e8, 1; 1; 1, 1 1 1, 3",
        "-1e-3 0 0; 0 -1e8 0; 0 0 -1e8, 1e6; 1; 1, 1 1 1, 2",
        "-1e-3 0 0; 1 -1 0; 0 1 -1e8, 1e-9; 0; 1e8, 0 1e8 1e-9, 3",
        "0 1 0; -1e-9 -1e-4 1; 0 0 -1e8, 0; 0; 1e8, 1 0 0, 3",
        "-1e-4 0 0; 0 -1e8 0; 0 0 -5, 1; 1; 0, 1 1 1, 2"
    })
    void aStiffModelKeepsItsResponse(String a, String b, String c, int mostStates) {
        Step step = Small.step(a, b, c);
        for (boolean isBalancingFree : List.of(false, true)) {
            Step minimal = Small.system(
                            minimal(Small.continuous(step), isBalancingFree).model())
                    .step(0);
            assertTrue(minimal.order() <= mostStates);
            for (int decade = -10; decade <= 9; decade++) {
                double frequency = Math.pow(10, decade);
                assertClose(Small.response(step, 0, frequency), Small.response(minimal, 0, frequency), 1e-6);
            }
        }
    }

    @Test
    void anUnstableContinuousModel() {
        Step step = Small.step("1 0 0 0; 0 1 0 0; 0 0 0 1; 0 0 0 0", "1; 2; 0; 1", "1 1 1 0");
        Step minimal =
                Small.system(minimal(Small.continuous(step), false).model()).step(0);
        assertEquals(3, minimal.order());
        assertClose(Small.response(step, 0, 0.7), Small.response(minimal, 0, 0.7), 1e-10);
    }

    @Property(tries = 40, seed = "71")
    void integratorsInMixedStatesAreNotTakenForStiffness(@ForAll long seed) {
        var random = new RandomSystems(seed);
        Step seen = random.step(2, 2, 1, 1).withA(Small.matrix(random.between(0, 1) == 0 ? "0 0; 0 -1" : "0 1; 0 0"));
        Step hidden = Small.step("-2", "0", "1");
        Matrix turn = random.orthogonal(3);
        Model model = Small.continuous(seen.plus(1, hidden).projected(turn.transposed(), turn));
        Approximation minimal = Realizations.minimal(model, Options.NONE, Progress.NONE);
        assertArrayEquals(new int[] {2}, minimal.model().orders());
        assertEquals(List.of(), minimal.notes());
    }

    @Test
    void saysWhenItLeavesOutAnUnstableMode() {
        Model model = Small.discrete(Small.step("0.5 0; 0 2", "1; 0", "1 1"));
        Approximation minimal = Realizations.minimal(model, Options.NONE, Progress.NONE);
        assertArrayEquals(new int[] {1}, minimal.model().orders());
        assertTrue(Small.mentions(minimal.notes(), "1 of the 1 unstable"));
    }
}
