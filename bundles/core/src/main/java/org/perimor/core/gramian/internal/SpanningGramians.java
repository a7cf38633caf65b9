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
        Matrix reached = exact.reachability().get(start).transposed();
        Realization tail = system.tail()
                .map((k, step) -> k + 1 < system.period()
                        ? step
                        : new Step(
                                step.a(),
                                step.b().beside(reached),
                                step.c(),
                                step.d().beside(Matrix.zeros(step.outputs(), reached.columns()))));
        var reachability = new ArrayList<>(exact.reachability().subList(0, start));
        reachability.addAll(Gramians.of(tail, work).reachability());
        return new GramianFactors(reachability, exact.observability());
    }
}
