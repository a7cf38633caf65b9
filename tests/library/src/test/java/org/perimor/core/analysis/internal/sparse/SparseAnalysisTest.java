package org.perimor.core.analysis.internal.sparse;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.perimor.testing.Closeness.assertClose;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.perimor.core.Note;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.analysis.Norms;
import org.perimor.core.example.Examples;
import org.perimor.core.gramian.internal.lowrank.SparseSystem;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.SparseMatrix;
import org.perimor.core.model.Names;
import org.perimor.core.model.Timing;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.model.internal.StoredStep;
import org.perimor.core.transform.Discretization;
import org.perimor.core.transform.internal.Difference;
import org.perimor.testing.RandomSystems;
import org.perimor.testing.SparseModels;

class SparseAnalysisTest {
    private static final int LARGE = 1000;

    private final Work work = new Work(Progress.NONE);

    private SparseSpectrum rod(double own, double neighbour, Timing timing) {
        SparseMatrix a = SparseModels.tridiagonal(LARGE, neighbour, own, neighbour);
        return SparseSpectrum.dominant(SparseModels.between(a, null, 0, 0, timing), Matrix.ROOT_EPSILON, work);
    }

    @Property(tries = 25, seed = "11")
    void findsTheRadiusOfASmallModel(@ForAll long seed) {
        var random = new RandomSystems(seed);
        double radius = random.between(0.3, 1.7);
        Realization system = random.periodic(random.sizes(random.between(1, 5), 1, 9), 1, 1, radius);
        SparseSpectrum spectrum =
                SparseSpectrum.dominant(SparseModels.withE(system, random), Matrix.ROOT_EPSILON, work);
        assertClose(radius, spectrum.radius(), 1e-8);
        assertEquals(radius < 1 ? SparseSpectrum.Verdict.STABLE : SparseSpectrum.Verdict.UNSTABLE, spectrum.verdict());
    }

    @Test
    void decidesALargeRodInDiscreteTime() {
        double top = 2 * Math.cos(Math.PI / (LARGE + 1));
        SparseSpectrum stable = rod(0.5, 0.24, Timing.discrete());
        assertEquals(SparseSpectrum.Verdict.STABLE, stable.verdict());
        assertClose(0.5 + 0.24 * top, stable.radius(), 1e-5);
        assertEquals(
                SparseSpectrum.Verdict.UNSTABLE,
                rod(0.5, 0.26, Timing.discrete()).verdict());
    }

    @Test
    void decidesALargeRodInContinuousTime() {
        SparseSpectrum stable = rod(-2, 1, Timing.continuous());
        assertEquals(SparseSpectrum.Verdict.STABLE, stable.verdict());
        assertClose(-2 + 2 * Math.cos(Math.PI / (LARGE + 1)), stable.poles().real()[0], 1e-8);
        assertEquals(
                SparseSpectrum.Verdict.UNSTABLE,
                rod(-1.999, 1, Timing.continuous()).verdict());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 700})
    void findsAnIntegratorAndAnUnstablePoleFarFromZero(double pole) {
        SparseMatrix a = SparseMatrix.diagonal(
                IntStream.range(0, LARGE).mapToDouble(i -> i == 0 ? pole : -i).toArray());
        SparseSpectrum spectrum = SparseSpectrum.dominant(
                SparseModels.between(a, null, 0, 0, Timing.continuous()), Matrix.ROOT_EPSILON, work);
        assertEquals(SparseSpectrum.Verdict.UNSTABLE, spectrum.verdict());
        assertEquals(pole, spectrum.poles().real()[0], 1e-6 * pole);
    }

    @Test
    void anInsulatedRodIsOnTheEdgeWhateverTheRounding() {
        for (double conduction : new double[] {0.1, 1.0 / 3, 77.7}) {
            double[] own = IntStream.range(0, LARGE)
                    .mapToDouble(i -> (i == 0 || i == LARGE - 1 ? -1 : -2) * conduction * (1 + 8 * Matrix.EPSILON))
                    .toArray();
            SparseMatrix a =
                    SparseModels.tridiagonal(LARGE, conduction, 0, conduction).plus(1, SparseMatrix.diagonal(own));
            StoredModel model = SparseModels.between(a, null, 0, 0, Timing.continuous());
            assertEquals(
                    SparseSpectrum.Verdict.UNSTABLE,
                    SparseSpectrum.dominant(model, Matrix.ROOT_EPSILON, work).verdict());
        }
    }

    @Test
    void keepsAMultiplierBeyondTheRangeOfADouble() {
        StoredStep step = SparseModels.between(SparseMatrix.diagonal(0.1, 0.01), null, 0, 0, Timing.discrete())
                .step(0);
        var model = new StoredModel(Collections.nCopies(500, step), 0, Timing.discrete(), Names.NONE, List.of());
        assertEquals(
                -500,
                SparseSpectrum.dominant(model, Matrix.ROOT_EPSILON, work)
                        .multipliers()
                        .get(0)
                        .log10Modulus(),
                1e-9);
    }

    @Property(tries = 25, seed = "12")
    void estimatesTheNormsOfTheDenseRoute(@ForAll long seed) {
        var random = new RandomSystems(seed);
        Realization system = random.periodic();
        Norms exact = Norms.of(StoredModel.of(system), Options.NONE, Progress.NONE);
        SparseNorms norms = SparseNorms.of(SparseModels.withE(system, random), Matrix.ROOT_EPSILON, work);
        assertClose(exact.induced(), norms.induced().norm(), 1e-6);
        assertClose(exact.h2(), norms.h2(), 1e-7);
        assertClose(exact.hankel(), norms.hankel(), 1e-7);
    }

    @Property(tries = 15, seed = "13")
    void estimatesTheNormsWithATransientOrAnEnd(@ForAll long seed, @ForAll boolean ends) {
        var random = new RandomSystems(seed);
        var steps = new ArrayList<Step>();
        IntStream.range(0, 4).forEach(k -> steps.add(random.step(5, 5, 2, 2)));
        steps.addAll(random.periodic(new int[] {5, 5}, 2, 2, 0.5).steps());
        StoredModel model = StoredModel.of(new Realization(steps, ends ? 6 : 4, false));
        Norms exact = Norms.of(model, Options.NONE, Progress.NONE);
        SparseNorms norms = SparseNorms.of(model, Matrix.ROOT_EPSILON, work);
        assertClose(exact.induced(), norms.induced().norm(), ends ? 1e-6 : 1e-2);
        assertClose(exact.h2(), norms.h2(), 1e-7);
        assertEquals(ends ? exact.hankel() : Double.NaN, norms.hankel(), 1e-6 * exact.hankel());
    }

    @Test
    void theSurrogateHasTheResponseOfDirectSolves() {
        StoredModel plate = StoredModel.of(Examples.build("plate-continuous:25"));
        Realization surrogate = SparseResponse.of(plate, work);
        assertTrue(surrogate.maxOrder() < 150);
        double peak = SparseModels.response(plate, 0).norm();
        for (double frequency : new double[] {0, 0.037, 1.3, 29, 1700}) {
            Matrix expected = SparseModels.response(plate, frequency);
            assertEquals(
                    0,
                    expected.minus(SparseModels.response(StoredModel.of(surrogate), frequency))
                            .norm(),
                    1e-9 * peak);
        }
    }

    @Test
    void aModelLessItselfHasNoGain() {
        StoredModel plate = StoredModel.of(Examples.build("plate:8"));
        SparseSystem twice = SparseSystem.of(Difference.of(plate, plate), work);
        assertEquals(
                0,
                new SparseGain(twice, SparseSpectrum.dominant(twice, 0, work))
                        .norm(work)
                        .norm(),
                1e-12);
        assertTrue(work.notes().stream().noneMatch(Note::isWarning), work.notes()::toString);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 2, 150})
    void stepsAsTheExactHoldDoes(double seconds) {
        for (StoredModel model :
                List.of(StoredModel.of(Examples.build("plate-continuous:10")), SparseModels.springs(50, 1e-3, 0))) {
            StoredStep exact = StoredModel.of(
                            Discretization.apply(model, Options.NONE.with(Discretization.STEP, seconds), work)
                                    .value())
                    .step(0);
            SparseStepper stepper = SparseStepper.of(model, seconds, work);
            var random = new RandomSystems(4);
            Matrix expected = Matrix.zeros(100, 1);
            Matrix state = expected;
            for (int time = 0; time < 4; time++) {
                Matrix input = random.matrix(model.inputs()[0], 1).scaled(time % 2);
                double before = expected.norm();
                expected = exact.a().times(expected).plus(exact.b().times(input));
                state = stepper.advance(0, state, input);
                assertEquals(0, expected.minus(state).norm(), 1e-7 * Math.max(before, expected.norm()));
            }
        }
    }
}
