package org.perimor.core.reduction.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.perimor.core.Options;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.analysis.internal.Measure;
import org.perimor.core.internal.Work;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.reduction.Approximation;
import org.perimor.core.reduction.Gauge;
import org.perimor.core.reduction.Reducer;
import org.perimor.core.reduction.Reduction;
import org.perimor.core.reduction.ReductionMethod;
import org.perimor.core.reduction.Truncation;

/** A model that goes to a sparse method as it is stored. */
record SparseSubject(
        StoredModel model,
        Truncation truncation,
        Measure measure,
        @Nullable SteadyState steadyState) implements Subject {
    static SparseSubject of(StoredModel model, ReductionMethod method, Options options, Work work) {
        if (options.get(Reducer.SCALE_CHANNELS)) {
            throw new RefusalException(
                    Kind.ARGUMENT,
                    "%s needs a dense method. Reduce with --method %s to a few hundred states first, and then reduce"
                            + " that model with %1$s.",
                    Reducer.SCALE_CHANNELS,
                    method.id());
        }
        Truncation truncation = method.analyse(model, options, work);
        Gauge gauge = truncation.gauge().orElseThrow(() -> new IllegalStateException("a sparse method needs a gauge"));
        return new SparseSubject(
                model,
                truncation,
                GaugeMeasure.of(gauge),
                options.get(Reducer.MATCH_DC) ? SteadyState.ofSparse(model, work) : null);
    }

    @Override
    public List<double[]> values() {
        return truncation.values();
    }

    @Override
    public int[] keptOrders() {
        return new int[model.steps()];
    }

    @Override
    public int unstableOrder() {
        return 0;
    }

    @Override
    public double rounding() {
        return 0;
    }

    @Override
    public boolean correctsCuts() {
        return steadyState != null;
    }

    @Override
    public Cut cut(int[] limits, Work work) {
        Approximation part = truncation.truncate(limits, work);
        return steadyState == null ? new Cut(part, 0) : steadyState.match(part, work);
    }

    @Override
    public Approximation finish(Approximation part) {
        Model named = part.model().toBuilder()
                .timing(model.timing())
                .names(model.names().withoutStates())
                .build();
        return new Approximation(named, part.projections(), part.figures(), part.notes());
    }

    @Override
    public List<Reduction.OutputError> errorByOutput(Model part, Work work) {
        return List.of();
    }
}
