package org.perimor.core.reduction.internal;

import java.util.List;
import java.util.Optional;
import org.perimor.core.Note;
import org.perimor.core.Progress;
import org.perimor.core.bound.Bounds;
import org.perimor.core.bound.internal.TimeVaryingBound;
import org.perimor.core.gramian.internal.Balancing;
import org.perimor.core.gramian.internal.TimeVaryingGramians;
import org.perimor.core.internal.Work;
import org.perimor.core.model.internal.Projection;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.reduction.Approximation;
import org.perimor.core.reduction.Figure;
import org.perimor.core.reduction.Truncation;

/**
 * Balanced truncation of a model with a transient or a finite horizon, on the generalised Gramians of least trace.
 *
 * <p>Cost: that of {@link TimeVaryingGramians}, and one SVD a step. Source: Farhood and Dullerud (2006), Theorem 7.
 */
public final class TimeVaryingTruncation implements Truncation {
    private final StoredModel model;
    private final Realization system;
    private final boolean balancingFree;
    private final GeneralisedBalancing analysis;
    private final List<Note> notes;

    private TimeVaryingTruncation(StoredModel model, boolean balancingFree, Work work) {
        this.model = model;
        this.balancingFree = balancingFree;
        system = model.realization();
        analysis = new GeneralisedBalancing(system, work);
        notes = work.notes();
    }

    /** Analyses a model whose periodic part, if it has one, is stable. */
    public static TimeVaryingTruncation of(StoredModel model, boolean balancingFree, Work work) {
        return new TimeVaryingTruncation(model, balancingFree, work);
    }

    @Override
    public List<double[]> values() {
        return analysis.values();
    }

    @Override
    public int[] orders(int[] limits) {
        return analysis.balancing().clip(limits);
    }

    @Override
    public Bounds bounds(int[] limits) {
        return analysis.bounds(orders(limits));
    }

    @Override
    public Approximation truncate(int[] limits, Progress progress) {
        progress.checkCancelled();
        int[] orders = orders(limits);
        Balancing balancing = analysis.balancing();
        Projection projection = balancingFree ? balancing.balancingFree(orders) : balancing.squareRoot(orders);
        var bound = new TimeVaryingBound(values(), orders, system.transientSteps());
        List<Figure> figures = List.of(
                new Figure(
                        "intervalsErrorBound",
                        "Bound by intervals alone",
                        bound.byIntervals().upper()),
                new Figure(
                        "groupsErrorBound",
                        "Bound by groups alone",
                        bound.byGroups().upper()));
        return new Approximation(model.with(projection.apply(system)), Optional.of(projection), figures, List.of());
    }

    @Override
    public List<Note> notes() {
        return notes;
    }
}
