package org.perimor.core.reduction.internal.squareroot;

import org.perimor.core.Progress;
import org.perimor.core.reduction.Problem;
import org.perimor.core.reduction.ReductionMethod;
import org.perimor.core.reduction.Truncation;

/** Square-root balanced truncation. */
public final class BalancedMethod implements ReductionMethod {

    @Override
    public String id() {
        return "balanced";
    }

    @Override
    public String label() {
        return "Balanced truncation";
    }

    @Override
    public String description() {
        return "The usual choice. Keeps the states that carry most from the inputs to the outputs, at each step.";
    }

    @Override
    public Truncation analyse(Problem problem, Progress progress) {
        return Truncation.balanced(problem, problem.gramians(progress), problem.bound(progress), progress);
    }
}
