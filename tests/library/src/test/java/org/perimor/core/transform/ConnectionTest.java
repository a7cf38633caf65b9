package org.perimor.core.transform;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.perimor.testing.Closeness.assertClose;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.ops.DConvertMatrixStruct;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.perimor.core.Note;
import org.perimor.core.Noted;
import org.perimor.core.Progress;
import org.perimor.core.linalg.internal.Lu;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.Model;
import org.perimor.core.model.Timing;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.model.internal.StoredStep;
import org.perimor.testing.RandomSystems;

class ConnectionTest {
    private static final int HORIZON = 14;

    /** Over a horizon, a model is one lower block triangular matrix, and connections are algebra on those. */
    @Property(seed = "3", tries = 40)
    void actsOnTheResponseMatricesAsAlgebraDoes(@ForAll long seed) {
        var random = new RandomSystems(seed);
        Model first = model(random, random.between(1, 3), 2, 3);
        Model alike = model(random, random.between(1, 4), 2, 3);
        Model back = model(random, random.between(1, 4), 3, 2);
        Matrix g = response(first);
        Matrix h = response(back);

        assertClose(
                h.times(g),
                response(Connection.series(first, back, Progress.NONE).value()),
                1e-12);
        assertClose(
                g.plus(response(alike)),
                response(Connection.parallel(first, alike, Progress.NONE).value()),
                1e-12);
        Matrix loop = response(Connection.feedback(first, back, Progress.NONE).value());
        assertEquals(0, loop.plus(g.times(h).times(loop)).minus(g).norm(), 1e-10 * loop.norm());
    }

    @Test
    @Tag("backends")
    void connectsSparseAndDescriptorModelsLikeTheirPlainTwins() {
        var random = new RandomSystems(1);
        Step step = random.step(4, 4, 2, 2);
        Matrix e = random.orthogonal(4);
        Model plain = StoredModel.of(Realization.periodic(List.of(step))).toBuilder()
                .timing(Timing.discrete(0.3))
                .build();
        Model stored = Model.builder()
                .addStep(
                        sparse(e.times(step.a())),
                        e.times(step.b()).toEjml(),
                        sparse(step.c()),
                        sparse(step.d()),
                        sparse(e))
                .timing(Timing.discrete(0.3))
                .build();
        Model back =
                model(random, 2, 2, 2).toBuilder().timing(Timing.discrete(0.2)).build();

        Model loop = Connection.feedback(stored, back, Progress.NONE).value();

        assertTrue(loop.isSparse() && loop.isDescriptor());
        assertEquals(12, loop.period());
        assertEquals(0.1, loop.timing().stepTime().orElseThrow(), 1e-15);
        assertClose(response(Connection.feedback(plain, back, Progress.NONE).value()), response(loop), 1e-10);
    }

    @Test
    void passesSignalsWhoseSizeChangesByStep() {
        var random = new RandomSystems(2);
        Model first = StoredModel.of(Realization.periodic(List.of(random.step(2, 1, 1, 0), random.step(1, 2, 2, 3))));
        Model second = StoredModel.of(Realization.periodic(List.of(random.step(1, 1, 0, 2), random.step(1, 1, 3, 1))));

        Model series = Connection.series(first, second, Progress.NONE).value();

        assertClose(response(second).times(response(first)), response(series), 1e-13);
        assertFault(line().model("a", first).delay("b", 1), "size changes", "b");
        assertFault(line().model("a", first).model("b", first), "at step 0: block 'a' gives 0 channels", "a", "b");
    }

    @Test
    void staysInContinuousTimeUntilABlockIsDiscrete() {
        Model integrator = Model.builder()
                .addStep(scalar(0), scalar(1), scalar(1), null)
                .timing(Timing.continuous())
                .build();
        Model gain = line().gain("a", 3)
                .gain("b", 1)
                .chain("u", "a", "b", "y")
                .build(Progress.NONE)
                .value();

        Model loop = Connection.feedback(integrator, gain, Progress.NONE).value();
        Noted<Model> sampled = Connection.feedback(
                integrator, gain.toBuilder().timing(Timing.discrete(0.1)).build(), Progress.NONE);

        assertTrue(loop.timing().isContinuous());
        assertEquals(-3, loop.a(0).get(0, 0));
        assertEquals(0.7, sampled.value().a(0).get(0, 0), 1e-15);
        assertTrue(sampled.notes().stream().anyMatch(note -> note.text().contains("'forward' was discretised")));
        assertFalse(sampled.notes().stream().anyMatch(Note::isWarning));
        Noted<Model> chained = line().stepTime(0.1)
                .model("a", integrator)
                .gain("k", 2)
                .model("b", integrator)
                .chain("u", "a", "k", "b", "y")
                .build(Progress.NONE);
        assertTrue(chained.notes().stream()
                .anyMatch(note -> note.isWarning() && note.text().contains("'a' to 'b'")));
        assertFault(line().model("a", integrator).delay("b", 1), "Set the time of the base step", "a");
    }

    @Test
    void namesTheBlocksAndTheStepOfASingularLoop() {
        Connection.Fault fault =
                loop(1e9, 2e-9, 3e-9, -1e-9).survey(Progress.NONE).faults().get(0);

        assertEquals(List.of("sum", "forward", "back"), fault.blocks());
        assertTrue(fault.message().contains("'sum', 'forward' and 'back' has no unique solution at step 2"));
    }

    @Test
    void judgesALoopWhateverItsUnits() {
        Noted<Model> scaled = loop(1e150, 1e-150).build(Progress.NONE);
        Noted<Model> delicate = loop(1, -1 + 1e-10).build(Progress.NONE);

        assertClose(0.5e150, scaled.value().d(0).get(0, 0), 1e-15);
        assertEquals(
                List.of(false), scaled.notes().stream().map(Note::isWarning).toList());
        assertTrue(delicate.notes().get(0).isWarning());
    }

    @Test
    void namesTheBlocksOfOtherFaults() {
        var random = new RandomSystems(4);
        Model one = model(random, 1, 1, 1);
        assertFault(line().sum("a", "++").gain("b", 1), "Input port 1 of block 'a' has no wire", "a");
        assertFault(line().gain("a", 1).gain("b", 1).chain("u", "b"), "has 2 wires", "b");
        assertFault(line().hold("a", 1009, 0).sampler("b", 1013, 0), "only after 1022117 steps", "a", "b");
        assertFault(
                line().model("a", one.toBuilder().timing(Timing.discrete(1)).build())
                        .model(
                                "b",
                                one.toBuilder()
                                        .timing(Timing.discrete(Math.sqrt(2)))
                                        .build()),
                "not multiples of one base step",
                "a",
                "b");
        assertEquals(2, new Connection().survey(Progress.NONE).faults().size());
    }

    @Test
    void stopsWhenCancelled() {
        var cancelled = new Progress() {
            @Override
            public void report(String task, double fraction) {}

            @Override
            public boolean isCancelled() {
                return true;
            }
        };

        assertThrows(CancellationException.class, () -> loop(1, 1).build(cancelled));
    }

    private static Connection line() {
        return new Connection().input("u").output("y");
    }

    private static Connection loop(double forward, double... back) {
        return line().sum("sum", "+-")
                .gain("forward", forward)
                .gain("back", back)
                .chain("u", "sum", "forward", "y")
                .chain("forward", "back")
                .wire("back", 0, "sum", 1);
    }

    private static void assertFault(Connection line, String words, String... blocks) {
        Connection.Fault fault =
                line.chain("u", "a", "b", "y").survey(Progress.NONE).faults().get(0);
        assertTrue(fault.message().contains(words), fault.message());
        assertEquals(List.of(blocks), fault.blocks());
    }

    private static Model model(RandomSystems random, int period, int inputs, int outputs) {
        return StoredModel.of(random.periodic(random.sizes(period, 1, 3), inputs, outputs, 0.5));
    }

    private static DMatrix scalar(double value) {
        return Matrix.diagonal(value).toEjml();
    }

    private static DMatrix sparse(Matrix matrix) {
        return DConvertMatrixStruct.convert(matrix.toEjml(), (DMatrixSparseCSC) null, 0);
    }

    /** Returns the matrix from all inputs to all outputs of the first steps. Any E must be invertible. */
    private static Matrix response(Model model) {
        int inputs = IntStream.range(0, HORIZON)
                .map(time -> model.inputs()[model.stepAt(time)])
                .sum();
        Matrix state = Matrix.zeros(model.orders()[0], inputs);
        var outputs = new ArrayList<Matrix>();
        int used = 0;
        for (int time = 0; time < HORIZON; time++) {
            StoredStep step = StoredModel.of(model).step(model.stepAt(time));
            Matrix input =
                    Matrix.identity(inputs).rowRange(used, used + step.b().columns());
            used += input.rows();
            outputs.add(step.c().times(state).plus(step.d().times(input)));
            state = step.a().times(state).plus(step.b().times(input));
            state = step.e() == null ? state : Lu.of(step.e().dense()).solve(state);
        }
        return Matrix.above(outputs);
    }
}
