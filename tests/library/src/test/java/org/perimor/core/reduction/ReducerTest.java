package org.perimor.core.reduction;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.perimor.testing.Closeness.assertClose;
import static org.perimor.testing.Closeness.assertLeading;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.analysis.Norms;
import org.perimor.core.analysis.internal.norm.InducedNorm;
import org.perimor.core.bound.Bounds;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.Projection;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.testing.OnBothBackends;
import org.perimor.testing.RandomSystems;
import org.perimor.testing.Small;

@OnBothBackends
class ReducerTest {
    private static Analysis analyse(Model model, String method, Options options) {
        return Reducer.analyse(model, Reducer.method(method), options, Progress.NONE);
    }

    private static double distance(Model first, Model second) {
        return Norms.ofDifference(first, second, Options.NONE, Progress.NONE).induced();
    }

    private static int total(int[] orders) {
        return Arrays.stream(orders).sum();
    }

    @Property(tries = 60, seed = "41")
    void theErrorLiesWithinItsBoundsAndTheResultIsStable(@ForAll long seed, @ForAll boolean isBalancingFree) {
        var random = new RandomSystems(seed);
        Model model = StoredModel.of(random.periodic());
        Analysis analysis = analyse(model, isBalancingFree ? "balancing-free" : "balanced", Options.NONE);
        Target target = Target.orders(random.sizes(model.steps(), 0, 7));
        Bounds promised = analysis.preview(target, Progress.NONE).bounds();
        Reduction reduction = analysis.reduce(target);
        double error = reduction.error().orElseThrow();
        assertTrue(
                promised.lower() <= error * (1 + 1e-7) + 1e-13 && error <= promised.upper(),
                () -> error + " and " + promised);
        assertTrue(RandomSystems.radius(Small.system(reduction.model())) < 1);
        assertFalse(Small.mentions(reduction.notes(), "outside"));
    }

    @Property(tries = 30, seed = "42")
    void coordinatesAndUnitsChangeNothing(@ForAll long seed) {
        var random = new RandomSystems(seed);
        Realization system = random.periodic();
        Realization other = inWildUnits(random.transformed(system), 6, random);
        Reduction first = Reducer.reduce(StoredModel.of(system), Target.order(2));
        Reduction second = Reducer.reduce(StoredModel.of(other), Target.order(2));
        double norm = first.norm().orElseThrow();
        assertLeading(
                first.analysis().hankelValues().get(0),
                second.analysis().hankelValues().get(0),
                1e-10);
        assertEquals(first.error().orElseThrow(), second.error().orElseThrow(), 1e-6 * norm);
        assertEquals(0, distance(first.model(), second.model()), 1e-7 * norm);
    }

    @Property(tries = 15, seed = "47")
    void unitsChangeNoMeasurementAfterATransient(@ForAll long seed, @ForAll boolean isFinite) {
        var random = new RandomSystems(seed);
        List<Step> steps = random.periodic(new int[] {5, 5, 5, 5}, 2, 2, 0.8).steps();
        var all = Stream.concat(steps.stream(), steps.stream()).toList();
        Realization system = Small.system(StoredModel.of(new Realization(all, isFinite ? 8 : 4, false)));
        Reduction reduction = Reducer.reduce(StoredModel.of(inWildUnits(system, 8, random)), Target.order(2));
        assertClose(
                distance(StoredModel.of(system), reduction.model()),
                reduction.error().orElseThrow(),
                1e-6);
        assertTrue(reduction.error().orElseThrow() <= reduction.bounds().upper());
    }

    private static Realization inWildUnits(Realization system, double decades, RandomSystems random) {
        List<Matrix> units = Arrays.stream(system.orders())
                .mapToObj(n -> Matrix.diagonal(IntStream.range(0, n)
                        .mapToDouble(i -> Math.pow(10, random.between(-decades, decades)))
                        .toArray()))
                .toList();
        List<Matrix> inverses = units.stream()
                .map(unit -> unit.map(entry -> entry == 0 ? 0 : 1 / entry))
                .toList();
        return new Projection(inverses, units).apply(system);
    }

    @Property(tries = 25, seed = "43")
    void anErrorTargetIsMetWithTheLeastOrder(@ForAll long seed) {
        var random = new RandomSystems(seed);
        Analysis analysis = Reducer.analyse(StoredModel.of(random.periodic(random.sizes(3, 6, 10), 1, 2, 0.8)));
        double level = analysis.norm(Progress.NONE) * Math.pow(10, random.between(-4.0, -0.5));
        Reduction reduction = analysis.reduce(Target.error(level));
        assertTrue(reduction.error().orElseThrow() <= level);
        int order = Arrays.stream(reduction.orders()).max().orElseThrow();
        for (int fewer = 0; fewer < order; fewer++) {
            assertTrue(analysis.reduce(Target.order(fewer)).error().orElseThrow() > level);
        }
    }

    @Property(tries = 25, seed = "44")
    void aBoundTargetIsMetWithNoStateToSpare(@ForAll long seed) {
        var random = new RandomSystems(seed);
        Analysis analysis = Reducer.analyse(StoredModel.of(random.periodic()));
        double level = analysis.norm(Progress.NONE) * random.between(0.001, 1);
        Reduction reduction = analysis.reduce(Target.bound(level));
        assertTrue(reduction.bounds().upper() <= level);
        for (int k = 0; k < reduction.orders().length; k++) {
            int[] fewer = reduction.orders();
            assertTrue(fewer[k]-- == 0
                    || analysis.preview(Target.orders(fewer), Progress.NONE)
                                    .bounds()
                                    .upper()
                            > level);
        }
    }

    @Test
    void aThresholdKeepsTheValuesAboveIt() {
        // Each state has its own channel, and the value b c / (1 - a^2) = 4/3 b c.
        Model model = Small.discrete(
                Small.step(Matrix.diagonal(0.5, 0.5, 0.5), Matrix.diagonal(3, 0.3, 0.03), Matrix.identity(3)));
        assertArrayEquals(
                new int[] {2}, Reducer.reduce(model, Target.threshold(0.39)).orders());
        assertArrayEquals(
                new int[] {1},
                Reducer.reduce(model, Target.threshold(11).percent()).orders());
    }

    @Property(tries = 15, seed = "45")
    void equalValuesCountOnce(@ForAll long seed) {
        Step step = new RandomSystems(seed).periodic(new int[] {7}, 2, 2, 0.9).step(0);
        Reduction once = Reducer.reduce(Small.discrete(step), Target.order(3));
        Reduction sixTimes = Reducer.reduce(Small.discrete(step, step, step, step, step, step), Target.order(3));
        assertClose(once.bounds().upper(), sixTimes.bounds().upper(), 1e-9);
        assertClose(once.error().orElseThrow(), sixTimes.error().orElseThrow(), 1e-6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"balanced", "balancing-free"})
    void ordersAtTheEdges(String method) {
        Step step = Small.step("0.5 0; 0 0.2", "1; 0", "1 1").withD(Small.matrix("7"));
        Analysis analysis = analyse(Small.discrete(step), method, Options.NONE);
        Reduction tooMany = analysis.reduce(Target.order(5));
        assertArrayEquals(new int[] {1}, tooMany.orders());
        assertTrue(Small.mentions(tooMany.notes(), "its rank is 1"));
        assertEquals(0, tooMany.error().orElseThrow(), 1e-14);

        Reduction none = analysis.reduce(Target.order(0));
        assertArrayEquals(new int[] {0}, none.model().orders());
        assertEquals(7, none.model().d(0).get(0, 0));
        assertClose(2, none.error().orElseThrow(), 1e-9);
    }

    @ParameterizedTest
    @CsvSource({"0; 0, 1 1", "1; 1, 0 0", "1; 0, 0 1"})
    void aModelThatPassesNothingNeedsNoStates(String b, String c) {
        Step step = Small.step("-0.5 0; 0 -0.2", b, c);
        for (Model model : List.of(Small.discrete(step), Small.discrete(step, step), Small.continuous(step))) {
            for (Target target :
                    List.of(Target.DEFAULT, Target.order(2), Target.bound(1).percent(), Target.threshold(0))) {
                Reduction reduction = Reducer.reduce(model, target);
                assertEquals(0, total(reduction.orders()));
                assertEquals(0, reduction.error().orElseThrow());
            }
        }
    }

    @Property(tries = 20, seed = "46")
    void theProjectionsGiveTheReducedMatrices(@ForAll long seed) {
        var random = new RandomSystems(seed);
        Realization system = random.periodic(random.sizes(3, 5, 8), 2, 2, random.between(0.5, 1.5));
        Analysis analysis = Reducer.analyse(StoredModel.of(system));
        Reduction reduction = analysis.reduce(Target.order(analysis.unstableOrder() + 1));
        Projection projection = Projection.of(reduction.projections().orElseThrow());
        for (int k = 0; k < 3; k++) {
            Matrix product = projection.lefts().get(k).times(projection.rights().get(k));
            assertClose(Matrix.identity(product.rows()), product, 1e-9);
            Step step = Small.system(reduction.model()).step(k);
            assertClose(projection.apply(system).step(k).a(), step.a(), 1e-9);
            assertClose(projection.apply(system).step(k).b(), step.b(), 1e-9);
        }
    }

    @Test
    void targetsThatCannotBeMetAreRefused() {
        Analysis analysis = Reducer.analyse(StoredModel.of(new RandomSystems(1).periodic(new int[] {5, 5}, 1, 1, 0.9)));
        for (Target target : List.of(Target.bound(1e-30), Target.error(1e-30), Target.orders(1, 2, 3))) {
            assertEquals(
                    RefusalException.Kind.TARGET,
                    assertThrows(RefusalException.class, () -> analysis.reduce(target))
                            .kind());
        }
    }

    /** The reduction is measured through a stand-in of fewer states, and the check here on the model itself. */
    @Test
    void aLargeModelIsMeasuredAsASmallOneIs() {
        Realization system = new RandomSystems(3).periodic(new int[] {90, 90}, 1, 1, 0.6);
        Reduction reduction = Reducer.reduce(StoredModel.of(system), Target.order(8));
        var work = new Work(Progress.NONE);
        assertClose(InducedNorm.of(system, work).norm(), reduction.norm().orElseThrow(), 1e-6);
        assertClose(
                InducedNorm.of(system.minus(Small.system(reduction.model())), work)
                        .norm(),
                reduction.error().orElseThrow(),
                1e-6);
    }

    @Test
    void cancellingStopsTheWork() {
        Progress cancelled = new Progress() {
            @Override
            public void report(String task, double fraction) {}

            @Override
            public boolean isCancelled() {
                return true;
            }
        };
        Model model = StoredModel.of(new RandomSystems(1).periodic());
        assertThrows(
                CancellationException.class,
                () -> Reducer.analyse(model, Reducer.defaultMethod(model), Options.NONE, cancelled));
    }
}
