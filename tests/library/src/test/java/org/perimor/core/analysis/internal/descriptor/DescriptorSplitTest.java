package org.perimor.core.analysis.internal.descriptor;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.perimor.testing.Closeness.assertClose;
import static org.perimor.testing.RandomDescriptor.difference;
import static org.perimor.testing.RandomDescriptor.response;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.perimor.core.Note;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.example.internal.SwitchedCircuitExample;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Svd;
import org.perimor.core.model.Names;
import org.perimor.core.model.Timing;
import org.perimor.core.model.internal.Projection;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.model.internal.StoredStep;
import org.perimor.core.transform.internal.pencil.DescriptorStep;
import org.perimor.core.transform.internal.pencil.Splitter;
import org.perimor.testing.Closeness;
import org.perimor.testing.Oracle;
import org.perimor.testing.RandomDescriptor;
import org.perimor.testing.RandomSystems;
import org.perimor.testing.Small;

class DescriptorSplitTest {
    private final Work work = new Work(Progress.NONE);

    private DescriptorSplit split(StoredModel model) {
        return DescriptorSplit.of(model, Options.NONE, work);
    }

    private void assertNoWarning() {
        assertEquals(List.of(), work.notes().stream().filter(Note::isWarning).toList());
    }

    private static void assertSameResponse(StoredModel expected, StoredModel actual, double tolerance) {
        for (double frequency : new double[] {0, 0.4, 2.1}) {
            assertClose(response(expected, frequency), response(actual, frequency), tolerance);
        }
    }

    private static StoredModel timeInvariant(Matrix e, Matrix a, Timing timing) {
        var random = new RandomSystems(3);
        var step = new StoredStep(a, random.matrix(a.rows(), 1), random.matrix(1, a.columns()), Matrix.zeros(1, 1), e);
        return new StoredModel(List.of(step), 0, timing, Names.NONE, List.of());
    }

    private static StoredModel changed(StoredModel model, BiFunction<Integer, StoredStep, StoredStep> change) {
        return model.withSteps(IntStream.range(0, model.steps())
                .mapToObj(k -> change.apply(k, model.step(k)))
                .toList());
    }

    private static StoredModel inOtherUnits(StoredModel model, double decades, RandomSystems random) {
        IntFunction<double[]> units = size -> IntStream.range(0, size)
                .mapToDouble(i -> Math.pow(10, random.between(-decades, decades)))
                .toArray();
        List<double[]> states = Arrays.stream(model.orders()).mapToObj(units).toList();
        return changed(model, (k, stored) -> {
            DescriptorStep step = DescriptorStep.of(stored)
                    .scaled(units.apply(stored.a().rows()), states.get(k), states.get((k + 1) % states.size()));
            return new StoredStep(step.a(), step.b(), step.c(), stored.d(), step.e());
        });
    }

    @Property(tries = 100, seed = "1")
    void recoversTheWeierstrassForm(@ForAll long seed) {
        RandomDescriptor made = RandomDescriptor.periodic(new RandomSystems(seed));
        DescriptorSplit split = split(made.model());
        assertArrayEquals(made.finite().orders(), split.finiteOrders());
        assertEquals((int) Math.ceil((double) made.depth() / made.model().steps()), split.index());
        assertClose(Oracle.inputOutputMap(made.finite(), 9), Oracle.inputOutputMap(split.causal(), 9), 1e-10);
        assertNoWarning();
    }

    @Property(tries = 100, seed = "2")
    void assembledModelHasTheSameResponseAndSplitsAgain(@ForAll long seed) {
        StoredModel model = RandomDescriptor.periodic(new RandomSystems(seed)).model();
        DescriptorSplit split = split(model);
        StoredModel assembled = split.assemble(split.causal());
        assertSameResponse(model, assembled, 1e-9);
        assertArrayEquals(split.finiteOrders(), split(assembled).finiteOrders());
        assertNoWarning();
    }

    @Property(tries = 50, seed = "3")
    void extendedProjectionsGiveTheAssembledModel(@ForAll long seed) {
        StoredModel model = RandomDescriptor.periodic(new RandomSystems(seed)).model();
        DescriptorSplit split = split(model);
        List<Matrix> identities =
                Arrays.stream(split.finiteOrders()).mapToObj(Matrix::identity).toList();
        Projection whole = Projection.of(split.extend(new Projection(identities, identities)));
        StoredModel assembled = split.assemble(split.causal());
        for (int k = 0; k < model.steps(); k++) {
            int next = (k + 1) % model.steps();
            Matrix left = whole.lefts().get(next);
            Step step = model.step(k).dense().projected(left, whole.rights().get(k));
            Matrix e = left.times(RandomDescriptor.e(model.step(k)))
                    .times(whole.rights().get(next));
            assertClose(RandomDescriptor.e(assembled.step(k)), e, 1e-9);
            assertClose(assembled.step(k).a().dense(), step.a(), 1e-9);
            assertClose(assembled.step(k).b().dense(), step.b(), 1e-9);
            assertClose(assembled.step(k).c().dense(), step.c(), 1e-9);
        }
    }

    @Property(tries = 100, seed = "4")
    void unitsOfStatesAndEquationsDoNotMatter(@ForAll long seed) {
        var random = new RandomSystems(seed);
        RandomDescriptor made = RandomDescriptor.periodic(random);
        StoredModel scaled = inOtherUnits(made.model(), 8, random);
        DescriptorSplit split = split(scaled);
        assertArrayEquals(made.finite().orders(), split.finiteOrders());
        assertSameResponse(made.model(), split.assemble(split.causal()), 1e-8);
    }

    @Property(tries = 100, seed = "5")
    void normEquivalentHasTheSameSingularValues(@ForAll long seed) {
        StoredModel model = RandomDescriptor.periodic(new RandomSystems(seed)).model();
        Realization equivalent = split(model).normEquivalent(split(model).causal());
        assertTrue(RandomSystems.radius(equivalent) < 0.71);
        for (double frequency : new double[] {0, 0.4, 2.1}) {
            Closeness.assertLeading(
                    Svd.valuesOf(response(model, frequency)),
                    Svd.valuesOf(response(StoredModel.of(equivalent), frequency)),
                    1e-9);
        }
    }

    @Property(tries = 100, seed = "6")
    void polynomialPartsCancelInADifference(@ForAll long seed) {
        var random = new RandomSystems(seed);
        RandomDescriptor made = RandomDescriptor.continuous(random, random.between(1, 3));
        DescriptorSplit split = split(made.model());
        assertEquals(made.depth(), split.index());
        assertEquals(made.depth() > 1, split.isImproper());
        assertSameResponse(made.model(), split.assemble(split.causal()), 1e-9);

        StoredModel error =
                difference(made.model(), split.assemble(split.causal().truncated(new int[] {0})));
        Realization equivalent = split(error).normEquivalent(split(error).causal());
        assertEquals(0, equivalent.step(0).d().maxAbs());
        assertSameResponse(error, StoredModel.of(equivalent), 1e-7);
    }

    @Test
    void refusesTheNormOfAnImproperModel() {
        DescriptorSplit split =
                split(RandomDescriptor.continuous(new RandomSystems(1), 2).model());
        assertRefused("improper", () -> split.normEquivalent(split.causal()));
    }

    /** Two masses on springs, joined by a rod: the textbook model of index 3, with a force in and a position out. */
    @Test
    void constrainedMechanismIsProperInAnyCoordinates() {
        Matrix a = Matrix.ofRows(
                new double[] {0, 0, 1, 0, 0},
                new double[] {0, 0, 0, 1, 0},
                new double[] {-4, 0, -1, 0, 1},
                new double[] {0, -2, 0, 0, -1},
                new double[] {1, -1, 0, 0, 0});
        var random = new RandomSystems(5);
        Matrix left = random.matrix(5, 5);
        Matrix right = random.matrix(5, 5);
        var step = new StoredStep(
                left.times(a).times(right),
                left.columnRange(2, 3),
                right.rowRange(1, 2),
                Matrix.zeros(1, 1),
                left.times(Matrix.diagonal(1, 1, 1, 2, 0)).times(right));
        DescriptorSplit split = split(new StoredModel(List.of(step), 0, Timing.continuous(), Names.NONE, List.of()));
        assertEquals(3, split.index());
        StoredModel joined = split.assemble(split.causal());
        assertFalse(joined.isDescriptor());
        // The joined masses obey 3 x'' + x' + 6 x = u, which at frequency 1 gives 1 / (3 + i).
        assertClose(Matrix.ofRows(new double[] {0.3, 0.1}, new double[] {-0.1, 0.3}), response(joined, 1), 1e-11);
    }

    @Property(tries = 50, seed = "7")
    void outputsAndPolynomialGiveTheSteadyResponse(@ForAll long seed) {
        var random = new RandomSystems(seed);
        RandomDescriptor made = RandomDescriptor.periodic(random);
        int period = made.model().steps();
        List<Matrix> cycle = Arrays.stream(made.model().inputs())
                .mapToObj(inputs -> random.matrix(inputs, 1))
                .toList();
        Matrix both = response(made.model(), 0).minus(response(StoredModel.of(made.finite()), 0));
        Matrix steady = both.block(0, both.rows() / 2, 0, both.columns() / 2);

        DescriptorSplit split = split(made.model());
        List<Matrix> inputs = IntStream.range(0, 12)
                .mapToObj(time -> cycle.get(time % period))
                .toList();
        assertClose(
                steady.times(Matrix.above(cycle)),
                Matrix.above(split.noncausalOutputs(inputs).subList(0, period)),
                1e-8);
        assertClose(
                steady,
                split.noncausalPolynomial().stream().reduce(Matrix::plus).orElseThrow(),
                1e-9);
    }

    @Test
    void lookAheadHoldsTheLastInput() {
        var step = new StoredStep(
                Matrix.identity(2),
                Matrix.ofRows(new double[] {0}, new double[] {-1}),
                Matrix.ofRows(new double[] {1, 0}),
                Matrix.zeros(1, 1),
                Matrix.ofRows(new double[] {0, 1}, new double[] {0, 0}));
        DescriptorSplit advance = split(new StoredModel(List.of(step), 0, Timing.discrete(), Names.NONE, List.of()));
        List<Matrix> outputs =
                advance.noncausalOutputs(List.of(Matrix.diagonal(1), Matrix.diagonal(2), Matrix.diagonal(5)));
        assertClose(Matrix.ofRows(new double[] {2, 5, 5}), Matrix.beside(outputs), 1e-14);
        assertClose(Matrix.ofRows(new double[] {0, 1}), Matrix.beside(advance.noncausalPolynomial()), 1e-14);
    }

    @Test
    void oneSingularStepMakesAChainRoundALongPeriod() {
        var random = new RandomSystems(2);
        var steps = new ArrayList<StoredStep>();
        for (int k = 0; k < 300; k++) {
            Matrix e = k == 7 ? Matrix.diagonal(1, 1, 0) : Matrix.diagonal(1, 1, 0.98);
            steps.add(new StoredStep(
                    Matrix.blockDiagonal(random.orthogonal(2).scaled(0.9), Matrix.identity(1))
                            .plus(0.01, random.matrix(3, 3)),
                    random.matrix(3, 1),
                    random.matrix(1, 3),
                    Matrix.zeros(1, 1),
                    e));
        }
        var model = new StoredModel(steps, 0, Timing.discrete(), Names.NONE, List.of());
        DescriptorSplit split = split(model);
        assertEquals(1, split.index());
        assertTrue(Arrays.stream(split.finiteOrders()).allMatch(order -> order == 2));
        assertClose(response(model, 0.3), response(split.assemble(split.causal()), 0.3), 1e-10);
    }

    @Test
    void identityChangesNothing() {
        Realization system = new RandomSystems(4).periodic(new int[] {3, 0, 5}, 2, 1, 0.5);
        StoredModel model = changed(
                StoredModel.of(system),
                (k, step) -> new StoredStep(step.a(), step.b(), step.c(), step.d(), RandomDescriptor.e(step)));
        DescriptorSplit split = split(model);
        assertEquals(0, split.index());
        assertFalse(split.assemble(split.causal()).isDescriptor());
        for (int k = 0; k < system.length(); k++) {
            assertClose(system.step(k).a(), split.causal().step(k).a(), 0);
            assertClose(system.step(k).b(), split.causal().step(k).b(), 0);
            assertClose(system.step(k).c(), split.causal().step(k).c(), 0);
        }
    }

    @Test
    void transientsTakeANonsingularEAlone() {
        var random = new RandomSystems(6);
        Realization periodic = random.periodic(new int[] {3, 3, 3, 3}, 1, 2, 0.5);
        StoredModel mixed = changed(StoredModel.of(periodic), (k, step) -> {
            Matrix e = random.matrix(3, 3).scaledRows(new double[] {1, k == 1 ? 1e-15 : 1, 1});
            return new StoredStep(e.times(step.a().dense()), e.times(step.b().dense()), step.c(), step.d(), e);
        });
        for (int h : new int[] {2, 4}) {
            DescriptorSplit split =
                    split(StoredModel.of(mixed.toBuilder().transientSteps(h).build()));
            assertClose(Oracle.inputOutputMap(periodic, 4), Oracle.inputOutputMap(split.causal(), 4), 1e-12);
        }
        StoredModel singular = changed(
                mixed,
                (k, step) -> new StoredStep(step.a(), step.b(), step.c(), step.d(), Matrix.diagonal(1, 1, k - 2)));
        assertRefused(
                "E at step 2",
                () -> split(
                        StoredModel.of(singular.toBuilder().transientSteps(1).build())));
    }

    @Property(tries = 100, seed = "8")
    void refusesSingularPencils(@ForAll long seed) {
        var random = new RandomSystems(seed);
        // Kronecker blocks of the sizes 1 by 2 and 2 by 1, beside a regular part.
        Matrix e = Matrix.ofRows(new double[] {1, 0, 0}, new double[] {0, 0, 1}, new double[] {0, 0, 0});
        Matrix a = Matrix.ofRows(new double[] {0, 1, 0}, new double[] {0, 0, 0}, new double[] {0, 0, 1});
        Matrix left = random.orthogonal(5);
        Matrix right = random.orthogonal(5);
        StoredModel model = timeInvariant(
                left.times(Matrix.blockDiagonal(e, Matrix.identity(2))).times(right),
                left.times(Matrix.blockDiagonal(a, random.matrix(2, 2))).times(right),
                Timing.discrete());
        assertFalse(DescriptorSplit.isRegular(model, Options.NONE, work));
        assertRefused("singular", () -> split(model));
    }

    @Test
    void refusesMissingEquations() {
        Matrix wide = Matrix.ofRows(new double[] {1, 2});
        assertRefused("1 equations for 2 states", () -> split(timeInvariant(wide, wide, Timing.discrete())));
        Matrix unused = Matrix.diagonal(1, 0);
        assertRefused("singular", () -> split(timeInvariant(unused, unused, Timing.continuous())));
    }

    @Test
    void warnsOfACloseRankAndObeysTheTolerance() {
        var random = new RandomSystems(7);
        for (Matrix rotation : List.of(Matrix.identity(3), random.orthogonal(3))) {
            for (double small : new double[] {2e-11, 2e-13}) {
                StoredModel model = timeInvariant(
                        rotation.times(Matrix.diagonal(1, 1, small)).timesTranspose(rotation),
                        rotation.times(Matrix.diagonal(0.5, 0.4, 1)).timesTranspose(rotation),
                        Timing.discrete());
                var notes = new Work(Progress.NONE);
                assertEquals(
                        small > 1e-12 ? 3 : 2,
                        DescriptorSplit.of(model, Options.NONE, notes).finiteOrders()[0]);
                assertTrue(notes.notes().get(0).isWarning()
                        && notes.notes().get(0).text().contains("gap"));
                assertEquals(2, finiteOrder(model, 1e-8));
                assertEquals(3, finiteOrder(model, 1e-15));
            }
        }
    }

    private int finiteOrder(StoredModel model, double tolerance) {
        return DescriptorSplit.of(model, Options.NONE.with(Splitter.RANK_TOLERANCE, tolerance), work)
                .finiteOrders()[0];
    }

    @Test
    @Tag("backends")
    void switchedCircuitSplitsCleanly() {
        StoredModel model = StoredModel.of(SwitchedCircuitExample.EXAMPLE.build(5));
        DescriptorSplit split = split(model);
        assertTrue(Arrays.stream(split.finiteOrders()).allMatch(order -> order == 10));
        assertTrue(RandomSystems.radius(split.causal()) < 1);
        assertSameResponse(model, split.assemble(split.causal()), 1e-10);
        assertNoWarning();
        // On for 3 steps of 8, into 2 ohms behind the switch and five sections of 0.02 ohms each.
        Matrix steady = response(model, 0);
        double gain =
                IntStream.range(0, 8).mapToDouble(k -> steady.get(0, 2 * k)).sum();
        assertClose(3.0 / 8 * 2 / 2.12, gain, 1e-3);
    }

    /** Balancing by norms cannot undo the units of couplings that run one way. */
    @Property(tries = 40, seed = "9")
    void sparseModelInUnevenUnitsKeepsItsNoncausalPart(@ForAll long seed) {
        StoredModel model = StoredModel.of(SwitchedCircuitExample.EXAMPLE.build(2));
        var random = new RandomSystems(seed);
        DescriptorSplit split = split(inOtherUnits(model, random.between(3.0, 12.0), random));
        assertSameResponse(model, split.assemble(split.causal()), 1e-9);
    }

    @Property(tries = 40, seed = "10")
    void unitsDoNotDrownTheLowerTermsOfAPolynomial(@ForAll long seed) {
        var random = new RandomSystems(seed);
        StoredModel model = timeInvariant(
                Small.matrix("1 0 0 0.5; 0 0 1 0; 0 0 0 1; 0 0 0 0"),
                Small.matrix("-1 0.7 0 0; 0 1 0 0; 0 0 1 0; 0 0 0 1"),
                Timing.continuous());
        DescriptorSplit split = split(inOtherUnits(model, 10, random));
        assertSameResponse(model, split.assemble(split.causal()), 1e-8);
    }

    @Test
    void roundingInACouplingIsNotRaisedToATerm() {
        Matrix e = Small.matrix("1 0 0; 0 0 1e-17; 0 0 0");
        DescriptorSplit split = split(timeInvariant(e, Small.matrix("-1 1 0; 0 1 0; 0 0 1"), Timing.continuous()));
        assertFalse(split.isImproper());
        assertNoWarning();
    }

    private static void assertRefused(String words, Runnable action) {
        String message =
                String.valueOf(assertThrows(RefusalException.class, action::run).getMessage());
        assertTrue(message.contains(words), message);
    }
}
