package org.perimor.core.transform;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.perimor.testing.Closeness.assertClose;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.perimor.core.Note;
import org.perimor.core.Noted;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.linalg.internal.Lu;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.SparseMatrix;
import org.perimor.core.model.Model;
import org.perimor.core.model.ModelBuilder;
import org.perimor.core.model.Names;
import org.perimor.core.model.Timing;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.model.internal.StoredStep;
import org.perimor.testing.RandomDescriptor;
import org.perimor.testing.RandomSystems;
import org.perimor.testing.Small;

class DiscretizationTest {
    private static final double TURN = 2 * Math.PI;

    private static DMatrixRMaj rows(double[]... rows) {
        return new DMatrixRMaj(rows);
    }

    private static DMatrixRMaj scalar(double value) {
        return rows(new double[] {value});
    }

    private static Model invariant(DMatrix a, DMatrix b, DMatrix c, @Nullable DMatrix e) {
        return Model.builder()
                .addStep(a, b, c, null, e)
                .timing(Timing.continuous())
                .build();
    }

    /** {@code x' = a(t) x + u, y = t x}, sampled at those times of one turn. */
    private static Model periodic(DoubleUnaryOperator a, double... times) {
        ModelBuilder builder = Model.builder().timing(Timing.continuousPeriodic(TURN, times));
        Arrays.stream(times).forEach(t -> builder.addStep(scalar(a.applyAsDouble(t)), scalar(1), scalar(t), null));
        return builder.build();
    }

    private static Noted<Model> apply(Model model, String scheme, double step) {
        Options options = Options.NONE.with(Discretization.SCHEME, scheme);
        return Discretization.apply(model, step > 0 ? options.with(Discretization.STEP, step) : options, Progress.NONE);
    }

    private static Step first(Noted<Model> result) {
        return StoredModel.of(result.value()).step(0).dense();
    }

    private static double logMultiplier(Model model) {
        return IntStream.range(0, model.steps())
                .mapToDouble(k -> Math.log(model.a(k).get(0, 0)))
                .sum();
    }

    private static String refusal(Model model, String scheme, double step) {
        return String.valueOf(assertThrows(RefusalException.class, () -> apply(model, scheme, step))
                .getMessage());
    }

    @Test
    @Tag("backends")
    void holdsADoubleIntegratorAndAFastOscillator() {
        DMatrixRMaj b = rows(new double[] {0}, new double[] {1});
        DMatrixRMaj c = rows(new double[] {1, 0});
        Step drift = first(apply(invariant(rows(new double[] {0, 1}, new double[] {0, 0}), b, c, null), "zoh", 3));
        assertClose(Matrix.ofRows(new double[] {1, 3}, new double[] {0, 1}), drift.a(), 1e-15);
        assertClose(Matrix.ofRows(new double[] {4.5}, new double[] {3}), drift.b(), 1e-15);

        double w = 1000;
        Step ring = first(apply(invariant(rows(new double[] {0, 1}, new double[] {-w * w, 0}), b, c, null), "zoh", 1));
        assertClose(Math.cos(w), ring.a().get(0, 0), 1e-11);
        assertClose(Math.sin(w) / w, ring.a().get(0, 1), 1e-11);
        assertClose((1 - Math.cos(w)) / w / w, ring.b().get(0, 0), 1e-11);
    }

    @Test
    void keepsSlowAndDecayedModesBesideStiffOnes() {
        DMatrixRMaj a = rows(new double[] {-1e-3, 1e14, 0}, new double[] {0, -1e14, 0}, new double[] {0, 0, -50});
        Step step = first(apply(invariant(a, CommonOps_DDRM.identity(3), a, null), "zoh", 1));
        assertClose(Math.exp(-1e-3), step.a().get(0, 0), 1e-15);
        assertClose(Math.exp(-1e-3), step.a().get(0, 1), 1e-14);
        assertEquals(0, step.a().get(1, 1), 0);
        assertClose(Math.exp(-50), step.a().get(2, 2), 1e-12);
        assertClose(-Math.expm1(-1e-3) / 1e-3, step.b().get(0, 0), 1e-14);
        assertClose(1e-14, step.b().get(1, 1), 1e-14);
    }

    @Property(tries = 25, seed = "8")
    void holdAgreesWithTheSpectralFormula(@ForAll long seed) {
        var random = new RandomSystems(seed);
        int order = random.between(1, 8);
        double[] poles = IntStream.range(0, order)
                .mapToDouble(i -> -Math.pow(10, random.between(-3.0, 3.0)))
                .toArray();
        Matrix q = random.orthogonal(order);
        Function<DoubleUnaryOperator, Matrix> function =
                f -> q.scaledColumns(Arrays.stream(poles).map(f).toArray()).timesTranspose(q);
        Matrix b = random.matrix(order, 2);
        Matrix e = random.orthogonal(order).plusIdentity(3);
        Model model = invariant(
                e.times(function.apply(p -> p)).toEjml(),
                e.times(b).toEjml(),
                b.transposed().toEjml(),
                e.toEjml());
        Step step = first(apply(model, "zoh", 0.5));
        assertEquals(0, function.apply(p -> Math.exp(p / 2)).minus(step.a()).norm(), 1e-11);
        assertClose(function.apply(p -> Math.expm1(p / 2) / p).times(b), step.b(), 1e-10);
    }

    @Property(tries = 15, seed = "9")
    void tustinMapsTheTransferFunction(@ForAll long seed) {
        var random = new RandomSystems(seed);
        Step plant = random.step(4, 4, 2, 3);
        Model model =
                invariant(plant.a().toEjml(), plant.b().toEjml(), plant.c().toEjml(), null);
        double z = 3;
        double s = 2 / 0.01 * (z - 1) / (z + 1);
        assertClose(
                transfer(plant.withD(Matrix.zeros(3, 2)), s), transfer(first(apply(model, "tustin", 0.01)), z), 1e-12);
    }

    private static Matrix transfer(Step step, double at) {
        return step.d()
                .plus(step.c().times(Lu.of(step.a().scaled(-1).plusIdentity(at)).solve(step.b())));
    }

    @Test
    void evenSamplesAreEachHeldForOneStep() {
        double[] times =
                IntStream.range(0, 7).mapToDouble(k -> 0.3 + k * TURN / 7).toArray();
        Noted<Model> result = apply(periodic(t -> -t, times), "zoh", 0);
        for (int k = 0; k < 7; k++) {
            assertClose(Math.exp(-times[k] * TURN / 7), result.value().a(k).get(0, 0), 1e-14);
            assertEquals(times[k], result.value().c(k).get(0, 0));
        }
        assertEquals(Timing.discrete(TURN / 7), result.value().timing());
        assertEquals(
                List.of(Note.notice(
                        "Discretised by zero-order hold, in steps of 0.897598 s: 7 for the period, from 7 samples.")),
                result.notes());
    }

    @Test
    void unevenSamplesCountByTheTimeThatTheyCover() {
        // The samples crowd where a(t) is large. Taken as even, they would give a logarithm of 1.9, which is unstable.
        double[] times = IntStream.range(0, 60)
                .mapToDouble(k -> k * TURN / 60)
                .map(t -> t - 0.8 * Math.sin(t))
                .toArray();
        Model model = periodic(t -> Math.cos(t) - 0.1, times);
        for (double step : new double[] {0, TURN, TURN / 1000}) {
            assertEquals(-0.1 * TURN, logMultiplier(apply(model, "zoh", step).value()), 0.02);
        }
        assertEquals(-0.1 * TURN, logMultiplier(apply(model, "tustin", 0).value()), 0.02);
        assertEquals(
                -0.1 * TURN, logMultiplier(apply(model, "euler", TURN / 5000).value()), 0.02);
    }

    @Test
    void aStepFollowsItsSamplesInTurn() {
        // The samples change at 0.5 and pi + 0.5. The only step runs from -pi/2 to 3 pi/2.
        Step step = first(apply(periodic(t -> -1 - t, 0, 1), "zoh", TURN));
        double early = 0.5 + Math.PI / 2;
        double late = Math.PI / 2 - 0.5;
        double input =
                (-Math.expm1(-early) * Math.exp(-TURN) - Math.expm1(-TURN) / 2) * Math.exp(-late) - Math.expm1(-late);
        assertClose(Math.exp(-3 * Math.PI), step.a().get(0, 0), 1e-13);
        assertClose(input, step.b().get(0, 0), 1e-14);
    }

    @Test
    void roundsTheStepToDivideThePeriod() {
        Noted<Model> result = apply(periodic(t -> -1, 0, 2), "zoh", 4);
        assertEquals(2, result.value().period());
        assertTrue(result.notes().get(0).isWarning());
        assertTrue(refusal(periodic(t -> -1, 0, 2), "zoh", 1e-9).contains("at most 1000000"));
    }

    @Test
    void eulerKeepsALargeModelSparseAndWarnsOfALongStep() {
        int order = 20_000;
        DMatrixSparseCSC a =
                SparseMatrix.identity(order).map((i, j, one) -> -100).toEjml();
        Model model = invariant(a, new DMatrixRMaj(order, 1), new DMatrixRMaj(1, order), null);
        Noted<Model> result = apply(model, "euler", 0.001);
        assertTrue(result.value().isSparse());
        assertEquals(0.9, result.value().a(0).get(7, 7), 1e-15);
        assertFalse(result.notes().stream().anyMatch(Note::isWarning));
        assertTrue(apply(model, "euler", 0.1).notes().get(0).text().contains("below about 0.0200 s"));
        assertTrue(refusal(model, "zoh", 1).contains("--scheme euler"));
    }

    @Test
    void eulerKeepsEAndWarnsOfLightDamping() {
        DMatrixRMaj a = rows(new double[] {-0.02, 2}, new double[] {-2, -0.02});
        Noted<Model> result = apply(invariant(a, a, a, CommonOps_DDRM.diag(2, 2)), "euler", 0.1);
        assertEquals(2, result.value().e(0).orElseThrow().get(1, 1));
        assertEquals(1.998, result.value().a(0).get(0, 0), 1e-15);
        assertTrue(result.notes().get(0).text().contains("below about 0.0200 s"));
    }

    @Test
    void unitsDoNotMakeESingular() {
        DMatrixRMaj e = CommonOps_DDRM.diag(1e-20, 1);
        Step step = first(apply(invariant(CommonOps_DDRM.diag(-1e-20, -2), e, e, e), "zoh", 1));
        assertClose(Matrix.diagonal(Math.exp(-1), Math.exp(-2)), step.a(), 1e-15);
    }

    @Test
    void takesAModelWithoutStates() {
        Model gain = invariant(new DMatrixRMaj(0, 0), new DMatrixRMaj(0, 1), new DMatrixRMaj(2, 0), null);
        for (String scheme : Discretization.SCHEME.choices()) {
            assertArrayEquals(new int[] {2}, apply(gain, scheme, 1).value().outputs());
        }
    }

    @Test
    void refusesWhatItCannotDo() {
        Model plain = invariant(scalar(2), scalar(1), scalar(1), null);
        assertTrue(refusal(plain, "zoh", 0).contains("--step"));
        assertTrue(refusal(plain, "zoh", 1000).contains("shorter --step"));
        assertTrue(refusal(plain, "tustin", 1).contains("pole at 2 / step"));
        assertTrue(refusal(apply(plain, "zoh", 1).value(), "zoh", 1).contains("discrete time already"));
        assertTrue(refusal(invariant(scalar(0), scalar(1), scalar(1), scalar(0)), "zoh", 1)
                .contains("pencil of E and A is singular"));
        Model switching = Model.builder()
                .addStep(scalar(-1), scalar(1), scalar(1), null, scalar(1))
                .addStep(scalar(-1), scalar(1), scalar(1), null, scalar(0))
                .timing(Timing.continuousPeriodic(2, 0, 1))
                .build();
        assertTrue(refusal(switching, "zoh", 1).contains("E at step 1 is singular"));
    }

    /** A divider of two resistors with a capacitor on its tap: {@code v' = i - v, 0 = u - v - i, y = i}. */
    @Test
    void holdEliminatesConstraints() {
        Model divider = invariant(
                Small.matrix("-1 1; -1 -1").toEjml(),
                Small.matrix("0; 1").toEjml(),
                Small.matrix("0 1").toEjml(),
                CommonOps_DDRM.diag(1, 0));
        Step step = first(apply(divider, "zoh", 0.1));
        assertClose(Matrix.diagonal(Math.exp(-0.2)), step.a(), 1e-14);
        assertClose(Matrix.diagonal(Math.expm1(-0.2) / 2), step.c().times(step.b()), 1e-14);
        assertClose(Matrix.diagonal(1), step.d(), 1e-14);
    }

    @Property(tries = 30, seed = "7")
    void tustinWarpsTheResponseOfAnyIndex(@ForAll long seed) {
        var random = new RandomSystems(seed);
        StoredModel model =
                RandomDescriptor.continuous(random, random.between(1, 3)).model();
        StoredModel discrete = StoredModel.of(apply(model, "tustin", 0.5).value());
        for (double angle : new double[] {0, 0.3, 2}) {
            assertClose(
                    RandomDescriptor.response(model, 4 * Math.tan(angle / 2)),
                    RandomDescriptor.response(discrete, angle),
                    1e-8);
        }
    }

    @Test
    void tustinTakesACompanionForm() {
        double[] binomials = {8, 28, 56, 70, 56, 28, 8, 1};
        Matrix a = Matrix.of(8, 8, (i, j) -> i == 0 ? -binomials[j] * Math.pow(1e3, j + 1) : i == j + 1 ? 1 : 0);
        Matrix identity = Matrix.identity(8);
        Step step = first(apply(
                Small.continuous(Small.step(
                        a, identity.columnRange(0, 1), identity.rowRange(7, 8).scaled(1e24))),
                "tustin",
                0.01));
        // The response is (1 + s / 1000)^-8, and z = 3 stands for s = 100.
        assertClose(
                Math.pow(1.1, -8),
                step.d()
                        .plus(step.c()
                                .times(Lu.of(step.a().scaled(-1).plusIdentity(3))
                                        .solve(step.b())))
                        .get(0, 0),
                1e-9);
    }

    /** The constraint {@code 0 = x - w} puts a pole at -1000, which the diagonal of A does not show. */
    @ParameterizedTest
    @CsvSource({"1, 0.01, true", "1, 0.001, false", "400, 0.01, true", "400, 0.001, false"})
    void eulerWarnsOfLostStabilityWhenEIsSingular(int copies, double stepTime, boolean isLost) {
        int n = 2 * copies;
        Matrix block = Small.matrix("0 -1000; 1 -1");
        var step = new StoredStep(
                SparseMatrix.of(Matrix.of(n, n, (i, j) -> i / 2 == j / 2 ? block.get(i % 2, j % 2) : 0)),
                Matrix.zeros(n, 1),
                Matrix.zeros(1, n),
                Matrix.zeros(1, 1),
                SparseMatrix.of(Matrix.of(n, n, (i, j) -> i == j && i % 2 == 0 ? 1 : 0)));
        var model = new StoredModel(List.of(step), 0, Timing.continuous(), Names.NONE, List.of());
        Options options = Options.NONE.with(Discretization.STEP, stepTime).withText(Discretization.SCHEME, "euler");
        assertEquals(
                isLost,
                Small.mentions(
                        Discretization.apply(model, options, Progress.NONE).notes(), "decaying modes grow"));
    }
}
