package org.perimor.core.reduction.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.analysis.internal.norm.InducedNorm;
import org.perimor.core.bound.Bounds;
import org.perimor.core.bound.internal.TailSum;
import org.perimor.core.example.Examples;
import org.perimor.core.gramian.internal.Balancing;
import org.perimor.core.gramian.internal.GramianSolver;
import org.perimor.core.internal.Work;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.reduction.Approximation;
import org.perimor.core.reduction.Reducer;
import org.perimor.core.reduction.Truncation;
import org.perimor.testing.Closeness;
import org.perimor.testing.RandomSystems;
import org.perimor.testing.TimeVaryingSystems;

class TimeVaryingTruncationTest {
    @Property(tries = 200, seed = "1")
    void aFiniteHorizonsErrorLiesWithinItsBounds(@ForAll long seed) {
        var random = new RandomSystems(seed);
        Realization system = TimeVaryingSystems.finiteHorizon(random, random.between(1, 20), random.between(0.3, 2.0));
        assertWithinBounds(system, random.sizes(system.length(), 0, 5), seed % 2 == 0);
    }

    @Property(tries = 120, seed = "2")
    void theErrorAfterATransientLiesWithinItsBounds(@ForAll long seed) {
        var random = new RandomSystems(seed);
        Realization system = TimeVaryingSystems.withTransient(
                random, random.between(1, 10), random.between(0.3, 3.0), random.periodic());
        assertWithinBounds(system, random.sizes(system.length(), 0, 6), seed % 2 == 0);
    }

    @Property(tries = 40, seed = "3")
    void intervalsHoldWhereTheModelDriftsAndJumps(@ForAll long seed) {
        var random = new RandomSystems(seed);
        Step steady = random.periodic(new int[] {random.between(1, 4)}, 1, 1, random.between(0.1, 0.8))
                .step(0);
        int length = random.between(30, 70);
        double drift = random.between(-0.02, 0.02);
        List<Step> steps = IntStream.rangeClosed(0, length)
                .mapToObj(k -> new Step(
                        steady.a(),
                        steady.b().scaled(Math.exp(drift * k) * (random.between(0, 40) == 0 ? 6 : 1)),
                        steady.c(),
                        steady.d()))
                .toList();
        var limits = new int[length + 1];
        Arrays.fill(limits, steady.order() - 1);
        assertWithinBounds(new Realization(steps, length, false), limits, false);
    }

    @Test
    void aCutAtOneStepOfAFiniteHorizonCostsExactlyItsLargestValue() {
        Realization system = TimeVaryingSystems.finiteHorizon(new RandomSystems(1), 7, 1);
        int[] limits = {9, 9, 9, 1, 9, 9, 9};
        Truncation truncation = truncation(system, false);
        Bounds bounds = truncation.bounds(limits);
        Closeness.assertClose(
                error(system, truncation.truncate(limits, Progress.NONE).model()), bounds.upper(), 1e-10);
        Closeness.assertClose(bounds.lower(), bounds.upper(), 1e-10);
    }

    @Test
    void aTransientThatChangesNothingAddsNothingToTheBound() {
        Realization steady = new RandomSystems(2).periodic(new int[] {6}, 1, 1, 0.8);
        var system = new Realization(Collections.nCopies(31, steady.step(0)), 30, false);
        var work = new Work(Progress.NONE);
        Bounds expected =
                TailSum.of(Balancing.of(GramianSolver.of(steady, work), work).values(), new int[] {3});
        Bounds bounds = truncation(system, false)
                .bounds(IntStream.generate(() -> 3).limit(31).toArray());
        Closeness.assertClose(expected.upper(), bounds.upper(), 1e-6);
        Closeness.assertClose(expected.lower(), bounds.lower(), 1e-9);
    }

    @Test
    @Tag("backends")
    void fourMassesAtOrderFour() {
        // From CSDP's solution of problem (12), with the best groups.
        Realization system = StoredModel.of(Examples.build("four-mass")).realization();
        Truncation truncation = truncation(system, false);
        int[] limits = IntStream.generate(() -> 4).limit(11).toArray();
        Approximation reduced = truncation.truncate(limits, Progress.NONE);
        assertArrayEquals(
                new int[] {0, 2, 4, 4, 4, 4, 4, 4, 4, 4, 4}, reduced.model().orders());
        Closeness.assertClose(2.94e-4, error(system, reduced.model()), 0.02);
        double published = reduced.figures().stream()
                .mapToDouble(figure -> figure.value().doubleValue())
                .min()
                .orElseThrow();
        Closeness.assertClose(8.04e-4, published, 0.02);
        assertTrue(truncation.bounds(limits).upper() <= published);
    }

    @Test
    void theLauncherNeedsNoStability() {
        Realization system = StoredModel.of(Examples.build("launcher:60")).realization();
        assertWithinBounds(system, IntStream.generate(() -> 6).limit(60).toArray(), false);
    }

    private static void assertWithinBounds(Realization system, int[] limits, boolean balancingFree) {
        Truncation truncation = truncation(system, balancingFree);
        Approximation reduced = truncation.truncate(limits, Progress.NONE);
        Bounds bounds = truncation.bounds(limits);
        double error = error(system, reduced.model());
        double rounding = 1e-11 * TailSum.largest(truncation.values()) + 2 * InducedNorm.TOLERANCE * error;
        assertArrayEquals(truncation.orders(limits), reduced.model().orders());
        assertTrue(
                bounds.lower() - rounding <= error && error <= bounds.upper() + rounding,
                () -> error + " against " + bounds);
        reduced.figures()
                .forEach(figure -> assertTrue(bounds.upper() <= figure.value().doubleValue() * (1 + 1e-8)));
    }

    private static Truncation truncation(Realization system, boolean balancingFree) {
        return Reducer.method(balancingFree ? "balancing-free" : "balanced")
                .analyse(StoredModel.of(system), Options.NONE, Progress.NONE);
    }

    private static double error(Realization system, Model reduced) {
        return TimeVaryingSystems.distance(StoredModel.of(system), reduced);
    }
}
