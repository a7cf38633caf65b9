package org.perimor.core.reduction.internal.lowrank;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.perimor.testing.Closeness.assertClose;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.analysis.Norms;
import org.perimor.core.analysis.Overview;
import org.perimor.core.example.Examples;
import org.perimor.core.gramian.internal.GramianSolver;
import org.perimor.core.gramian.internal.lowrank.SolverSettings;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.SparseMatrix;
import org.perimor.core.linalg.internal.Svd;
import org.perimor.core.model.Model;
import org.perimor.core.model.Names;
import org.perimor.core.model.Timing;
import org.perimor.core.model.internal.Projection;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.model.internal.StoredStep;
import org.perimor.core.reduction.Analysis;
import org.perimor.core.reduction.Reducer;
import org.perimor.core.reduction.Reduction;
import org.perimor.core.reduction.Target;
import org.perimor.core.reduction.internal.squareroot.BalancedMethod;
import org.perimor.core.transform.Discretization;
import org.perimor.core.transform.Multirate;
import org.perimor.testing.Cases;
import org.perimor.testing.RandomSystems;
import org.perimor.testing.Reference;
import org.perimor.testing.SparseModels;
import us.hebi.matlab.mat.format.Mat5;

class LowRankMethodTest {
    private static Analysis analyse(Model model, Options options) {
        return Reducer.analyse(model, new LowRankMethod(), options, Progress.NONE);
    }

    private static Reduction reduce(Model model, int order) {
        return analyse(model, Options.NONE).reduce(Target.order(order));
    }

    private static double exactError(Model model, Reduction reduction) {
        return Norms.ofDifference(model, reduction.model(), Options.NONE, Progress.NONE)
                .induced();
    }

    private static double balancedError(Model model, int order) {
        return Reducer.analyse(model, new BalancedMethod(), Options.NONE, Progress.NONE)
                .reduce(Target.order(order))
                .error()
                .orElseThrow();
    }

    private static void assertRefused(String words, Executable action) {
        String message =
                String.valueOf(assertThrows(RefusalException.class, action).getMessage());
        assertTrue(message.contains(words), message);
    }

    @Property(tries = 25, seed = "21")
    void reducesAsBalancedTruncationDoesAndKnowsItsError(@ForAll long seed, @ForAll boolean hasE) {
        var random = new RandomSystems(seed);
        Realization system = random.periodic(random.sizes(random.between(1, 4), 5, 9), 2, 2, random.between(0.2, 0.99));
        Model plain = StoredModel.of(system);
        StoredModel model = hasE ? SparseModels.withE(system, random) : StoredModel.of(system);
        Reduction reduction = reduce(model, 3);
        double error = reduction.error().orElseThrow();
        assertClose(balancedError(plain, 3), error, 1e-5);
        assertTrue(reduction.isEstimate() && reduction.bounds().isEstimate());
        assertTrue(reduction.bounds().lower() <= 1.00001 * error
                && error <= reduction.bounds().upper());
        Projection projection = Projection.of(reduction.projections().orElseThrow());
        for (int k = 0; k < model.steps(); k++) {
            Matrix left = projection.lefts().get(model.stepAt(k + 1));
            Matrix a = left.times(model.step(k).a().times(projection.rights().get(k)));
            assertClose(Matrix.copyOf(reduction.model().a(k)), a, 1e-9);
        }
    }

    @Property(tries = 20, seed = "22")
    void reducesATransientAndAFiniteHorizonWithinTheirBounds(@ForAll long seed, @ForAll boolean ends) {
        var random = new RandomSystems(seed);
        var steps = new ArrayList<Step>();
        IntStream.range(0, 5).forEach(k -> steps.add(random.step(6, 6, 2, 2)));
        steps.addAll(random.periodic(new int[] {6, 4}, 2, 2, 0.6).steps());
        Model model = StoredModel.of(new Realization(steps, ends ? 7 : 5, false));
        Reduction reduction = reduce(model, 3);
        double exact = exactError(model, reduction);
        assertClose(exact, reduction.error().orElseThrow(), 1e-2);
        assertTrue(reduction.bounds().lower() <= 1.00001 * exact
                && exact <= 1.00001 * reduction.bounds().upper());
        assertEquals(model.transientSteps(), reduction.model().transientSteps());
    }

    @Test
    @Tag("backends")
    void theDominantSubspaceIsAnOrthogonalProjectionAndDoesWorse() {
        Model plate = Examples.build("plate:8");
        Reduction dominant = analyse(plate, Options.NONE.with(LowRankMethod.PROJECTION, "dominant"))
                .reduce(Target.order(8));
        Projection projection = Projection.of(dominant.projections().orElseThrow());
        Matrix factor = GramianSolver.of(StoredModel.of(plate).realization(), new Work(Progress.NONE))
                .reachability()
                .get(2);
        Matrix leading = Svd.of(factor).v().columnRange(0, 8);
        assertClose(
                leading.timesTranspose(leading),
                projection.rights().get(2).times(projection.lefts().get(2)),
                1e-7);
        double error = dominant.error().orElseThrow();
        assertClose(exactError(plate, dominant), error, 1e-5);
        assertTrue(reduce(plate, 8).error().orElseThrow() < error
                && error < dominant.bounds().upper());
    }

    @Test
    void roughGramiansGiveAStableModelOrARefusal() {
        Options rough = Options.NONE.with(SolverSettings.SOLVER, "recursion").with(SolverSettings.ITERATIONS, 1);
        int refusals = 0;
        for (int seed = 0; seed < 20; seed++) {
            Model model = StoredModel.of(new RandomSystems(seed).periodic(new int[] {12}, 1, 1, 0.99));
            try {
                Model reduced = analyse(model, rough).reduce(Target.order(2)).model();
                assertTrue(RandomSystems.radius(StoredModel.of(reduced).realization()) < 1);
            } catch (RefusalException e) {
                assertTrue(String.valueOf(e.getMessage()).contains("order 2 is unstable"), e.getMessage());
                refusals++;
            }
        }
        assertTrue(refusals > 0);
    }

    @Test
    void aContinuousPlateMatchesDirectSolvesWithinItsError() {
        Model plate = Examples.build("plate-continuous:46");
        assertEquals("low-rank", Reducer.defaultMethod(plate).id());
        Reduction reduction = reduce(plate, 12);
        double largest = DoubleStream.of(0, 0.3, 1, 3, 10, 30)
                .map(w -> SparseModels.response(plate, w)
                        .minus(SparseModels.response(reduction.model(), w))
                        .norm())
                .max()
                .orElseThrow();
        double error = reduction.error().orElseThrow();
        assertTrue(error < 1e-4 * reduction.norm().orElseThrow());
        assertTrue(largest > error / 2 && largest < Math.sqrt(2) * error);
    }

    @Test
    void meetsATargetOfError() {
        Model plate = Examples.build("plate:9");
        Reduction reduction = analyse(plate, Options.NONE).reduce(Target.DEFAULT);
        assertTrue(exactError(plate, reduction)
                <= 0.01 * Norms.of(plate, Options.NONE, Progress.NONE).induced());
        assertTrue(reduction.orders()[0] < 10);
    }

    @Test
    void aModelThatNoInputReachesHasNoStates() {
        for (Timing timing : List.of(Timing.discrete(), Timing.continuous())) {
            Model model = SparseModels.between(SparseMatrix.diagonal(-0.5, -0.25), null, -1, 0, timing);
            Reduction reduction = reduce(model, 1);
            assertEquals(0, reduction.orders()[0]);
            assertEquals(0, reduction.error().orElseThrow());
        }
    }

    @Test
    void refusesAnUnstableModelAndASingularE() {
        assertRefused("unstable", () -> reduce(SparseModels.amplified(Examples.build("plate:25"), 1.02), 5));
        assertRefused("unstable", () -> reduce(SparseModels.amplified(Examples.build("plate-continuous:25"), -1), 5));
        assertRefused("unstable", () -> reduce(SparseModels.springs(30, 0, 0), 5));
        Model algebraic = SparseModels.between(
                SparseMatrix.diagonal(-1, -1), SparseMatrix.diagonal(1, 0), 0, 0, Timing.continuous());
        assertRefused("E at step 0 is singular", () -> reduce(algebraic, 1));
    }

    @Test
    void aModelWithEveryStateAsAnOutputCanBeLookedAtButNotReduced() {
        int order = 50_000;
        SparseMatrix identity = SparseMatrix.identity(order);
        SparseMatrix a = identity.map((i, j, value) -> 0.5);
        var step = new StoredStep(a, identity, identity, SparseMatrix.zeros(order, order), null);
        var model = new StoredModel(List.of(step), 0, Timing.discrete(), Names.NONE, List.of());
        assertTrue(Overview.of(model, Options.NONE, Progress.NONE).isStable());
        assertRefused("--inputs and --outputs", () -> reduce(model, 5));
    }

    @Test
    void givesTheReferenceValuesOfThePlate() {
        double[] expected =
                Reference.doubles(Reference.expected("cases/plate-400.mat").get("hsvAtStep0"));
        double[] values = analyse(Cases.model("cases/plate-400.mat"), Options.NONE)
                .hankelValues()
                .get(0);
        IntStream.range(0, expected.length).forEach(i -> assertClose(expected[i], values[i], 1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"heat-cont", "pde", "heat-disc", "CDplayer", "build"})
    void givesThePublishedValues(String name) throws IOException {
        String file = "data/slicot/" + name + ".mat";
        double[] values =
                analyse(Cases.model(file), Options.NONE).hankelValues().get(0);
        try (var published = Mat5.readFromFile(Reference.path(file).toFile())) {
            for (int i = 0; i < 6; i++) {
                assertClose(published.getMatrix("hsv").getDouble(i), values[i], 1e-6);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"2;2", "2,3;1,2"})
    void reducesThePapersMultirateCdPlayerAsWellAsExactTruncation(String inputRates, String outputRates) {
        Options rates = Options.NONE
                .with(Multirate.INPUT_RATES, inputRates)
                .with(Multirate.OUTPUT_RATES, outputRates)
                .with(Discretization.STEP, 1e-4);
        Model player = Multirate.apply(Cases.model("data/slicot/CDplayer.mat"), rates, Progress.NONE)
                .value();
        Reduction reduction = reduce(player, 20);
        double expected = inputRates.equals("2") ? 0.7481252493 : balancedError(player, 20);
        assertClose(expected, exactError(player, reduction), 1e-3);
        assertClose(expected, reduction.error().orElseThrow(), 1e-3);
    }
}
