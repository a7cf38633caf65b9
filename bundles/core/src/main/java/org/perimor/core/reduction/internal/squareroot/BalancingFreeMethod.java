package org.perimor.core.reduction.internal.squareroot;

import org.perimor.core.Progress;
import org.perimor.core.reduction.Problem;
import org.perimor.core.reduction.ReductionMethod;
import org.perimor.core.reduction.Truncation;

/** Square-root truncation with well-conditioned projections in place of balancing ones. */
public final class BalancingFreeMethod implements ReductionMethod {

    @Override
    public String id() {
        return "balancing-free";
    }

    @Override
    public String label() {
        return "Balancing-free truncation";
    }

    @Override
    public String description() {
        return "The response of balanced truncation, by well-conditioned projections. For models far from balanced.";
    }

    @Override
    public Truncation analyse(Problem problem, Progress progress) {
        return Truncation.balancingFree(problem, problem.gramians(progress), problem.bound(progress), progress);
    }
}
