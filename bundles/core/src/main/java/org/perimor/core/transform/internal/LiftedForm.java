package org.perimor.core.transform.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.internal.Memory;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.Step;

/**
 * One step that does the work of many, from their stacked inputs to their stacked outputs: {@code A = Phi(K, 0)},
 * {@code B_j = Phi(K, j + 1) B_j}, {@code C_i = C_i Phi(i, 0)}, and {@code D_ij = C_i Phi(i, j + 1) B_j} below the
 * diagonal.
 *
 * <p>Cost: {@code O(K n^2 (n + K m))}. Source: Farhood, Beck and Dullerud (2005), section 3.1.
 */
public final class LiftedForm {
    /** Lifting, and unlifting or writing the result, hold about this many copies of it. */
    private static final int COPIES = 4;

    /** The most entries of a Java array. */
    private static final double MAX_ENTRIES = Integer.MAX_VALUE - 8;

    private LiftedForm() {}

    /** Returns the steps of one period from step {@code at} on. */
    public static <T> List<T> periodFrom(List<T> period, int at) {
        var rotated = new ArrayList<>(period);
        Collections.rotate(rotated, -at);
        return rotated;
    }

    /** Refuses if the lifted form of a model's periodic part, or of its finite horizon, does not fit into memory. */
    public static void requireFits(Model model, String advice) {
        int first = model.period() == 0 ? 0 : model.transientSteps();
        double order = Arrays.stream(model.orders()).skip(first).max().orElse(0);
        double inputs =
                Arrays.stream(model.inputs()).skip(first).asDoubleStream().sum();
        double outputs =
                Arrays.stream(model.outputs()).skip(first).asDoubleStream().sum();
        double entries = (order + outputs) * (order + inputs);
        String task = "Lifting " + (model.steps() - first) + " steps";
        if (entries > MAX_ENTRIES) {
            throw new RefusalException(
                    RefusalException.Kind.LIMIT,
                    "%s gives a %.0f-by-%.0f matrix of %.3g GB, which is too large to hold in memory. %s",
                    task,
                    order + outputs,
                    order + inputs,
                    entries * Double.BYTES / (1L << 30),
                    advice);
        }
        Memory.require(COPIES * entries, task, advice);
    }

    /** Returns the one step that does the work of these. */
    public static Step of(List<Step> steps, Progress progress) {
        int order = steps.get(0).order();
        int inputs = steps.stream().mapToInt(Step::inputs).sum();
        int outputs = steps.stream().mapToInt(Step::outputs).sum();
        Matrix c = Matrix.zeros(outputs, order);
        Matrix d = Matrix.zeros(outputs, inputs);
        Matrix a = Matrix.identity(order);
        Matrix b = Matrix.zeros(order, 0);
        int row = 0;
        for (int k = 0; k < steps.size(); k++) {
            progress.report("Lifting", (double) k / steps.size());
            Step step = steps.get(k);
            step.c().times(a).copyInto(c, row, 0);
            step.c().times(b).beside(step.d()).copyInto(d, row, 0);
            a = step.a().times(a);
            b = step.a().times(b).beside(step.b());
            row += step.outputs();
        }
        return new Step(a, b, c, d);
    }
}
