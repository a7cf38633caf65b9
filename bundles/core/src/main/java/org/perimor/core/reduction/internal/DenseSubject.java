package org.perimor.core.reduction.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.analysis.internal.MeanSquares;
import org.perimor.core.analysis.internal.Parts;
import org.perimor.core.analysis.internal.StablePart;
import org.perimor.core.gramian.internal.Balancing;
import org.perimor.core.gramian.internal.Monodromy;
import org.perimor.core.internal.Work;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.Projection;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.reduction.Approximation;
import org.perimor.core.reduction.Gauge;
import org.perimor.core.reduction.Reducer;
import org.perimor.core.reduction.Reduction;
import org.perimor.core.reduction.ReductionMethod;
import org.perimor.core.reduction.Truncation;
import org.perimor.core.transform.internal.Bilinear;

/** A model of which a dense method sees the stable, causal part alone. */
final class DenseSubject implements Subject {
    private final Parts parts;
    private final ChannelScaling channels;
    private final StablePart stable;
    private final Truncation truncation;
    private final Gauge gauge;
    private final @Nullable SteadyState steadyState;
    private final double rounding;

    DenseSubject(StoredModel model, ReductionMethod method, Options options, Work work) {
        parts = Parts.of(model, options, work);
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
        boolean scalesChannels = options.get(Reducer.SCALE_CHANNELS);
        channels = scalesChannels ? ChannelScaling.of(parts.stable(), work) : ChannelScaling.NONE;
        stable = scalesChannels ? StablePart.of(channels.apply(parts.stable().system()), work) : parts.stable();
        if (!scalesChannels) {
            ChannelScaling.warnOfDominance(stable, model.names(), work);
        }
        stable.warnOfStiffness(work);
        rounding = stable.sensitivity();

        StoredModel part = model.with(stable.system());
        truncation = method instanceof BalancingMethod balancing
                ? balancing.analyse(part, stable::balancing, work)
                : method.analyse(part, options, work);
        boolean addsNoncausal = !parts.isImproper() && !scalesChannels;
        gauge = truncation
                .gauge()
                .orElseGet(() -> new ExactGauge(
                        stable,
                        inner -> addsNoncausal
                                ? parts.withNoncausalGains(options, inner).stable()
                                : stable));
        steadyState = options.get(Reducer.MATCH_DC)
                ? SteadyState.ofDense(stable.system(), method instanceof BalancingMethod)
                : null;
    }

    /** Measures in the induced norm. The model's own norm counts its noncausal part in, which no cut changes. */
    private record ExactGauge(StablePart stable, Function<Work, StablePart> whole) implements Gauge {
        @Override
        public boolean isEstimate() {
            return false;
        }

        @Override
        public double norm(Progress progress) {
            var work = new Work(progress);
            return whole.apply(work).norm(work);
        }

        @Override
        public double error(Model reduced, Progress progress) {
            return stable.distance(StoredModel.of(reduced).realization(), new Work(progress));
        }

        @Override
        public boolean isWithin(Model reduced, double level, Progress progress) {
            return stable.isWithin(StoredModel.of(reduced).realization(), level, new Work(progress));
        }
    }

    @Override
    public StoredModel model() {
        return parts.model();
    }

    @Override
    public Truncation truncation() {
        return truncation;
    }

    @Override
    public Gauge gauge() {
        return gauge;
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
        return rounding;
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
        Cut cut = steadyState == null ? new Cut(part, 0) : steadyState.match(part);
        Realization system = StoredModel.of(cut.part().model()).realization();
        if (system.period() > 0
                && !Monodromy.decays(Bilinear.imageOf(system.tail()).steps(), work)) {
            work.warn("The reduced model is not stable. That can happen where the cut parts equal Hankel singular"
                    + " values, or lies among those that are mere rounding. Choose another order.");
        }
        return cut;
    }

    @Override
    public Approximation finish(Approximation part) {
        return new Approximation(
                parts.assemble(inOwnUnits(part.model())),
                part.projections().map(Projection::of).flatMap(parts::extend),
                part.figures(),
                part.notes());
    }

    private Realization inOwnUnits(Model part) {
        return channels.undo(StoredModel.of(part).realization());
    }

    @Override
    public List<Reduction.OutputError> errorByOutput(Model part, Work work) {
        if (Arrays.stream(model().outputs()).distinct().count() > 1) {
            return List.of();
        }
        Realization difference = channels.undo(stable.minus(StoredModel.of(part).realization(), work));
        double[] errors = MeanSquares.byOutput(StablePart.of(difference, work));
        double[] norms = MeanSquares.byOutput(parts.stable());
        return IntStream.range(0, norms.length)
                .mapToObj(i -> new Reduction.OutputError(i, errors[i], norms[i]))
                .toList();
    }
}
