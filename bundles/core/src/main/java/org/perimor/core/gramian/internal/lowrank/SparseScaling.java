package org.perimor.core.gramian.internal.lowrank;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.perimor.core.linalg.internal.Operator;
import org.perimor.core.linalg.internal.SparseMatrix;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.model.internal.StoredStep;

/**
 * Powers of two that give each state about as much inflow as outflow, with {@code B} and {@code C} counted in.
 *
 * <p>A low-rank factor drops what is small, so units that lie far apart would make it drop states that matter. Where
 * the order does not change, all steps share one scaling. Cost: a few passes over the nonzeros. Source: Osborne (1960).
 */
final class SparseScaling {
    private static final int MOST_SWEEPS = 40;

    /** A milder scaling is not worth losing the symmetry or the contraction that the given coordinates may have. */
    private static final double LEAST_SPREAD = 256;

    /** A state moves only if its flows are this far apart, which the edge of a grid does not reach. */
    private static final double LEAST_IMBALANCE = 8;

    private final StoredModel model;
    private final boolean isShared;
    private final List<double[]> scales;
    private final List<double[]> inflows;
    private final List<double[]> outflows;

    private SparseScaling(StoredModel model) {
        this.model = model;
        isShared = hasOneOrder(model);
        scales = byStep(model);
        inflows = byStep(model);
        outflows = byStep(model);
        distinct(scales).forEach(scale -> Arrays.fill(scale, 1));
    }

    /** Returns the {@code d_k} with {@code x_k = diag(d_k) z_k}, or nothing if the model is best left as it is. */
    static Optional<List<double[]>> of(StoredModel model) {
        if (model.storedSteps().stream().map(StoredStep::e).anyMatch(e -> e != null && e.rows() != e.columns())) {
            return Optional.empty();
        }
        var scaling = new SparseScaling(model);
        boolean hasMoved = true;
        for (int sweep = 0; sweep < MOST_SWEEPS && hasMoved; sweep++) {
            hasMoved = scaling.sweep();
        }
        return scaling.isWorthwhile() ? Optional.of(scaling.scales) : Optional.empty();
    }

    /** Returns the step in the new coordinates. */
    static StoredStep apply(StoredStep step, double[] scales, double[] nextScales) {
        Operator e = step.e();
        return new StoredStep(
                SparseMatrix.of(step.a()).map((i, j, value) -> value * scales[j] / nextScales[i]),
                SparseMatrix.of(step.b()).map((i, j, value) -> value / nextScales[i]),
                SparseMatrix.of(step.c()).map((i, j, value) -> value * scales[j]),
                step.d(),
                e == null ? null : SparseMatrix.of(e).map((i, j, value) -> value * nextScales[j] / nextScales[i]));
    }

    /** Returns an array for the states of each step and of the end, which is one array if the order never changes. */
    private static List<double[]> byStep(StoredModel model) {
        int last = model.step(model.steps() - 1).a().rows();
        if (hasOneOrder(model)) {
            return Collections.nCopies(model.steps() + 1, new double[last]);
        }
        var arrays = new ArrayList<double[]>();
        Arrays.stream(model.orders()).forEach(order -> arrays.add(new double[order]));
        arrays.add(model.period() > 0 ? arrays.get(model.transientSteps()) : new double[last]);
        return arrays;
    }

    private static boolean hasOneOrder(StoredModel model) {
        int last = model.step(model.steps() - 1).a().rows();
        return Arrays.stream(model.orders()).allMatch(order -> order == last);
    }

    private List<double[]> distinct(List<double[]> byStep) {
        return byStep.subList(0, isShared ? 1 : model.steps());
    }

    /** Moves every state half of the way, since its neighbours move too. Returns whether any did. */
    private boolean sweep() {
        measureFlows();
        boolean hasMoved = false;
        for (int k = 0; k < distinct(scales).size(); k++) {
            double[] scale = scales.get(k);
            for (int i = 0; i < scale.length; i++) {
                double ratio = inflows.get(k)[i] / outflows.get(k)[i];
                if (ratio > 0 && Double.isFinite(ratio) && Math.max(ratio, 1 / ratio) > LEAST_IMBALANCE) {
                    scale[i] = Math.scalb(scale[i], (int) Math.round(Math.log(ratio) / Math.log(16)));
                    hasMoved = true;
                }
            }
        }
        return hasMoved;
    }

    private void measureFlows() {
        distinct(inflows).forEach(flow -> Arrays.fill(flow, 0));
        distinct(outflows).forEach(flow -> Arrays.fill(flow, 0));

        for (int k = 0; k < model.steps(); k++) {
            double[] from = scales.get(k);
            double[] to = equationScales(model.step(k), scales.get(k + 1));
            double[] in = inflows.get(k + 1);
            double[] out = outflows.get(k);
            SparseMatrix.of(model.step(k).a()).forEach((i, j, value) -> {
                double flow = isShared && i == j ? 0 : Math.abs(value) * from[j] / to[i];
                in[i] += flow;
                out[j] += flow;
            });
            SparseMatrix b = SparseMatrix.of(model.step(k).b());
            SparseMatrix c = SparseMatrix.of(model.step(k).c());
            b.forEach((i, j, value) -> in[i] += Math.abs(value) / to[i]);
            c.forEach((i, j, value) -> out[j] += Math.abs(value) * from[j]);
        }
    }

    /** Returns the scales of the next states times the size of each row of {@code E}, which stands in for solving. */
    private static double[] equationScales(StoredStep step, double[] nextScales) {
        Operator e = step.e();
        if (e == null) {
            return nextScales;
        }
        var sizes = new double[nextScales.length];
        SparseMatrix.of(e).forEach((i, j, value) -> sizes[i] = Math.max(sizes[i], Math.abs(value) * nextScales[j]));
        return sizes;
    }

    private boolean isWorthwhile() {
        return distinct(scales).stream()
                .map(scale -> Arrays.stream(scale).summaryStatistics())
                .anyMatch(range -> range.getMax() >= LEAST_SPREAD * range.getMin());
    }
}
