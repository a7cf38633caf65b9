package org.perimor.core.transform;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.perimor.testing.Closeness.assertClose;

import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.example.Examples;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.SparseMatrix;
import org.perimor.core.model.Model;
import org.perimor.core.model.Timing;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.testing.Oracle;
import org.perimor.testing.RandomSystems;
import org.perimor.testing.SparseModels;

class MultirateTest {
    private static Options rates(String inputs, String outputs) {
        return Options.NONE.with(Multirate.INPUT_RATES, inputs).with(Multirate.OUTPUT_RATES, outputs);
    }

    private static Model apply(Model model, Options options) {
        return Multirate.apply(model, options, Progress.NONE).value();
    }

    private static void assertRefused(String words, Executable action) {
        String message =
                String.valueOf(assertThrows(RefusalException.class, action).getMessage());
        assertTrue(message.contains(words), message);
    }

    @Property(tries = 40, seed = "5")
    void isTheModelBetweenAHoldAndASampler(@ForAll long seed) {
        var random = new RandomSystems(seed);
        Realization periodic = random.periodic(random.sizes(random.between(1, 3), 0, 4), 2, 2, 0.9);
        var system = new Realization(
                Stream.concat(periodic.steps().stream(), periodic.steps().stream())
                        .toList(),
                random.between(0, 1) * periodic.length(),
                false);
        int[] in = random.sizes(2, 1, 4);
        int[] out = random.sizes(2, 1, 3);
        Model held = apply(StoredModel.of(system), rates(in[0] + "," + in[1], out[0] + ", " + out[1]));
        int size = 2 * 30;
        Matrix hold = Matrix.of(size, size, (i, j) -> i % 2 == j % 2 && j / 2 == i / 2 - i / 2 % in[i % 2] ? 1 : 0);
        Matrix sampler = Matrix.of(size, size, (i, j) -> i == j && i / 2 % out[i % 2] == 0 ? 1 : 0);
        assertClose(
                sampler.times(Oracle.inputOutputMap(system, 30)).times(hold),
                Oracle.inputOutputMap(StoredModel.of(held).realization(), 30),
                1e-12);
    }

    @Test
    void keepsASparseModelSparseAndFindsTheCommonPeriod() {
        Model held = apply(Examples.build("plate:10"), rates("4,3", "1"));
        assertTrue(held.isSparse());
        assertEquals(12, held.period());
        assertEquals(102, held.orders()[0]);
        assertEquals("west heater", held.names().inputs().get(0).name());
    }

    @Test
    void discretisesAContinuousModel() {
        Model lag = SparseModels.between(SparseMatrix.diagonal(-2), null, 0, 0, Timing.continuous());
        Model held = apply(lag, rates("2", "1").with(Discretization.STEP, 0.1));
        assertEquals(Math.exp(-0.2), held.a(0).get(0, 0), 1e-15);
        assertEquals((1 - Math.exp(-0.2)) / 2, held.a(1).get(0, 1), 1e-15);
        assertEquals(0.1, held.timing().stepTime().orElseThrow());
        assertRefused("--step", () -> apply(lag, rates("2", "1")));
    }

    @Test
    void extendsE() {
        Model model = SparseModels.between(SparseMatrix.diagonal(1), SparseMatrix.diagonal(4), 0, 0, Timing.discrete());
        assertClose(
                Matrix.diagonal(4, 1),
                Matrix.copyOf(apply(model, rates("2", "1")).e(1).orElseThrow()),
                0);
    }

    @Test
    void refusesRatesThatDoNotFit() {
        Model plate = Examples.build("plate:3");
        assertRefused("has 3 rates", () -> apply(plate, rates("1,2,3", "1")));
        assertRefused("at most 1000000", () -> apply(plate, rates("1009,1013", "2147483647")));
        assertRefused("discrete time already", () -> apply(plate, Options.NONE.with(Discretization.STEP, 0.1)));
        for (String bad : List.of("0", "-1", "2.5", "2,", "", "two")) {
            assertRefused("whole numbers", () -> rates(bad, "1"));
        }
    }
}
