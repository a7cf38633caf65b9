package org.perimor.core.reduction.internal;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.perimor.core.Note;
import org.perimor.core.Progress;
import org.perimor.core.bound.Bounds;
import org.perimor.core.model.Model;
import org.perimor.core.model.Projections;
import org.perimor.core.reduction.Analysis;
import org.perimor.core.reduction.Approximation;
import org.perimor.core.reduction.Figure;
import org.perimor.core.reduction.Reduction;
import org.perimor.core.reduction.Target;

/** The one {@link Reduction}. */
record Result(
        Analysis analysis,
        Target target,
        Approximation whole,
        int[] orders,
        Bounds bounds,
        @Nullable Measurement measured,
        boolean isEstimate,
        Function<Progress, List<OutputError>> outputErrors,
        double seconds,
        List<Note> notes)
        implements Reduction {
    @Override
    public Model model() {
        return whole.model();
    }

    @Override
    public int[] orders() {
        return orders.clone();
    }

    @Override
    public OptionalDouble error() {
        return measured == null
                ? OptionalDouble.empty()
                : OptionalDouble.of(measured.error().norm());
    }

    @Override
    public OptionalDouble peakFrequency() {
        return measured == null ? OptionalDouble.empty() : measured.error().cycles(whole.model());
    }

    @Override
    public OptionalDouble norm() {
        return measured == null ? OptionalDouble.empty() : OptionalDouble.of(measured.norm());
    }

    @Override
    public List<OutputError> errorByOutput(Progress progress) {
        return error().orElse(0) == Double.POSITIVE_INFINITY ? List.of() : outputErrors.apply(progress);
    }

    @Override
    public Optional<Projections> projections() {
        return whole.projections();
    }

    @Override
    public List<Figure> figures() {
        return whole.figures();
    }
}
