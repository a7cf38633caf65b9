package org.perimor.core.analysis;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.perimor.testing.Closeness.assertClose;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.linalg.Multiplier;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Svd;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.testing.Cases;
import org.perimor.testing.Oracle;
import org.perimor.testing.RandomSystems;
import org.perimor.testing.Reference;
import org.perimor.testing.Small;

class ResponsesTest {
    @Property(tries = 20, seed = "31")
    void gainsAreThoseOfDirectSolves(@ForAll long seed) {
        var random = new RandomSystems(seed);
        Step step = random.periodic(new int[] {random.between(1, 9)}, 3, 2, random.between(0.5, 1.5))
                .step(0);
        for (Model model : List.of(Small.discrete(step), Small.continuous(step))) {
            FrequencyResponse response = FrequencyResponse.of(model, Options.NONE, Progress.NONE);
            double[] frequencies = response.frequencies(5);
            double[] gains = response.gains(frequencies, Progress.NONE);
            for (int i = 0; i < frequencies.length; i++) {
                Matrix parts = model.timing().isContinuous()
                        ? Small.response(step, 0, frequencies[i])
                        : Small.response(step, Math.cos(frequencies[i]), Math.sin(frequencies[i]));
                Matrix turned = parts.rowRange(2, 4).scaled(-1).above(parts.rowRange(0, 2));
                assertClose(Svd.norm(parts.beside(turned)), gains[i], 1e-8);
            }
        }
    }

    @Property(tries = 20, seed = "32")
    void aSimulationIsTheInputOutputMap(@ForAll long seed) {
        var random = new RandomSystems(seed);
        Realization system = random.periodic();
        Matrix inputs = random.matrix(system.step(0).inputs(), 12);
        Simulation run =
                Simulation.of(StoredModel.of(system), inputs.transposed().toEjml(), Options.NONE, Progress.NONE);
        Matrix expected = Oracle.inputOutputMap(system, 12).times(Matrix.wrap(inputs.data().length, 1, inputs.data()));
        assertArrayEquals(expected.data(), run.outputs().data, 1e-12 * expected.maxAbs());
    }

    @Test
    void continuousResponsesAreExactAtTheSamples() {
        Model lag = Small.continuous(Small.step("-2", "3", "1"));
        Simulation step = Simulation.step(lag, 0, Options.NONE, Progress.NONE);
        Simulation impulse = Simulation.impulse(lag, 0, Options.NONE, Progress.NONE);
        double[] times = step.times();
        assertClose(3, times[times.length - 1], 0.01);
        assertArrayEquals(
                Arrays.stream(times).map(t -> 1.5 * (1 - Math.exp(-2 * t))).toArray(), step.outputs().data, 1e-12);
        assertArrayEquals(Arrays.stream(times).map(t -> 3 * Math.exp(-2 * t)).toArray(), impulse.outputs().data, 1e-12);
    }

    @Test
    void aResponseThatOverflowsIsRefused() {
        Model growing = Small.discrete(Small.step("1e10", "1", "1"));
        var refusal =
                assertThrows(RefusalException.class, () -> Simulation.step(growing, 0, Options.NONE, Progress.NONE));
        assertTrue(refusal.getMessage().contains("after 32 steps"), refusal::getMessage);
    }

    @ParameterizedTest
    @ValueSource(strings = {"cases/long-period.mat", "cases/repeated-factor.mat"})
    void multipliersBeyondTheRangeOfADouble(String name) {
        double[] expected = Reference.doubles(Reference.expected(name).get("log10Multipliers"));
        Overview overview = Overview.of(Cases.model(name), Options.NONE, Progress.NONE);
        assertArrayEquals(
                expected,
                overview.multipliers().stream()
                        .mapToDouble(Multiplier::log10Modulus)
                        .toArray(),
                1e-5);
        assertEquals(expected[0] < 0, overview.isStable());
    }

    @Property(tries = 20, seed = "33")
    void anIntegratorIsNotStableInAnyCoordinates(@ForAll long seed) {
        Realization system = Small.continuous(Small.step("0 0 0; 0 -1 0; 0 0 -3", "1; 1; 1", "1 1 1"))
                .realization();
        assertFalse(Overview.isStable(StoredModel.of(new RandomSystems(seed).transformed(system))));
    }

    @Test
    void theSlowPoleOfAStiffModelIsStable() {
        assertTrue(Overview.isStable(Small.continuous(Small.step("-1e-9 1; 0 -1e8", "1; 1", "1 1"))));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0 1 0 0; 0 0 0 0; 0 0 -2 0; 0 0 0 -3",
                "0 1 0 0; 0 0 1 0; 0 0 0 0; 0 0 0 -2",
                "2 0 0 0; 0 -1e-3 0 0; 0 0 -1 0; 0 0 0 -1"
            })
    void integratorsAndFastGrowthDoNotStretchTheDefaultHorizon(String a) {
        var random = new RandomSystems(2);
        Matrix turn = random.orthogonal(4);
        Model model =
                Small.continuous(random.step(4, 4, 1, 1).withA(Small.matrix(a)).projected(turn.transposed(), turn));
        double[] times = Simulation.step(model, 0, Options.NONE, Progress.NONE).times();
        assertEquals(3, times[times.length - 1], 0.1);
    }
}
