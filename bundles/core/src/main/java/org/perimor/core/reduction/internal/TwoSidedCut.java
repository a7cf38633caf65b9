package org.perimor.core.reduction.internal;

import java.util.List;
import org.perimor.core.bound.Bounds;
import org.perimor.core.bound.internal.TailSum;
import org.perimor.core.bound.internal.TimeVaryingBound;
import org.perimor.core.gramian.internal.Balancing;
import org.perimor.core.gramian.internal.lowrank.SparseSystem;
import org.perimor.core.model.internal.Projection;

/** Square-root balanced truncation on the low-rank factors. */
final class TwoSidedCut implements LowRankCut {
    private final Balancing balancing;
    private final SparseSystem system;

    TwoSidedCut(Balancing balancing, SparseSystem system) {
        this.balancing = balancing;
        this.system = system;
    }

    @Override
    public int[] clip(int[] limits) {
        return balancing.clip(limits);
    }

    @Override
    public Bounds bounds(int[] orders) {
        int transientSteps = system.model().transientSteps();
        List<double[]> values = balancing.values();
        if (transientSteps == 0) {
            return TailSum.of(values, orders);
        }
        // The values of the periodic part come from a raised Gramian, and give no lower bound.
        double lower = TailSum.of(values.subList(0, transientSteps), orders).lower();
        Bounds best = new TimeVaryingBound(values, orders, transientSteps).best();
        return new Bounds(lower, best.upper(), true, best.source(), best.terms());
    }

    @Override
    public Projection projection(int[] orders) {
        return balancing.squareRoot(orders);
    }
}
