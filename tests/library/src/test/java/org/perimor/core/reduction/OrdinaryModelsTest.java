package org.perimor.core.reduction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.perimor.core.Note;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.analysis.ChannelResponse;
import org.perimor.core.analysis.Norms;
import org.perimor.core.analysis.Overview;
import org.perimor.core.bound.Bounds;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.transform.Discretization;
import org.perimor.testing.Closeness;
import org.perimor.testing.ExactResponse;
import org.perimor.testing.Filters;
import org.perimor.testing.OnBothBackends;
import org.perimor.testing.Oracle;
import org.perimor.testing.Small;

/** Models as people make them. The reference is arithmetic with 200 digits on the stored numbers. */
@OnBothBackends
class OrdinaryModelsTest {
    private static final double ACCURACY = 1e-6;

    @ParameterizedTest
    @EnumSource(Filters.Design.class)
    void filtersOfEveryOrderComeOutRight(Filters.Design design) {
        var random = new SplittableRandom(design.ordinal());
        for (int order = 1; order <= 10; order++) {
            Filters.Filter prototype = Filters.prototype(design, order);
            double corner = Math.pow(10, random.nextDouble(-4, 7));
            double share = Math.pow(10, random.nextDouble(-1.7, 0));
            Filters.Filter analogue =
                    order <= 4 ? prototype.bandPass(corner, 0.05 * corner) : prototype.lowPass(corner);
            Filters.Filter digital = (order % 3 == 0 ? prototype.highPass(share) : prototype.lowPass(share)).discrete();
            for (Filters.Filter filter : List.of(analogue, digital)) {
                assertRight(filter.companion(), design + " " + order + " as a companion form");
                assertRight(filter.cascade(), design + " " + order + " in sections");
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"3, 1", "9, 1", "5, 100", "7, 10", "9, 8", "3, 1e5"})
    void lagsComeOutRight(int count, double ratio) {
        Filters.Filter lags = Filters.lags(IntStream.range(0, count)
                .mapToDouble(i -> 1e-4 * Math.pow(ratio, i))
                .toArray());
        assertRight(lags.companion(), "companion");
        assertRight(lags.cascade(), "cascade");
        Step step = Small.system(lags.companion()).step(0);
        assertRight(Small.continuous(step.transposed()), "observer form");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 2, 40})
    void finiteDifferencesComeOutRight(double flow) {
        int n = 12;
        assertRight(Small.continuous(convection(n, flow)), "convection");
    }

    /** The eigenvalues of a tridiagonal Toeplitz matrix are known in closed form. */
    @Test
    void thePolesOfAStrongFlowHaveAllTheirDigits() {
        int n = 120;
        Overview overview = Overview.of(Small.continuous(convection(n, 20)), Options.NONE, Progress.NONE);
        Closeness.assertClose(
                -22 + 2 * Math.sqrt(21) * Math.cos(Math.PI / (n + 1)),
                overview.multipliers().get(0).real(),
                1e-9);
        assertEquals(List.of(), warnings(overview.notes()));
    }

    @Test
    void polesThatTheEntriesDoNotFixComeWithAWarning() {
        Model model = Filters.lags(1, 1, 1, 1, 1, 1, 1, 1).lowPass(0.3).companion();
        assertTrue(
                Small.mentions(Overview.of(model, Options.NONE, Progress.NONE).notes(), "fewer than three"));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 40})
    void repeatingAFilterChangesNeitherItsNormNorItsPeak(int period) {
        Model once = Filters.prototype(Filters.Design.BESSEL, 3)
                .bandPass(0.3, 0.002)
                .discrete()
                .companion();
        Model repeated = StoredModel.of(Realization.periodic(
                Collections.nCopies(period, Small.system(once).step(0))));
        Norms norms = Norms.of(repeated, Options.NONE, Progress.NONE);
        assertPeak(ExactResponse.of(once), norms.induced(), 0, "period " + period);
        Closeness.assertClose(Math.atan(0.3) / Math.PI, norms.peakFrequency().orElseThrow(), 1e-3);
        assertEquals(List.of(), warnings(norms.notes()));
    }

    @Test
    void thePeakOfAResonanceIsInHertz() {
        Model model = Small.continuous(Small.step("0 1; -100 -2", "0; 1", "1 0"));
        double expected = 10 * Math.sqrt(1 - 2 * 0.01) / (2 * Math.PI);
        Closeness.assertClose(
                expected,
                Norms.of(model, Options.NONE, Progress.NONE).peakFrequency().orElseThrow(),
                1e-4);
        Closeness.assertClose(
                expected, Reducer.reduce(model, Target.order(0)).peakFrequency().orElseThrow(), 1e-4);
    }

    /** Springs between equal masses, pushed and seen at one end, have distinct modes that all take part. */
    @ParameterizedTest
    @CsvSource({"3, true, 0", "8, true, 0", "8, false, 0", "20, false, 0", "6, true, 1", "6, false, 3"})
    void anUndampedChainIsMinimalAndTwoOfThemAreNot(int masses, boolean isTied, int period) {
        Matrix stiffness = Matrix.of(
                masses,
                masses,
                (i, j) ->
                        i != j ? Math.abs(i - j) == 1 ? 400 : 0 : i == 0 || (i + 1 == masses && !isTied) ? -400 : -800);
        Matrix zeros = Matrix.zeros(masses, masses);
        Matrix states = Matrix.identity(2 * masses);
        Step chain = Small.step(
                zeros.beside(Matrix.identity(masses)).above(stiffness.beside(zeros)),
                states.columnRange(masses, masses + 1),
                states.rowRange(0, 1));
        for (Step step : List.of(chain, chain.plus(2, chain))) {
            Model model = Small.continuous(step);
            if (period > 0) {
                Model sampled = Discretization.apply(model, Options.NONE.with(Discretization.STEP, 0.01), Progress.NONE)
                        .value();
                model = StoredModel.of(Realization.periodic(
                        Collections.nCopies(period, Small.system(sampled).step(0))));
            }
            Approximation minimal = Realizations.minimal(model, Options.NONE, Progress.NONE);
            assertEquals(2 * masses, minimal.model().orders()[0], minimal.notes()::toString);
            assertEquals(List.of(), warnings(minimal.notes()));
        }
    }

    @Test
    void slowPolesBesideAFastOneAreStableAndHiddenUnstableOnesGo() {
        Model model = Small.continuous(Small.step(
                Matrix.diagonal(0.5, -1, -10, -1e9, 0, 2),
                Small.matrix("1; 1; 10; 1e9; 1; 0"),
                Small.matrix("1 1 1 1 0 1")));
        Reduction reduction = Reducer.reduce(model, Target.order(4));
        assertEquals(1, reduction.analysis().unstableOrder());
        Closeness.assertClose(3, reduction.norm().orElseThrow(), ACCURACY);
        assertTrue(
                Small.mentions(reduction.notes(), "Left out as unreachable or unobservable to rounding: 2 of the 3"));
    }

    /** An echo after more steps than a Krylov space can have. A pulse and its echo share the golden ratio. */
    @Test
    void aLongDelayHasItsNorms() {
        int n = 2300;
        var a = new DMatrixSparseCSC(n, n, n);
        IntStream.range(1, n).forEach(i -> a.set(i, i - 1, 1));
        Model model = Model.builder()
                .addStep(
                        a,
                        Matrix.of(n, 1, (i, j) -> i == 0 ? 1 : 0).toEjml(),
                        Matrix.of(1, n, (i, j) -> j == 0 ? 1 : j == n - 1 ? -1 : 0)
                                .toEjml(),
                        Matrix.zeros(1, 1).toEjml())
                .build();
        Norms norms = Norms.of(model, Options.NONE, Progress.NONE);
        assertTrue(Overview.isStable(model));
        Closeness.assertClose(2, norms.induced(), 1e-3);
        Closeness.assertClose(Math.sqrt(2), norms.h2(), 1e-12);
        Closeness.assertClose((1 + Math.sqrt(5)) / 2, norms.hankel(), 1e-6);
    }

    /** A PI controller in front of two free masses has three poles at zero, which rounding scatters. */
    @Test
    void theIntegratorsOfAModelAndOfItsReductionCancel() {
        Model model = controlledMasses();
        Reduction reduction = Reducer.reduce(model, Target.order(5));
        Norms difference = Norms.ofDifference(model, reduction.model(), Options.NONE, Progress.NONE);
        assertEquals(3, reduction.analysis().unstableOrder());
        assertEquals(List.of(), warnings(difference.notes()));
        Closeness.assertClose(reduction.error().orElseThrow(), difference.induced(), ACCURACY);
        assertTrue(ExactResponse.of(model)
                        .minus(ExactResponse.of(reduction.model()))
                        .gain(0.01)
                <= (1 + 1e-3) * difference.induced());
        Model other =
                Small.continuous(Small.system(reduction.model()).step(0).plus(1, Small.step("0.5", "1e-2", "1e-2")));
        assertTrue(Small.mentions(
                Norms.ofDifference(model, other, Options.NONE, Progress.NONE).notes(), "differ"));
    }

    /** Every multiplier lies close to 1. */
    @ParameterizedTest
    @CsvSource({"1e-3, 1", "1e-5, 1", "1e-5, 4"})
    void aFinelySampledPlantKeepsItsIntegratorsAndNoMore(double stepTime, int period) {
        Model plant = controlledMasses();
        Model sampled = Discretization.apply(plant, Options.NONE.with(Discretization.STEP, stepTime), Progress.NONE)
                .value();
        Model model = StoredModel.of(Realization.periodic(
                Collections.nCopies(period, Small.system(sampled).step(0))));
        Reduction reduction = Reducer.reduce(model, Target.order(5));
        assertEquals(3, reduction.analysis().unstableOrder());
        assertEquals(List.of(), warnings(reduction.notes()));
        Closeness.assertClose(
                Reducer.analyse(plant).norm(Progress.NONE), reduction.norm().orElseThrow(), 20 * stepTime);
    }

    @Test
    void neitherUnitsNorGrowthHideAStateFromAMinimalRealization() {
        Model units = Small.continuous(Small.step(
                Matrix.diagonal(-1, -2, -3), Small.matrix("1e6 0; 0 1e-4; 0 0"), Small.matrix("1e4 0 1; 0 1e-5 0")));
        Model minimal = Realizations.minimal(units, Options.NONE, Progress.NONE).model();
        assertEquals(2, minimal.orders()[0]);
        Closeness.assertClose(
                0.5e-9, Small.response(Small.system(minimal).step(0), 0, 0).get(1, 1), 1e-9);

        Step step = Small.step(Matrix.diagonal(2, 0.5, -0.3), Small.matrix("1; 1; 1"), Small.matrix("1 1 1"));
        var steps = new ArrayList<>(Collections.nCopies(70, step));
        Model horizon = StoredModel.of(new Realization(steps, steps.size(), false));
        minimal = Realizations.minimal(horizon, Options.NONE, Progress.NONE).model();
        assertEquals(3, minimal.orders()[35]);
        Closeness.assertClose(
                3, Oracle.inputOutputMap(Small.system(minimal), 40).get(36, 35), 1e-9);
    }

    @Test
    void aChannelOfACompanionFormHasAllItsDigits() {
        Model filter = Filters.prototype(Filters.Design.BUTTERWORTH, 8)
                .lowPass(0.012)
                .discrete()
                .companion();
        ChannelResponse response = ChannelResponse.of(filter, 0, 0, new double[] {0.02}, Progress.NONE);
        Closeness.assertClose(
                ExactResponse.of(filter).gain(Math.tan(0.01)),
                Math.hypot(response.real()[0], response.imaginary()[0]),
                1e-10);
    }

    @Test
    void slowLagsThatDifferInTheLastDigitsDifferByThatAndNoMore() {
        Step lag = Small.step("0.999934518", "-0.0053", "0.0053");
        for (int digits = 1; digits <= 12; digits++) {
            Model other = Small.discrete(lag.withA(lag.a().plusIdentity(digits * Matrix.EPSILON / 2)));
            Norms norms = Norms.ofDifference(Small.discrete(lag), other, Options.NONE, Progress.NONE);
            assertEquals(List.of(), warnings(norms.notes()));
            assertEquals(
                    ExactResponse.of(Small.discrete(lag))
                            .minus(ExactResponse.of(other))
                            .gain(0),
                    norms.induced(),
                    1e-11);
        }
    }

    private static Model controlledMasses() {
        String a = "0 0 0 0 0 0; 7 -20.3 0 0 0 0; 0 0 0 0 1 0; 0 0 0 0 0 1;"
                + " 0 1 -310.7 310.7 -0.9 0.9; 0 0 103.1 -103.1 0.3 -0.3";
        return Small.continuous(Small.step(a, "1; 3; 0; 0; 0; 0", "0 0 0 1 0 0"));
    }

    private static Step convection(int n, double flow) {
        Matrix states = Matrix.identity(n);
        return Small.step(
                Matrix.of(n, n, (i, j) -> i == j ? -2 - flow : i == j + 1 ? 1 + flow : j == i + 1 ? 1 : 0),
                states.columnRange(0, 1),
                states.rowRange(n - 1, n));
    }

    /** Holds the verdict, the norm, and the error and the unfitted bounds of a reduction against the exact ones. */
    private static void assertRight(Model model, String name) {
        ExactResponse exact = ExactResponse.of(model);
        assertEquals(exact.isStable(), Overview.isStable(model), name);
        Analysis analysis = Reducer.analyse(model);
        assertEquals(exact.isStable(), analysis.unstableOrder() == 0, name);
        if (exact.isStable()) {
            Target target = Target.order(2 * (model.orders()[0] / 3));
            Reduction reduction = analysis.reduce(target);
            double norm = reduction.norm().orElseThrow();
            assertEquals(List.of(), warnings(reduction.notes()), name);
            assertPeak(exact, norm, 0, name);
            ExactResponse error = exact.minus(ExactResponse.of(reduction.model()));
            assertPeak(error, reduction.error().orElseThrow(), 1e-8 * norm, name + ", reduced");
            Bounds bounds = analysis.preview(target, Progress.NONE).bounds();
            assertTrue(error.staysBelow(bounds.upper()), name);
            assertFalse(
                    error.staysBelow((1 - ACCURACY) * bounds.lower() - 1e-12 * norm) && bounds.lower() > 1e-11 * norm,
                    name);
        }
    }

    private static void assertPeak(ExactResponse exact, double peak, double rounding, String name) {
        assertTrue(exact.staysBelow((1 + ACCURACY) * peak + rounding), name + " passes " + peak);
        assertFalse(
                peak > 2 * rounding && exact.staysBelow((1 - ACCURACY) * peak - rounding),
                name + " stays below " + peak);
    }

    private static List<Note> warnings(List<Note> notes) {
        return notes.stream().filter(Note::isWarning).toList();
    }
}
