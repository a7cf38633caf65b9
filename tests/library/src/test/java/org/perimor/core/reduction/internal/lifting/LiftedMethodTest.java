package org.perimor.core.reduction.internal.lifting;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.Collections;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.analysis.internal.norm.InducedNorm;
import org.perimor.core.bound.Bounds;
import org.perimor.core.bound.internal.TailSum;
import org.perimor.core.example.Examples;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.Projection;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.reduction.Analysis;
import org.perimor.core.reduction.Approximation;
import org.perimor.core.reduction.Reducer;
import org.perimor.core.reduction.Reduction;
import org.perimor.core.reduction.Target;
import org.perimor.core.reduction.Truncation;
import org.perimor.testing.Cases;
import org.perimor.testing.Closeness;
import org.perimor.testing.RandomSystems;
import org.perimor.testing.Reference;
import org.perimor.testing.Small;
import org.perimor.testing.TimeVaryingSystems;

class LiftedMethodTest {
    @Test
    @Tag("backends")
    void thePapersFamilyGetsItsOrdersAndATighterBound() {
        Model model = Examples.build("lifting");
        Truncation truncation = analyse(model, Options.NONE);
        Approximation reduced = truncation.truncate(limits(model, 1), Progress.NONE);
        int at = reduced.figures().get(0).value().intValue();
        int[] fromThere = IntStream.range(at, at + 10)
                .map(k -> reduced.model().orders()[k % 10])
                .toArray();
        assertArrayEquals(new int[] {1, 2, 3, 4, 5, 6, 5, 4, 3, 2}, fromThere);
        assertTrue(2 * truncation.bounds(limits(model, 1)).upper()
                < reduced.figures().get(1).value().doubleValue());
    }

    @Test
    void givesTheReferenceFigures() {
        JsonNode expected = Reference.expected("cases/lifting.mat");
        Reduction reduction = Reducer.analyse(
                        Cases.model("cases/lifting.mat"), new LiftedMethod(), Options.NONE, Progress.NONE)
                .reduce(Target.order(1));
        assertArrayEquals(Reference.integers(expected.get("orders")), reduction.orders());
        assertEquals(
                expected.get("liftedAt").asInt(), reduction.figures().get(0).value());
        Closeness.assertClose(
                expected.at("/lifted/errorBound").asDouble(), reduction.bounds().upper(), 1e-7);
        Closeness.assertClose(
                expected.at("/lifted/lowerBound").asDouble(), reduction.bounds().lower(), 1e-7);
        Closeness.assertClose(
                expected.at("/lifted/error").asDouble(), reduction.error().orElseThrow(), 1e-6);
        Closeness.assertClose(
                expected.at("/balancedAtThoseOrders/errorBound").asDouble(),
                reduction.figures().get(1).value().doubleValue(),
                1e-7);
    }

    @Test
    void meetsEveryTargetButOrders() {
        Analysis analysis =
                Reducer.analyse(Examples.build("lifting:12"), new LiftedMethod(), Options.NONE, Progress.NONE);
        assertTrue(analysis.reduce(Target.bound(0.1)).bounds().upper() <= 0.1);
        assertTrue(analysis.reduce(Target.error(0.1)).error().orElseThrow() <= 0.1);
        assertTrue(analysis.reduce(Target.threshold(0.1)).bounds().lower() <= 0.1);
        assertThrows(RefusalException.class, () -> analysis.reduce(Target.orders(1, 2, 3, 4, 5, 6, 5, 4, 3, 2)));
    }

    @Property(tries = 60, seed = "1")
    void theErrorLiesWithinItsBoundsAtEveryLiftingStep(@ForAll long seed) {
        var random = new RandomSystems(seed);
        Model model = StoredModel.of(random.periodic());
        int order = random.between(0, 3);
        double[] bounds = IntStream.range(0, model.period())
                .mapToDouble(at -> assertWithinBounds(model, Options.NONE.with(LiftedMethod.LIFT_AT, at), order))
                .toArray();
        assertEquals(Arrays.stream(bounds).min().orElseThrow(), assertWithinBounds(model, Options.NONE, order), 1e-12);
    }

    @Property(tries = 60, seed = "2")
    void thePeriodAfterATransientIsLifted(@ForAll long seed) {
        var random = new RandomSystems(seed);
        Realization system = TimeVaryingSystems.withTransient(
                random, random.between(1, 6), random.between(0.3, 2.0), random.periodic());
        assertWithinBounds(StoredModel.of(system), Options.NONE, random.between(0, 3));
    }

    @Test
    void refusesWhatItCannotLift() {
        var random = new RandomSystems(1);
        Realization tail = random.periodic(new int[] {2, 2}, 1, 1, 0.5);
        Options later = Options.NONE.with(LiftedMethod.LIFT_AT, 2);
        assertRefused("from 0 to 1", tail, later);
        assertRefused("at step 1", TimeVaryingSystems.withTransient(random, 1, 1, tail), later);
        assertRefused("--method balanced", TimeVaryingSystems.finiteHorizon(random, 3, 1), Options.NONE);
        assertRefused(
                "--method balanced", Realization.periodic(Collections.nCopies(100_000, tail.step(0))), Options.NONE);
    }

    private static void assertRefused(String words, Realization system, Options options) {
        String message = assertThrows(RefusalException.class, () -> analyse(StoredModel.of(system), options))
                .getMessage();
        assertTrue(message.contains(words), message);
    }

    /** Returns the upper bound. */
    private static double assertWithinBounds(Model model, Options options, int order) {
        Truncation truncation = analyse(model, options);
        int[] limits = limits(model, order);
        Model reduced = truncation.truncate(limits, Progress.NONE).model();
        Bounds bounds = truncation.bounds(limits);
        double error = TimeVaryingSystems.distance(model, reduced);
        double rounding = 1e-11 * TailSum.largest(truncation.values()) + 2 * InducedNorm.TOLERANCE * error;
        assertTrue(
                bounds.lower() - rounding <= error && error <= bounds.upper() + rounding,
                () -> error + " against " + bounds);
        assertArrayEquals(truncation.orders(limits), reduced.orders());
        return bounds.upper();
    }

    private static Truncation analyse(Model model, Options options) {
        return new LiftedMethod().analyse(model, options, Progress.NONE);
    }

    private static int[] limits(Model model, int order) {
        return IntStream.generate(() -> order).limit(model.steps()).toArray();
    }

    @Property(tries = 60, seed = "3")
    void theProjectionsGiveTheReducedModelWhateverTheGain(@ForAll long seed) {
        var random = new RandomSystems(seed);
        double gain = Math.pow(10, random.between(-40, 40));
        Realization system =
                random.periodic().map((k, step) -> Small.step(step.a(), step.b().scaled(gain), step.c()));
        Reduction reduction = Reducer.analyse(StoredModel.of(system), new LiftedMethod(), Options.NONE, Progress.NONE)
                .reduce(Target.order(random.between(0, 3)));
        assertTrue(reduction.error().orElseThrow() <= reduction.bounds().upper());
        Projection projection = Projection.of(reduction.projections().orElseThrow());
        Realization projected = projection.apply(system);
        Realization reduced = Small.system(reduction.model());
        for (int k = 0; k < system.length(); k++) {
            Closeness.assertClose(
                    Matrix.identity(reduced.step(k).order()),
                    projection.lefts().get(k).times(projection.rights().get(k)),
                    1e-7);
            Closeness.assertClose(reduced.step(k).a(), projected.step(k).a(), 1e-7);
            Closeness.assertClose(reduced.step(k).b(), projected.step(k).b(), 1e-7);
            Closeness.assertClose(reduced.step(k).c(), projected.step(k).c(), 1e-7);
        }
    }
}
