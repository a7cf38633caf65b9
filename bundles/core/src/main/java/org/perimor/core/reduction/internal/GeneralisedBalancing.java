package org.perimor.core.reduction.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.perimor.core.bound.Bounds;
import org.perimor.core.bound.internal.TailSum;
import org.perimor.core.bound.internal.TimeVaryingBound;
import org.perimor.core.gramian.internal.Balancing;
import org.perimor.core.gramian.internal.Gramians;
import org.perimor.core.gramian.internal.TimeVaryingGramians;
import org.perimor.core.internal.Work;
import org.perimor.core.model.internal.Realization;

/**
 * The balancing of a stable model, with or without a transient, and what its values prove about a cut.
 *
 * <p>Generalised Gramians prove no lower bound. That comes from the exact ones: no model with {@code r} states at some
 * time has an error below that time's Hankel singular value {@code r + 1}, whether in the first steps or in the limit.
 */
final class GeneralisedBalancing {
    private final Balancing balancing;
    private final List<double[]> values;
    private final int transientSteps;
    private final List<double[]> firstValues;
    private final List<double[]> limitValues;

    GeneralisedBalancing(Realization system, Work work) {
        transientSteps = system.transientSteps();
        var gramians = transientSteps == 0 ? null : new TimeVaryingGramians(system, work);
        balancing = Balancing.of(gramians == null ? Gramians.of(system, work) : gramians.generalised(work), work);
        values = balancing.values();
        if (gramians == null || system.period() == 0) {
            firstValues = values;
            limitValues = List.of();
        } else {
            firstValues = Balancing.of(gramians.exact(), work).values();
            limitValues = Balancing.of(gramians.periodic(), work).values();
        }
    }

    Balancing balancing() {
        return balancing;
    }

    List<double[]> values() {
        return values;
    }

    /** Returns the bounds of truncating to these orders. */
    Bounds bounds(int[] orders) {
        if (transientSteps == 0) {
            return TailSum.of(values, orders);
        }
        Bounds best = new TimeVaryingBound(values, orders, transientSteps).best();
        double lower =
                Math.max(largestDropped(firstValues, orders, 0), largestDropped(limitValues, orders, transientSteps));
        return new Bounds(Math.min(lower, best.upper()), best.upper(), false, best.source(), best.terms());
    }

    private static double largestDropped(List<double[]> values, int[] orders, int firstStep) {
        return IntStream.range(0, values.size())
                .filter(k -> orders[firstStep + k] < values.get(k).length)
                .mapToDouble(k -> values.get(k)[orders[firstStep + k]])
                .max()
                .orElse(0);
    }
}
