package org.perimor.contracts;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.analysis.Norms;
import org.perimor.core.bound.Bounds;
import org.perimor.core.model.Model;
import org.perimor.core.reduction.Analysis;
import org.perimor.core.reduction.Reducer;
import org.perimor.core.reduction.Reduction;
import org.perimor.core.reduction.ReductionMethod;
import org.perimor.core.reduction.Target;

/**
 * What every {@link ReductionMethod} owes. The method is run through {@link Reducer}, on small models of every shape.
 * Later releases may add tests.
 */
public abstract class MethodContract {
    private static final int ORDER = 2;

    /** What rounding, or an iteration's tolerance, may add to an error, as a share of the norm. */
    private static final double SLACK = 1e-6;

    /** For subclasses. */
    protected MethodContract() {}

    /** Returns the method to test. */
    protected abstract ReductionMethod method();

    /** Returns whether the method takes a model. It must refuse the others. By default it takes all. */
    protected boolean takes(Model model) {
        return true;
    }

    /** Returns the options to run the method with. */
    protected Options options() {
        return Options.NONE;
    }

    @Test
    void declaresItself() {
        ReductionMethod method = method();
        Obligations.assertDeclared(method, method.id(), method.label(), method.options());
        Obligations.assertNoneShadowed(method.options(), Reducer.OPTIONS);
        assertFalse(method.description().isBlank(), "There is a description");
    }

    @Test
    void takesSomeModelsAndRefusesTheRest() {
        assertTrue(Stream.of(Specimen.values()).map(Specimen::model).anyMatch(this::takes));
        for (Specimen specimen : Specimen.values()) {
            if (!takes(specimen.model())) {
                assertThrows(RefusalException.class, () -> analyse(specimen.model(), Progress.NONE), specimen.name());
            }
        }
    }

    @TestFactory
    Stream<DynamicTest> ranksTheStatesOfEveryStep() {
        return forEachModel(model -> {
            List<double[]> values = analyse(model, Progress.NONE).hankelValues();
            assertEquals(model.steps(), values.size());
            for (double[] step : values) {
                for (int i = 0; i < step.length; i++) {
                    double next = i + 1 < step.length ? step[i + 1] : 0;
                    assertTrue(Double.isFinite(step[i]) && step[i] >= next, "The values fall, and none is negative");
                }
            }
        });
    }

    @TestFactory
    Stream<DynamicTest> meetsTheOrderAndKeepsTheShape() {
        return forEachModel(model -> {
            Reduction reduction = analyse(model, Progress.NONE).reduce(Target.order(ORDER));
            Model small = reduction.model();
            IntSummaryStatistics orders = IntStream.of(reduction.orders()).summaryStatistics();
            assertTrue((method().takesOrders() ? orders.getMax() : orders.getMin()) <= ORDER, "The order is met");
            assertEquals(model.transientSteps(), small.transientSteps());
            assertEquals(model.timing(), small.timing());
            assertArrayEquals(model.inputs(), small.inputs());
            assertArrayEquals(model.outputs(), small.outputs());
        });
    }

    @TestFactory
    Stream<DynamicTest> staysStableAndWithinItsBounds() {
        return forEachModel(model -> {
            Analysis analysis = analyse(model, Progress.NONE);
            for (int order = 0; order <= 4; order++) {
                Reduction reduction = analysis.reduce(Target.order(order));
                Bounds bounds = reduction.bounds();
                double error = reduction.error().orElseThrow();
                double slack = SLACK * reduction.norm().orElseThrow();
                String figures = "At order %d the error is %s, with %s".formatted(order, error, bounds);
                assertTrue(Double.isFinite(error), figures);
                if (!bounds.isEstimate() && !reduction.isEstimate()) {
                    assertTrue(bounds.lower() - slack <= error && error <= bounds.upper() + slack, figures);
                }
            }
        });
    }

    @TestFactory
    Stream<DynamicTest> losesNothingAtFullOrder() {
        return forEachModel(model -> {
            int order = IntStream.of(model.orders()).max().orElseThrow();
            Model same =
                    analyse(model, Progress.NONE).reduce(Target.order(order)).model();
            double error =
                    Norms.ofDifference(model, same, Options.NONE, Progress.NONE).induced();
            assertEquals(
                    0,
                    error,
                    SLACK * Norms.of(model, Options.NONE, Progress.NONE).induced());
        });
    }

    @TestFactory
    Stream<DynamicTest> givesTheSameCutFromManyThreads() {
        return forEachModel(model -> {
            Analysis analysis = analyse(model, Progress.NONE);
            Model alone = analysis.reduce(Target.order(ORDER)).model();
            List<Model> together = IntStream.range(0, 4)
                    .parallel()
                    .mapToObj(i -> analysis.reduce(Target.order(ORDER + i % 2)).model())
                    .toList();
            for (int k = 0; k < model.steps(); k++) {
                Obligations.assertSameMatrix(alone.a(k), together.get(0).a(k), 1e-9, "A at step " + k);
                Obligations.assertSameMatrix(alone.a(k), together.get(2).a(k), 1e-9, "A at step " + k);
            }
        });
    }

    /** This calls the method directly, since {@link Reducer} would notice the cancellation first. */
    @Test
    void honoursCancellation() {
        Model model = Stream.of(Specimen.values())
                .map(Specimen::model)
                .filter(this::takes)
                .findFirst()
                .orElseThrow();
        assertThrows(CancellationException.class, () -> method().analyse(model, options(), Obligations.CANCELLED));
    }

    private Analysis analyse(Model model, Progress progress) {
        return Reducer.analyse(model, method(), options(), progress);
    }

    private Stream<DynamicTest> forEachModel(Consumer<Model> test) {
        return Stream.of(Specimen.values())
                .filter(specimen -> takes(specimen.model()))
                .map(specimen -> DynamicTest.dynamicTest(specimen.name(), () -> test.accept(specimen.model())));
    }
}
