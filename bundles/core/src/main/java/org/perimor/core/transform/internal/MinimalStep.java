package org.perimor.core.transform.internal;

import java.util.List;
import org.perimor.core.Progress;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Vectors;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;

/**
 * Removes the states of a time-invariant step that are unreachable or unobservable up to rounding, by growing an
 * orthonormal basis of the Krylov space of {@code (A, B)}, and then of {@code (A', C')}. It needs no stability, and
 * leaves a minimal step as it is.
 *
 * <p>Cost: {@code O(n^3)}.
 */
public final class MinimalStep {
    private static final double LEAST_TOLERANCE = 4 * Matrix.EPSILON;

    private MinimalStep() {}

    public static Step of(Step step, double tolerance, Progress progress) {
        Realization system = Realization.periodic(List.of(step));
        Realization reachable = reachable(StateScaling.of(system, progress).apply(system), tolerance, progress);
        Step minimal = reachable(reachable.dual(), tolerance, progress).dual().step(0);
        return minimal.order() < step.order() ? minimal : step;
    }

    private static Realization reachable(Realization system, double tolerance, Progress progress) {
        double noise = Math.max(tolerance, LEAST_TOLERANCE);
        Realization unit = system.map((k, step) -> new Step(
                step.a(), step.b().scaledColumns(Vectors.reciprocals(step.b().columnNorms())), step.c(), step.d()));
        return ReachableStates.of(unit, noise, k -> noise * system.largest(Step::a), 0, progress)
                .apply(system);
    }
}
