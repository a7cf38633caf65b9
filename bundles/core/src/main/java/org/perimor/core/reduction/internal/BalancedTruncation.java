package org.perimor.core.reduction.internal;

import java.util.List;
import org.perimor.core.Note;
import org.perimor.core.Progress;
import org.perimor.core.bound.Bounds;
import org.perimor.core.bound.internal.TailSum;
import org.perimor.core.gramian.internal.Balancing;
import org.perimor.core.model.internal.Projection;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.reduction.Approximation;
import org.perimor.core.reduction.Truncation;

/** Truncation of a periodic or time-invariant system to the states with the largest Hankel singular values. */
record BalancedTruncation(StoredModel model, Balancing balancing, boolean isBalancingFree, List<Note> notes)
        implements Truncation {
    @Override
    public List<double[]> values() {
        return balancing.values();
    }

    @Override
    public int[] orders(int[] limits) {
        return balancing.clip(limits);
    }

    @Override
    public Bounds bounds(int[] limits) {
        return TailSum.of(values(), orders(limits));
    }

    @Override
    public Approximation truncate(int[] limits, Progress progress) {
        Projection projection =
                isBalancingFree ? balancing.balancingFree(orders(limits)) : balancing.squareRoot(orders(limits));
        return Approximation.of(model.with(projection.apply(model.realization())), projection);
    }
}
