package org.perimor.core.reduction.internal;

import java.util.Arrays;
import java.util.List;
import org.perimor.core.bound.Bounds;
import org.perimor.core.bound.internal.TailSum;
import org.perimor.core.bound.internal.timevarying.TimeVaryingBound;
import org.perimor.core.reduction.ErrorBound;
import org.perimor.core.reduction.Figure;

/**
 * What the values of the Gramians prove about a cut, with or without a transient.
 *
 * <p>Generalised Gramians prove no lower bound. That comes from the exact ones: no model with {@code r} states at some
 * time has an error below that time's Hankel singular value {@code r + 1}, whether in the first steps or in the limit.
 *
 * @param firstValues the exact values from step 0 on, as far as they are known
 * @param limitValues those of the periodic part alone, likewise
 */
record BalancedBound(int transientSteps, List<double[]> firstValues, List<double[]> limitValues) implements ErrorBound {
    @Override
    public Bounds of(List<double[]> values, int[] orders) {
        Bounds best = transientSteps == 0
                ? TailSum.of(values, orders)
                : new TimeVaryingBound(values, orders, transientSteps).best();
        double lower = Math.max(
                TailSum.of(firstValues, orders).lower(),
                TailSum.of(limitValues, Arrays.copyOfRange(orders, transientSteps, orders.length))
                        .lower());
        return new Bounds(Math.min(lower, best.upper()), best.upper(), false, best.source(), best.terms());
    }

    @Override
    public List<Figure> figures(List<double[]> values, int[] orders) {
        if (transientSteps == 0) {
            return List.of();
        }
        var bound = new TimeVaryingBound(values, orders, transientSteps);
        return List.of(
                new Figure(
                        "intervalsErrorBound",
                        "Bound by intervals alone",
                        bound.byIntervals().upper()),
                new Figure(
                        "groupsErrorBound",
                        "Bound by groups alone",
                        bound.byGroups().upper()));
    }
}
