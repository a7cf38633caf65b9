package org.perimor.core.gramian.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Failures;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;

/**
 * The exact Gramians of a system with a transient or a finite horizon, from a zero state. Cost: {@code O(n^3)} a step.
 */
public final class TransientGramians {
    private TransientGramians() {}

    /** Returns the factors over the transient and the first period, from those of the periodic part alone. */
    static GramianFactors of(Realization system, GramianFactors periodic, Work work) {
        var reachability =
                new ArrayList<>(List.of(Matrix.zeros(0, system.step(0).order())));
        for (int k = 0; k + 1 < system.length(); k++) {
            work.report("Reachability from a zero state", (double) k / system.length());
            reachability.add(Failures.requireFinite(Factors.forward(reachability.get(k), system.step(k))));
        }
        var observability = new ArrayDeque<>(periodic.observability());
        for (int k = system.transientSteps() - 1; k >= 0; k--) {
            work.report("Observability over the transient", 1 - (double) k / system.transientSteps());
            Matrix later = observability.isEmpty() ? Matrix.zeros(0, 0) : observability.getFirst();
            observability.addFirst(Failures.requireFinite(Factors.backward(later, system.step(k))));
        }
        return new GramianFactors(reachability, List.copyOf(observability));
    }

    /**
     * Returns the periodic part with further inputs at its last step, which reach all that the transient has reached.
     */
    public static Realization drivenTail(Realization system) {
        Matrix factor = Matrix.zeros(0, system.step(0).order());
        for (Step step : system.steps().subList(0, system.transientSteps())) {
            factor = Factors.forward(factor, step);
        }
        Matrix reached = factor.transposed();
        return system.tail()
                .map((k, step) -> k + 1 < system.period()
                        ? step
                        : new Step(
                                step.a(),
                                step.b().beside(reached),
                                step.c(),
                                step.d().beside(Matrix.zeros(step.outputs(), reached.columns()))));
    }
}
