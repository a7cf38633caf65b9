package org.perimor.core.bound.internal.timevarying;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.perimor.core.Progress;
import org.perimor.core.example.Examples;
import org.perimor.core.gramian.internal.Balancing;
import org.perimor.core.gramian.internal.GramianFactors;
import org.perimor.core.gramian.internal.GramianSolver;
import org.perimor.core.gramian.internal.StablePart;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Svd;
import org.perimor.core.linalg.internal.SymmetricEigen;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.testing.Cases;
import org.perimor.testing.Closeness;
import org.perimor.testing.Oracle;
import org.perimor.testing.RandomSystems;
import org.perimor.testing.TimeVaryingSystems;

class GeneralisedGramiansTest {
    private final Work work = new Work(Progress.NONE);

    @Test
    @Tag("backends")
    void fourMassesHaveTheLeastTraces() {
        // From CSDP on the whole of problem (12).
        GramianFactors factors =
                generalised(StoredModel.of(Examples.build("four-mass")).realization(), work);
        Closeness.assertClose(0.032398, trace(factors.reachability()), 5e-5);
        Closeness.assertClose(116.4058, trace(factors.observability()), 1e-5);
        assertEquals(List.of(), work.notes());
    }

    @Test
    void theExampleIsTheReferenceModel() {
        Realization expected =
                StoredModel.of(Cases.model("cases/four-mass.mat")).realization();
        Realization actual = StoredModel.of(Examples.build("four-mass")).realization();
        for (int k = 0; k < expected.length(); k++) {
            Closeness.assertClose(expected.step(k).a(), actual.step(k).a(), 1e-8);
            Closeness.assertClose(expected.step(k).b(), actual.step(k).b(), 1e-8);
            Closeness.assertClose(expected.step(k).c(), actual.step(k).c(), 0);
        }
    }

    @Property(tries = 150, seed = "1")
    void satisfyBothInequalitiesAtEveryStep(@ForAll long seed) {
        var random = new RandomSystems(seed);
        Realization system = TimeVaryingSystems.withTransient(
                random, random.between(1, 12), random.between(0.3, 4.0), random.periodic());
        var own = new Work(Progress.NONE);
        assertInequalities(system, generalised(system, own));
        assertEquals(List.of(), own.notes());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 3})
    void oneStateNeedsTheLargerOfBothGramians(double push) {
        var system = new Realization(List.of(scalar(0, push), scalar(0.6, 0.8)), 1, false);
        Closeness.assertClose(
                Math.max(1, push * push), trace(generalised(system, work).reachability()), 1e-8);
    }

    @Test
    void aSlowModeGetsNoMoreThanItWasHanded() {
        // X = 4 I is feasible and lies below every other solution, though the sum of F^j M F'^j is 2e6 times that.
        Matrix turn =
                Matrix.ofRows(new double[] {0.6, 0.8}, new double[] {-0.8, 0.6}).scaled(1 - 1e-6);
        Matrix none = Matrix.zeros(2, 2);
        Step first = new Step(none, Matrix.identity(2).scaled(2), none, none);
        var system = new Realization(List.of(first, new Step(turn, none, Matrix.identity(2), none)), 1, false);
        Closeness.assertClose(8, trace(generalised(system, work).reachability()), 1e-5);
    }

    @Test
    void smallValuesAreNotBuriedInTheSolversSlack() {
        // The Hankel singular values of 1/(z - a) summed over 24 poles fall to rounding.
        Matrix a = Matrix.diagonal(
                IntStream.range(0, 24).mapToDouble(i -> 0.1 + i / 40.0).toArray());
        Matrix ones = Matrix.of(24, 1, (i, j) -> 1);
        Step quiet = new Step(a, ones, ones.transposed(), Matrix.zeros(1, 1));
        Step loud = new Step(a, ones.scaled(3), quiet.c(), quiet.d());
        var system = new Realization(List.of(loud, loud, quiet, quiet), 3, false);
        GramianFactors factors = generalised(system, work);
        double[] values = Balancing.of(factors, work).values().get(3);
        double[] periodic = Balancing.of(GramianSolver.of(system.tail(), work), work)
                .values()
                .get(0);
        assertInequalities(system, factors);
        assertTrue(periodic[8] < 1e-9 * periodic[0]);
        assertTrue(values[8] < 10 * periodic[8], () -> values[8] + " against " + periodic[8]);
    }

    @Test
    void aLargeOrderGetsTheClosedFormAndANotice() {
        var random = new RandomSystems(2);
        Realization tail = random.periodic(new int[] {TailSurplus.MAX_PROGRAM_ORDER + 5}, 6, 2, 0.9);
        Realization system = TimeVaryingSystems.withTransient(random, 4, 2, tail);
        assertInequalities(system, generalised(system, work));
        assertTrue(work.notes().get(0).text().contains("closed form"));
    }

    @Test
    void theClosedFormDoesNotPileUpAlongASlowMode() {
        // Handing over the identity calls for X >= I, and I itself is feasible since A is a contraction.
        int order = TailSurplus.MAX_PROGRAM_ORDER + 5;
        Matrix turn = new RandomSystems(3).orthogonal(order);
        Matrix a = turn.scaledColumns(IntStream.range(0, order)
                        .mapToDouble(i -> i == 0 ? 1 - 1e-6 : 0.5)
                        .toArray())
                .timesTranspose(turn);
        Matrix none = Matrix.zeros(order, order);
        var system = new Realization(
                List.of(new Step(none, Matrix.identity(order), none, none), new Step(a, none, none, none)), 1, false);
        GramianFactors factors = generalised(system, work);
        assertInequalities(system, factors);
        assertTrue(trace(factors.reachability()) < 5 * order, () -> "trace " + trace(factors.reachability()));
    }

    @Property(tries = 30, seed = "2")
    void exactFactorsGiveTheSingularValuesOfTheHankelBlocks(@ForAll long seed) {
        var random = new RandomSystems(seed);
        Realization system = TimeVaryingSystems.finiteHorizon(random, random.between(2, 8), 1.5);
        List<double[]> values = StablePart.of(system, work).balancing().values();
        Matrix map = Oracle.inputOutputMap(system, system.length());
        for (int k = 1; k < system.length(); k++) {
            int inputs = Arrays.stream(system.sizes(Step::inputs), 0, k).sum();
            int outputs = Arrays.stream(system.sizes(Step::outputs), 0, k).sum();
            Closeness.assertLeading(Svd.valuesOf(map.block(outputs, map.rows(), 0, inputs)), values.get(k), 1e-11);
        }
    }

    private static Step scalar(double a, double b) {
        return new Step(Matrix.diagonal(a), Matrix.diagonal(b), Matrix.identity(1), Matrix.zeros(1, 1));
    }

    private static double trace(List<Matrix> factors) {
        return factors.stream().mapToDouble(factor -> factor.dot(factor)).sum();
    }

    private static void assertInequalities(Realization system, GramianFactors factors) {
        for (int k = 0; k < system.length(); k++) {
            Step step = system.step(k);
            assertAbove(
                    system.after(k, factors.reachability()),
                    factors.reachability()
                            .get(k)
                            .timesTranspose(step.a())
                            .above(step.b().transposed()));
            assertAbove(
                    factors.observability().get(k),
                    system.after(k, factors.observability()).times(step.a()).above(step.c()));
        }
    }

    private static void assertAbove(Matrix larger, Matrix smaller) {
        double least = SymmetricEigen.of(larger.transposeTimes(larger).minus(smaller.transposeTimes(smaller)))
                .values()[0];
        assertTrue(least >= -1e-11 * larger.dot(larger), () -> "fails by " + least / larger.dot(larger));
    }

    private static GramianFactors generalised(Realization system, Work work) {
        return GeneralisedGramians.of(StablePart.of(system, work), work).factors();
    }
}
