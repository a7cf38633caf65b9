package org.perimor.core.reduction.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.perimor.core.Options;
import org.perimor.core.analysis.internal.Measure;
import org.perimor.core.analysis.internal.StablePart;
import org.perimor.core.analysis.internal.norm.MeanSquares;
import org.perimor.core.analysis.internal.parts.InducedMeasure;
import org.perimor.core.analysis.internal.parts.Parts;
import org.perimor.core.gramian.internal.Balancing;
import org.perimor.core.gramian.internal.Monodromy;
import org.perimor.core.internal.Work;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.Projection;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.reduction.Approximation;
import org.perimor.core.reduction.Reducer;
import org.perimor.core.reduction.Reduction;
import org.perimor.core.reduction.ReductionMethod;
import org.perimor.core.reduction.Truncation;

/** A model of which a dense method sees the stable, causal part alone. */
final class DenseSubject implements Subject {
    private final StoredModel model;
    private final Parts unscaled;
    private final Parts parts;
    private final ChannelScaling channels;
    private final StablePart stable;
    private final Truncation truncation;
    private final Measure measure;
    private final @Nullable SteadyState steadyState;

    DenseSubject(StoredModel model, ReductionMethod method, Options options, Work work) {
        this.model = model;
        unscaled = Parts.of(model, options, work);
        boolean scalesChannels = options.get(Reducer.SCALE_CHANNELS);
        channels = scalesChannels ? ChannelScaling.of(unscaled.stable(), work) : ChannelScaling.NONE;
        parts = (scalesChannels ? Parts.of(channels.apply(model), options, work) : unscaled).noteHiddenModes(work);
        stable = parts.stable();
        parts.unstable()
                .ifPresent(unstable -> work.notice(
                        "Kept exactly: %s. The norm and the error are those of the stable part.", unstable.describe()));
        if (parts.isImproper()) {
            work.notice("The response grows without limit with the frequency. That part is kept exactly, and the norm"
                    + " is that of the rest.");
        }
        if (parts.stable().largestValue() == 0 && parts.stable().system().maxOrder() > 0) {
            work.notice("No stable state is both driven by an input and seen by an output, so none is needed.");
        }

        if (!scalesChannels) {
            ChannelScaling.warnOfDominance(stable, model.names(), work);
        }

        StoredModel part = model.with(stable.system());
        truncation = method instanceof BalancingMethod balancing
                ? balancing.analyse(part, stable::balancing, work)
                : method.analyse(part, options, work);
        measure = truncation.gauge().map(GaugeMeasure::of).orElseGet(() -> new InducedMeasure(parts, options));
        steadyState = options.get(Reducer.MATCH_DC)
                ? SteadyState.ofDense(stable.system(), method instanceof BalancingMethod, work)
                : null;
    }

    @Override
    public StoredModel model() {
        return model;
    }

    @Override
    public Truncation truncation() {
        return truncation;
    }

    @Override
    public Measure measure() {
        return measure;
    }

    @Override
    public List<double[]> values() {
        return Balancing.padded(truncation.values(), stable.system().orders());
    }

    @Override
    public int[] keptOrders() {
        return parts.keptOrders();
    }

    @Override
    public int unstableOrder() {
        return parts.unstable().map(unstable -> unstable.modes().size()).orElse(0);
    }

    @Override
    public double rounding() {
        return stable.sensitivity() + parts.mismatch();
    }

    @Override
    public boolean correctsCuts() {
        return steadyState != null;
    }

    @Override
    public Cut cut(int[] limits, Work work) {
        Approximation part = truncation.truncate(limits, work);
        StoredModel reduced = StoredModel.of(part.model());
        if (reduced.transientSteps() != model().transientSteps()
                || !Arrays.equals(reduced.inputs(), model().inputs())
                || !Arrays.equals(reduced.outputs(), model().outputs())) {
            throw new IllegalStateException("its model has other steps or channels than the original");
        }
        Cut cut = steadyState == null ? new Cut(part, 0) : steadyState.match(part, work);
        Realization system = StoredModel.of(cut.part().model()).realization();
        if (!Monodromy.isStable(system, work)) {
            work.warn("The reduced model is not stable. That can happen where the cut parts equal Hankel singular"
                    + " values, or lies among those that are mere rounding. Choose another order.");
        }
        return cut;
    }

    @Override
    public Approximation finish(Approximation part) {
        return new Approximation(
                channels.undo(parts.assemble(StoredModel.of(part.model()).realization())),
                part.projections().map(Projection::of).flatMap(parts::extend),
                part.figures(),
                part.notes());
    }

    @Override
    public List<Reduction.OutputError> errorByOutput(Model part, Work work) {
        if (Arrays.stream(model().outputs()).distinct().count() > 1) {
            return List.of();
        }
        Realization difference = channels.undo(
                        StoredModel.of(stable.minus(StoredModel.of(part).realization(), work)))
                .realization();
        double[] errors = MeanSquares.byOutput(StablePart.of(difference, work));
        double[] norms = MeanSquares.byOutput(unscaled.stable());
        return IntStream.range(0, norms.length)
                .mapToObj(i -> new Reduction.OutputError(i, errors[i], norms[i]))
                .toList();
    }
}
