package org.perimor.core.reduction;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.perimor.core.Progress;
import org.perimor.core.bound.Bounds;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.transform.internal.LiftedForm;
import org.perimor.core.transform.internal.Unlifting;
import org.perimor.testing.Closeness;
import org.perimor.testing.ExactResponse;
import org.perimor.testing.Oracle;
import org.perimor.testing.RandomSystems;
import org.perimor.testing.Small;

/** Families on which a reduction is easily wrong. Each must give an error within its bounds, and no warning of it. */
class AwkwardModelsTest {
    private static final int SEEDS = Integer.getInteger("perimor.seeds", 4);

    enum Family {
        LIGHTLY_DAMPED(random -> random.periodic(
                random.sizes(random.between(1, 4), 4, 9), 2, 2, 1 - Math.pow(10, -random.between(3, 7)))),
        EMPTY_STEPS(random -> random.periodic(random.sizes(random.between(1, 5), 0, 4), 1, 2, 0.9)),
        HIDDEN_STATES_AND_EMPTY_STEPS(AwkwardModelsTest::hiddenStates),
        VARYING_CHANNELS(AwkwardModelsTest::varyingChannels),
        IDLE_TRANSIENT(random -> new Realization(
                List.of(random.step(4, 1, 0, 2), random.step(1, 1, 2, 2).withA(Matrix.diagonal(0.3))), 1, false)),
        SHRINKING_TO_ONE_STEP(random -> new Realization(
                List.of(
                        random.step(0, 6, 2, 2),
                        random.step(6, 3, 2, 2),
                        random.periodic(new int[] {3}, 2, 2, 0.8).step(0)),
                2,
                false)),
        DELAY_LINE(AwkwardModelsTest::delayLine),
        ALL_PASS(AwkwardModelsTest::allPass),
        JORDAN_BLOCK(AwkwardModelsTest::jordanBlock),
        HUGE_GAIN(random -> withGain(random.periodic(), 1e60, 1e40)),
        TINY_GAIN(random -> withGain(random.periodic(), 1e-60, 1e-40)),
        LOPSIDED_GAIN(random -> withGain(random.periodic(), 1e100, 1e-100)),
        LARGE_FEEDTHROUGH(
                random -> random.periodic().map((k, step) -> step.withD(step.d().scaled(1e9)))),
        SWELLING(AwkwardModelsTest::swelling),
        STIFF(random -> modal(random, 8, 1)),
        RESONANT(random -> modal(random, 3, 1e-5));

        private final Function<RandomSystems, Realization> maker;

        Family(Function<RandomSystems, Realization> maker) {
            this.maker = maker;
        }
    }

    @ParameterizedTest
    @EnumSource(Family.class)
    void everyOrderHasAnErrorWithinItsBounds(Family family) {
        for (int seed = 0; seed < SEEDS; seed++) {
            Realization system = family.maker.apply(new RandomSystems(seed));
            Analysis analysis = Reducer.analyse(StoredModel.of(system));
            for (int order = analysis.unstableOrder(); order <= system.maxOrder(); order += 1 + order / 4) {
                Reduction reduction = analysis.reduce(Target.order(order));
                String where = "seed " + seed + ", order " + order + ": " + reduction.error() + reduction.bounds()
                        + reduction.notes();
                double error = reduction.error().orElseThrow();
                Bounds unfitted =
                        analysis.preview(Target.order(order), Progress.NONE).bounds();
                double rounding = 1e-9 * reduction.norm().orElseThrow();
                assertTrue(
                        (1 - 1e-6) * unfitted.lower() <= error + rounding
                                && error <= (1 + 1e-6) * unfitted.upper() + rounding,
                        where);
                assertTrue(
                        reduction.bounds().lower() <= error
                                && error <= reduction.bounds().upper(),
                        where);
                assertTrue(
                        reduction.notes().stream()
                                .allMatch(
                                        note -> !note.isWarning() || note.text().contains("strongest")),
                        where);
            }
            Reduction found = analysis.reduce(Target.DEFAULT);
            assertTrue(found.error().orElseThrow() <= 0.01 * found.norm().orElseThrow(), "seed " + seed);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"HUGE_GAIN", "TINY_GAIN", "LOPSIDED_GAIN", "LARGE_FEEDTHROUGH", "VARYING_CHANNELS"})
    void unliftingUndoesLifting(Family family) {
        for (int seed = 0; seed < SEEDS; seed++) {
            Realization system = family.maker.apply(new RandomSystems(seed));
            Step lifted = LiftedForm.of(system.steps(), Progress.NONE);
            List<Step> steps = new Unlifting(lifted, system.sizes(Step::inputs), system.sizes(Step::outputs))
                    .steps(Unlifting.DEFAULT_TOLERANCE, k -> Integer.MAX_VALUE, Progress.NONE);
            Closeness.assertClose(
                    Oracle.inputOutputMap(system, 20), Oracle.inputOutputMap(system.withSteps(steps), 20), 1e-10);
        }
    }

    /** Poles from 1e-4 to 1e8, each with a gain of about 1. Mixing the states costs the result no digits. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theBoundCoversRoundingAtTheSlowEndOfAStiffModel(boolean isMixed) {
        var random = new RandomSystems(5);
        double[] speeds =
                IntStream.range(0, 7).mapToDouble(i -> Math.pow(100, i - 2)).toArray();
        Step modes = Small.step(
                Matrix.diagonal(speeds).scaled(-1), random.matrix(7, 2).scaledRows(speeds), random.matrix(2, 7));
        Matrix turn = isMixed ? random.orthogonal(7) : Matrix.identity(7);
        StoredModel given = Small.continuous(modes.projected(turn.transposed(), turn));
        Reduction reduction = Reducer.reduce(given, Target.order(7));
        Analysis analysis = reduction.analysis();
        double drift = ExactResponse.of(given)
                .minus(ExactResponse.of(reduction.model()))
                .gain(0);
        assertTrue(drift
                <= analysis.preview(Target.order(7), Progress.NONE).bounds().upper());
        assertTrue(reduction.error().orElseThrow() < 1e-7 * reduction.norm().orElseThrow());
        assertFalse(Small.mentions(reduction.notes(), "outside its bounds"));
    }

    private static Realization withGain(Realization system, double in, double out) {
        return system.map((k, step) -> new Step(
                step.a(), step.b().scaled(in), step.c().scaled(out), step.d().scaled(in * out)));
    }

    private static Realization varyingChannels(RandomSystems random) {
        return random.periodic()
                .map((k, step) -> random.step(
                                step.order(),
                                step.nextOrder(),
                                Math.max(1 - k, random.between(0, 2)),
                                Math.max(1 - k, random.between(0, 2)))
                        .withA(step.a()));
    }

    /** At some steps every state is unreachable or unobservable, but only to rounding. */
    private static Realization hiddenStates(RandomSystems random) {
        Realization seen = random.periodic(new int[] {3, 0, 2, 2}, 1, 1, 0.5);
        Realization unreachable = withGain(random.periodic(new int[] {2, 2, 1, 2}, 1, 1, 0.8), 0, 1);
        Realization unobservable = withGain(random.periodic(new int[] {1, 0, 2, 1}, 1, 1, 0.8), 1, 0);
        return random.transformed(seen.plus(unreachable).plus(unobservable));
    }

    private static Realization delayLine(RandomSystems random) {
        int order = random.between(2, 12);
        Step step = random.step(order, order, 1, 1).withA(Matrix.of(order, order, (i, j) -> i == j + 1 ? 1 : 0));
        return Realization.periodic(Collections.nCopies(random.between(1, 3), step));
    }

    /** All its Hankel singular values are 1. */
    private static Realization allPass(RandomSystems random) {
        return Realization.periodic(IntStream.range(0, random.between(1, 3))
                .mapToObj(k -> random.orthogonal(7))
                .map(q -> new Step(q.block(0, 5, 0, 5), q.block(0, 5, 5, 7), q.block(5, 7, 0, 5), q.block(5, 7, 5, 7)))
                .toList());
    }

    private static Realization jordanBlock(RandomSystems random) {
        double pole = random.between(0.5, 0.95);
        Step step = random.step(6, 6, 1, 1).withA(Matrix.of(6, 6, (i, j) -> i == j ? pole : j == i + 1 ? 1 : 0));
        return random.transformed(Realization.periodic(List.of(step)));
    }

    /** The state grows by 1e20 in one half of the period, and shrinks again in the other. */
    private static Realization swelling(RandomSystems random) {
        var orders = new int[40];
        Arrays.fill(orders, 4);
        return random.periodic(orders, 1, 1, 0.5)
                .map((k, step) -> step.withA(step.a().scaled(k < 20 ? 10 : 0.1)));
    }

    /** Oscillators in continuous time, spread over that many decades, each with a peak of about 1. */
    private static Realization modal(RandomSystems random, double decades, double damping) {
        Step sum = random.step(0, 0, 2, 2);
        for (int mode = 0; mode < 5; mode++) {
            double frequency = Math.pow(10, random.between(0, decades));
            Step step = random.step(2, 2, 2, 2);
            Matrix a = Matrix.ofRows(new double[] {-damping, 1}, new double[] {-1, -damping});
            sum = sum.plus(1, Small.step(a.scaled(frequency), step.b().scaled(damping * frequency), step.c()));
        }
        return new Realization(List.of(sum), 0, true);
    }
}
