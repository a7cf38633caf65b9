package org.perimor.core.transform.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.perimor.core.Progress;
import org.perimor.core.internal.Parallel;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Qr;
import org.perimor.core.linalg.internal.Tolerances;
import org.perimor.core.linalg.internal.Triangular;
import org.perimor.core.linalg.internal.Vectors;
import org.perimor.core.model.internal.Projection;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;

/**
 * Finds the kept modes that no input reaches or no output sees. Each cluster of equal modes gets a rank test of its
 * own, so neither their number nor their distance from each other blurs it, as it does the Hankel singular values of
 * a system that is shifted to stability.
 */
public final class HiddenModes {
    /** The share of {@code B} and {@code C} that a split may leave on modes which have none of them in theory. */
    public static final double LEAKAGE = 1e-12;

    private HiddenModes() {}

    /**
     * Returns the projection of the kept modes on those that are not hidden.
     *
     * @param whole a periodic system in scaled states, whose entries the rounding errors are relative to
     * @param onKept its projection on the kept modes
     * @param kept their system
     */
    public static Projection without(Realization whole, Projection onKept, Realization kept, Progress progress) {
        double noise = Tolerances.ROUNDING * whole.largest(Step::a);
        Realization driven = withUnitInputs(whole, onKept, kept);
        Realization dual = whole.dual();
        Projection onDual = onKept.dual();
        Realization seen = withUnitInputs(dual, onDual, kept.dual());
        return ModeClusters.of(kept, noise, progress).stream()
                .map(cluster -> reached(driven, cluster, onKept, whole, progress))
                .map(cluster ->
                        reached(seen, cluster.dual(), onDual, dual, progress).dual())
                .reduce(Projection::and)
                .orElseThrow();
    }

    /** Returns the kept system with inputs that each drive the whole one equally hard, whatever their units. */
    private static Realization withUnitInputs(Realization whole, Projection onKept, Realization kept) {
        var lengths = new double[Arrays.stream(whole.sizes(Step::inputs)).max().orElseThrow()];
        for (Step step : whole.steps()) {
            double[] own = step.b().columnNorms();
            IntStream.range(0, own.length).forEach(j -> lengths[j] = Math.max(lengths[j], own[j]));
        }
        return whole.map((k, step) -> new Step(
                kept.step(k).a(),
                whole.after(k, onKept.lefts())
                        .times(step.b())
                        .scaledColumns(Vectors.reciprocals(Arrays.copyOf(lengths, step.inputs()))),
                Matrix.zeros(0, kept.step(k).order()),
                Matrix.zeros(0, step.inputs())));
    }

    /**
     * Tests a cluster in states that are orthonormal combinations of the whole system's, where rounding has one size.
     */
    private static Projection reached(
            Realization kept, Projection cluster, Projection onKept, Realization whole, Progress progress) {
        List<Matrix> triangles = Parallel.map(
                kept.length(),
                k -> Qr.triangle(
                        cluster.lefts().get(k).times(onKept.lefts().get(k)).transposed()));
        Projection even = cluster.then(new Projection(
                triangles.stream()
                        .map(r -> Triangular.solveTransposed(r, Matrix.identity(r.rows())))
                        .toList(),
                triangles.stream().map(Matrix::transposed).toList()));
        return even.then(ReachableStates.of(
                even.apply(kept),
                LEAKAGE,
                k -> Tolerances.BACKWARD_ERROR * whole.step(k).a().norm(),
                Matrix.ROOT_EPSILON,
                progress));
    }
}
