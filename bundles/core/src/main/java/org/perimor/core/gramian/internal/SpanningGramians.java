package org.perimor.core.gramian.internal;

import java.util.ArrayList;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;

/**
 * Gramians whose ranges are exactly the reachable and the observable states, as a minimal realization needs them. After
 * a transient, what that has reached counts as one more input in every period.
 */
public final class SpanningGramians {
    private SpanningGramians() {}

    public static GramianFactors of(Realization system, Work work) {
        int start = system.transientSteps();
        if (start == 0) {
            return Gramians.of(system, work);
        }
        GramianFactors exact = TimeVaryingGramians.exact(system, work);
        if (system.period() == 0) {
            return exact;
        }
        var reachability = new ArrayList<>(exact.reachability().subList(0, start));
        reachability.addAll(Gramians.of(drivenTail(system), work).reachability());
        return new GramianFactors(reachability, exact.observability());
    }

    /** Returns the periodic part with those further inputs, which act at its last step and come after all others. */
    public static Realization drivenTail(Realization system) {
        Matrix factor = Matrix.zeros(0, system.step(0).order());
        for (Step step : system.steps().subList(0, system.transientSteps())) {
            factor = Factors.forward(factor, step);
        }
        Matrix reached = factor.transposed();
        return system.transientSteps() == 0
                ? system
                : system.tail()
                        .map((k, step) -> k + 1 < system.period()
                                ? step
                                : new Step(
                                        step.a(),
                                        step.b().beside(reached),
                                        step.c(),
                                        step.d().beside(Matrix.zeros(step.outputs(), reached.columns()))));
    }
}
