package org.perimor.core.reduction;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.perimor.testing.Closeness.assertClose;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.analysis.Simulation;
import org.perimor.core.example.Examples;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.testing.Oracle;
import org.perimor.testing.RandomSystems;
import org.perimor.testing.Small;

class SteadyStateAndChannelsTest {
    private static final Options MATCHING = Options.NONE.with(Reducer.MATCH_DC, true);

    private static Reduction reduce(Model model, String method, Options options, Target target) {
        return Reducer.analyse(model, Reducer.method(method), options, Progress.NONE)
                .reduce(target);
    }

    @ParameterizedTest
    @CsvSource({
        "balanced, 1",
        "balanced, 4",
        "balancing-free, 1",
        "balancing-free, 3",
        "lifted, 1",
        "lifted, 3",
        "low-rank, 1",
        "low-rank, 4"
    })
    void theSteadyResponseIsExact(String method, int period) {
        var random = new RandomSystems(period);
        Model model = StoredModel.of(random.periodic(random.sizes(period, 6, 9), 2, 3, 0.6));
        Reduction reduction = reduce(model, method, MATCHING, Target.order(2));
        for (int input = 0; input < 2; input++) {
            assertClose(settled(model, input), settled(reduction.model(), input), 1e-9);
        }
        assertTrue(reduction.error().orElseThrow() <= reduction.bounds().upper());
    }

    private static Matrix settled(Model model, int input) {
        Options steps = Options.NONE.with(Simulation.STEPS, 2400);
        return Matrix.copyOf(Simulation.step(model, input, steps, Progress.NONE).outputs())
                .rowRange(2388, 2400);
    }

    @Property(tries = 20, seed = "61")
    void singularPerturbationKeepsTheBound(@ForAll long seed) {
        Step step = new RandomSystems(seed).periodic(new int[] {8}, 3, 2, 0.9).step(0);
        Model model = Small.continuous(step.withA(step.a().plusIdentity(-1)));
        Reduction matched = reduce(model, "balanced", MATCHING, Target.order(3));
        assertClose(
                Reducer.reduce(model, Target.order(3)).bounds().upper(),
                matched.bounds().upper(),
                1e-9);
        assertTrue(matched.error().orElseThrow() <= matched.bounds().upper());
        assertClose(
                Small.response(Small.system(model).step(0), 0, 0),
                Small.response(Small.system(matched.model()).step(0), 0, 0),
                1e-9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"plate:12", "plate-continuous:12"})
    void aSparseModelGetsTheSteadyResponseOfTheDenseRoute(String example) {
        Model model = Examples.build(example);
        Step sparse = Small.system(
                        reduce(model, "low-rank", MATCHING, Target.order(0)).model())
                .step(0);
        Step dense = Small.system(
                        reduce(model, "balanced", MATCHING, Target.order(0)).model())
                .step(0);
        assertClose(dense.d(), sparse.d(), 1e-9);
    }

    @Test
    void scalingRescuesAFaintOutput() {
        Model model = Small.discrete(
                Small.step(Matrix.diagonal(0.9, 0.5, -0.5), Small.matrix("1; 1; 1"), Small.matrix("1e6 1e3 0; 0 0 1")));
        Reduction plain = Reducer.reduce(model, Target.order(2));
        assertTrue(Small.mentions(plain.notes(), "--scale-channels"));
        assertTrue(plain.errorByOutput(Progress.NONE).get(1).error() > 0.5);

        Reduction scaled = reduce(model, "balanced", Options.NONE.with(Reducer.SCALE_CHANNELS, true), Target.order(2));
        Matrix difference = Oracle.inputOutputMap(Small.system(model).minus(Small.system(scaled.model())), 300);
        double[] impulseEnergies = difference.rowRange(598, 600).transposed().columnNorms();
        for (Reduction.OutputError output : scaled.errorByOutput(Progress.NONE)) {
            assertTrue(output.error() < 1e-2 * output.norm());
            assertEquals(
                    impulseEnergies[output.output()],
                    output.error(),
                    1e-8 * output.error() + 8 * Matrix.EPSILON * output.norm());
        }
    }

    /** Both outputs have the gain 1, though the second has 1e4 times the H2 norm, until it is made faint. */
    @Test
    void inContinuousTimeAChannelIsSizedByItsGainAndNotItsSpeed() {
        Matrix a = Matrix.diagonal(-1, -1e8);
        Matrix b = Small.matrix("1; 1e8");
        Model even = Small.continuous(Small.step(a, b, Matrix.identity(2)));
        assertFalse(Small.mentions(Reducer.analyse(even).notes(), "strongest"));

        Model uneven = Small.continuous(Small.step(a, b, Matrix.diagonal(1, 1e-4)));
        assertTrue(Small.mentions(Reducer.analyse(uneven).notes(), "(number 1) decide"));
        Reduction scaled = reduce(uneven, "balanced", Options.NONE.with(Reducer.SCALE_CHANNELS, true), Target.DEFAULT);
        assertArrayEquals(new int[] {2}, scaled.orders());
    }

    /**
     * The first output sees the poles -1 to -80, so both its Gramians have the entries 1 / (i + j), and its size is
     * their Frobenius norm. The second sees a pole at -1 of its own, whose size is half its gain.
     */
    @ParameterizedTest
    @CsvSource({"0, false", "1e-12, true", "0.0098, true", "0.0102, false"})
    void aFaintOutputIsFoundAmongManyStates(double share, boolean isFaint) {
        int poles = 80;
        double gain =
                2 * share * Matrix.of(poles, poles, (i, j) -> 1.0 / (i + j + 2)).norm();
        Model model = Small.continuous(Small.step(
                Matrix.of(poles + 1, poles + 1, (i, j) -> i == j ? -1 - i % poles : 0),
                Matrix.of(poles + 1, 1, (i, j) -> 1),
                Matrix.blockDiagonal(Matrix.of(1, poles, (i, j) -> 1), Matrix.diagonal(gain))));
        assertEquals(isFaint, Small.mentions(Reducer.analyse(model).notes(), "(number 1) decide"));
    }

    @Test
    void aModelWithoutAStablePartIsMatchedAsItIs() {
        Model model = Small.discrete(Small.step("1.5", "1", "1"));
        assertArrayEquals(
                new int[] {1},
                reduce(model, "balanced", MATCHING, Target.DEFAULT).orders());
    }
}
