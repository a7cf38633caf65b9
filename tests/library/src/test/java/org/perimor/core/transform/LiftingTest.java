package org.perimor.core.transform;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.analysis.internal.norm.InducedNorm;
import org.perimor.core.gramian.internal.Balancing;
import org.perimor.core.gramian.internal.GramianSolver;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Svd;
import org.perimor.core.model.Model;
import org.perimor.core.model.ModelBuilder;
import org.perimor.core.model.Names;
import org.perimor.core.model.Signal;
import org.perimor.core.model.Timing;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.testing.Cases;
import org.perimor.testing.Closeness;
import org.perimor.testing.Oracle;
import org.perimor.testing.RandomSystems;
import org.perimor.testing.Reference;
import org.perimor.testing.TimeVaryingSystems;

class LiftingTest {
    @Property(tries = 100, seed = "1")
    void theLiftedModelHasTheSameMapFromItsStep(@ForAll long seed) {
        var random = new RandomSystems(seed);
        Realization system = random.periodic();
        int at = random.between(0, system.length() - 1);
        Realization later = Realization.periodic(IntStream.range(at, at + system.length())
                .mapToObj(k -> system.step(k % system.length()))
                .toList());
        Closeness.assertClose(
                Oracle.inputOutputMap(later, 3 * system.length()), map(lift(StoredModel.of(system), at), 3), 1e-12);
    }

    @Property(tries = 200, seed = "2")
    void unliftingGivesBackTheOrdersAndTheMap(@ForAll long seed) {
        var random = new RandomSystems(seed);
        int[] orders = random.sizes(random.between(1, 8), 4, 6);
        Model model = StoredModel.of(random.periodic(orders, 2, 3, random.between(0.3, 3.0)));
        Model back = unlift(lift(model, 0), orders.length);
        assertArrayEquals(orders, back.orders());
        Closeness.assertClose(map(model, 3 * orders.length), map(back, 3 * orders.length), 1e-11);
    }

    @ParameterizedTest
    @ValueSource(strings = {"cases/varying-orders.mat", "cases/badly-scaled.mat", "cases/non-minimal.mat"})
    void referenceModelsComeBackMinimal(String name) {
        Model model = Cases.model(name);
        Model back = unlift(lift(model, 0), model.period());
        JsonNode minimal = Reference.expected(name).get("minimalOrders");
        int[] expected = minimal == null
                ? Balancing.of(
                                GramianSolver.of(
                                        StoredModel.of(Cases.model("cases/varying-orders.mat"))
                                                .realization(),
                                        new Work(Progress.NONE)),
                                Progress.NONE)
                        .ranks()
                : Reference.integers(minimal);
        assertArrayEquals(expected, back.orders());
        Closeness.assertClose(map(model, 20), map(back, 20), 1e-11);
    }

    @Test
    @Tag("backends")
    void unitsDoNotDecideTheOrders() {
        var random = new RandomSystems(5);
        Realization plain = random.periodic(new int[] {5, 5, 5, 5}, 2, 2, 0.8);
        double[] units = {1e-7, 1, 1e8, 1e3, 1e-2};
        double[] inverses = Arrays.stream(units).map(unit -> 1 / unit).toArray();
        double[] channels = {1e-8, 1e8};
        Realization scaled = plain.map((k, step) -> new Step(
                step.a().scaledRows(inverses).scaledColumns(units),
                step.b().scaledRows(inverses).scaledColumns(channels),
                step.c().scaledColumns(units).scaledRows(channels),
                step.d().scaled(1e20)));
        assertArrayEquals(
                plain.orders(), unlift(lift(StoredModel.of(scaled), 0), 4).orders());
    }

    @Test
    void unliftingRemovesStatesThatDoNothing() {
        var random = new RandomSystems(6);
        Realization minimal = random.periodic(new int[] {3, 4, 3}, 2, 2, 0.8);
        Realization hidden = random.periodic(new int[] {2, 2, 2}, 2, 2, 0.8)
                .map((k, step) -> new Step(step.a(), step.b().scaled(0), step.c(), step.d()));
        Model model = StoredModel.of(random.transformed(minimal.plus(hidden)));
        Model back = unlift(lift(model, 0), 3);
        assertArrayEquals(minimal.orders(), back.orders());
        Closeness.assertClose(map(model, 12), map(back, 12), 1e-11);
    }

    @Test
    void channelsMayChangeInNumber() {
        var random = new RandomSystems(7);
        Model model = StoredModel.of(Realization.periodic(
                List.of(random.step(2, 3, 2, 0), random.step(3, 3, 0, 1), random.step(3, 2, 1, 2))));
        Options counts = Options.NONE.with(Lifting.STEP_INPUTS, "2,0,1").with(Lifting.STEP_OUTPUTS, "0, 1, 2");
        Model back = Lifting.unlift(lift(model, 0), 3, counts, Progress.NONE).value();
        Closeness.assertClose(map(model, 9), map(back, 9), 1e-12);
        assertRefused(
                "has 3 inputs. Give --step-inputs one number for each of the 2 steps",
                () -> Lifting.unlift(lift(model, 0), 2, counts, Progress.NONE));
        assertRefused("cannot be shared evenly", () -> unlift(lift(model, 0), 2));
    }

    @Test
    void aToleranceKeepsRoundedDataFromAddingStates() {
        Realization system = new RandomSystems(14).periodic(new int[] {3, 3, 3, 3}, 2, 2, 0.8);
        DoubleUnaryOperator single = value -> (float) value;
        Model rounded = StoredModel.of(StoredModel.of(lift(StoredModel.of(system), 0))
                .realization()
                .map((k, step) -> new Step(
                        step.a().map(single),
                        step.b().map(single),
                        step.c().map(single),
                        step.d().map(single))));
        Model back = Lifting.unlift(rounded, 4, Options.NONE.with(Lifting.TOLERANCE, 1e-6), Progress.NONE)
                .value();
        assertTrue(unlift(rounded, 4).orders()[2] > 3);
        assertArrayEquals(system.orders(), back.orders());
        Closeness.assertClose(Oracle.inputOutputMap(system, 12), map(back, 12), 1e-6);
    }

    @Test
    void aTransientStaysInFront() {
        var random = new RandomSystems(8);
        Model model = StoredModel.of(
                TimeVaryingSystems.withTransient(random, 2, 1, random.periodic(new int[] {3, 4, 3}, 1, 2, 0.8)));
        Model lifted = lift(model, 3);
        assertEquals(3, lifted.transientSteps());
        Closeness.assertClose(map(model, 9), map(lifted, 5), 1e-12);
        Closeness.assertClose(map(model, 9), map(unlift(lifted, 3), 9), 1e-12);
        assertRefused("from 2 to 4", () -> lift(model, 1));
        assertRefused("do not repeat", () -> Lifting.cyclic(model));
    }

    @Test
    void aFiniteHorizonBecomesOneMatrix() {
        Model model = StoredModel.of(TimeVaryingSystems.finiteHorizon(new RandomSystems(9), 6, 2));
        Model lifted = lift(model, 0);
        assertArrayEquals(new int[] {0}, lifted.orders());
        Closeness.assertClose(map(model, 6), Matrix.copyOf(lifted.d(0)), 1e-12);
        Closeness.assertClose(Svd.norm(map(model, 6)), norm(Lifting.cyclic(model)), 1e-7);
    }

    @Property(tries = 30, seed = "3")
    void bothFormsHaveTheModelsNorm(@ForAll long seed) {
        Model model = StoredModel.of(new RandomSystems(seed).periodic());
        Closeness.assertClose(norm(model), norm(Lifting.cyclic(model)), 1e-6);
        Closeness.assertClose(norm(model), norm(lift(model, model.period() - 1)), 1e-6);
    }

    @Test
    void theCyclicFormKeepsEAndSparsity() {
        ModelBuilder builder = Model.builder();
        for (int k = 1; k <= 3; k++) {
            builder.addStep(
                    CommonOps_DSCC.diag(k),
                    CommonOps_DSCC.diag(10 * k),
                    CommonOps_DSCC.diag(100 * k),
                    null,
                    CommonOps_DSCC.diag(k - 1));
        }
        Model cyclic = Lifting.cyclic(builder.build());
        Matrix shift = Matrix.ofRows(new double[] {0, 0, 1}, new double[] {2, 0, 0}, new double[] {0, 3, 0});
        assertTrue(cyclic.isSparse());
        Closeness.assertClose(shift, Matrix.copyOf(cyclic.a(0)), 0);
        Closeness.assertClose(Matrix.diagonal(10, 20, 30), Matrix.copyOf(cyclic.b(0)), 0);
        Closeness.assertClose(shift.scaled(100), Matrix.copyOf(cyclic.c(0)), 0);
        Closeness.assertClose(
                Matrix.diagonal(0, 1, 2), Matrix.copyOf(cyclic.e(0).orElseThrow()), 0);
        assertRefused("E at step 0", () -> lift(builder.build(), 0));
    }

    @Test
    void anInvertibleEIsMultipliedOut() {
        var random = new RandomSystems(10);
        Realization system = random.periodic(new int[] {3, 4}, 1, 1, 0.8);
        ModelBuilder builder = Model.builder();
        for (Step step : system.steps()) {
            Matrix e = random.matrix(step.nextOrder(), step.nextOrder());
            builder.addStep(
                    e.times(step.a()).toEjml(),
                    e.times(step.b()).toEjml(),
                    step.c().toEjml(),
                    step.d().toEjml(),
                    e.toEjml());
        }
        Closeness.assertClose(Oracle.inputOutputMap(system, 6), map(lift(builder.build(), 0), 3), 1e-11);
    }

    @Test
    void timingAndNamesGoThereAndBack() {
        var names = new Names(List.of(new Signal("pitch", "rad")), List.of(new Signal("power", "W")), List.of());
        Model model = StoredModel.of(new RandomSystems(11).periodic(new int[] {2, 2}, 1, 1, 0.5)).toBuilder()
                .timing(Timing.discrete(0.25))
                .names(names)
                .build();
        Model lifted = lift(model, 1);
        assertEquals(Timing.discrete(0.5), lifted.timing());
        assertEquals(
                List.of(new Signal("pitch@1", "rad"), new Signal("pitch@0", "rad")),
                lifted.names().inputs());
        assertEquals(names, unlift(lifted, 2).names());
        assertEquals(model.timing(), unlift(lifted, 2).timing());
        assertEquals(model.timing(), Lifting.cyclic(model).timing());
    }

    @Test
    void refusesAnOutputThatKnowsALaterInput() {
        Model model = StoredModel.of(new RandomSystems(12).periodic(new int[] {3}, 2, 2, 0.5));
        assertRefused("not block lower triangular", () -> unlift(model, 2));
        assertRefused("step 0 would depend on an input of the later step 1", () -> unlift(model, 2));
    }

    @Test
    void refusesAPeriodTooLongForMemoryButTakesItsCyclicForm() {
        Step step = new RandomSystems(13).step(2, 2, 1, 1);
        Model model = StoredModel.of(Realization.periodic(Collections.nCopies(100_000, step)));
        assertRefused("--method balanced", () -> lift(model, 0));
        assertTrue(Lifting.cyclic(model).isSparse());
    }

    @Test
    void refusesProductsBeyondTheRangeOfADouble() {
        var step = new Step(Matrix.diagonal(1e10), Matrix.identity(1), Matrix.identity(1), Matrix.zeros(1, 1));
        assertRefused("--cyclic", () -> lift(StoredModel.of(Realization.periodic(Collections.nCopies(40, step))), 0));
    }

    private static Model lift(Model model, int at) {
        return Lifting.lift(model, at, Progress.NONE).value();
    }

    private static Model unlift(Model model, int period) {
        return Lifting.unlift(model, period, Options.NONE, Progress.NONE).value();
    }

    private static Matrix map(Model model, int steps) {
        return Oracle.inputOutputMap(StoredModel.of(model).realization(), steps);
    }

    private static double norm(Model model) {
        return InducedNorm.of(StoredModel.of(model).realization(), new Work(Progress.NONE))
                .norm();
    }

    private static void assertRefused(String words, Runnable action) {
        String message = assertThrows(RefusalException.class, action::run).getMessage();
        assertTrue(message.contains(words), message);
    }
}
