package org.perimor.core.reduction.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.analysis.internal.norm.MeanSquares;
import org.perimor.core.analysis.internal.norm.StandIn;
import org.perimor.core.analysis.internal.parts.InducedMeasure;
import org.perimor.core.analysis.internal.parts.Parts;
import org.perimor.core.bound.internal.timevarying.GeneralisedGramians;
import org.perimor.core.gramian.internal.Balancing;
import org.perimor.core.gramian.internal.StablePart;
import org.perimor.core.internal.Lazy;
import org.perimor.core.internal.Work;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.Projection;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.reduction.Approximation;
import org.perimor.core.reduction.ErrorBound;
import org.perimor.core.reduction.Gauge;
import org.perimor.core.reduction.Gramians;
import org.perimor.core.reduction.Reduction;

/** A model of which a dense method sees the stable, causal part alone. */
final class DenseProblem extends PosedProblem {
    private final Parts parts;
    private final ChannelScaling channels;
    private final StablePart inOwnUnits;
    private final StoredModel model;
    private final Lazy<Balancing> balancing;
    private final double sensitivity;

    private DenseProblem(Model given, Parts unscaled, ChannelScaling channels, Options options, Work work) {
        super(given, unscaled.model(), options);
        this.channels = channels;
        parts = channels.equals(ChannelScaling.NONE) ? unscaled : Parts.of(channels.apply(whole()), options, work);
        inOwnUnits = unscaled.stable();
        StablePart stable = parts.stable();
        model = whole().with(stable.system());
        balancing = new Lazy<>(own -> GeneralisedGramians.of(stable, own));
        sensitivity = stable.sensitivity();
    }

    static DenseProblem of(Model given, StoredModel whole, Options options, Work work) {
        Parts parts = Parts.of(whole, options, work).noteHiddenModes(work);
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
        if (options.get(ReductionOptions.SCALE_CHANNELS)) {
            return new DenseProblem(given, parts, ChannelScaling.of(parts.stable(), work), options, work);
        }
        ChannelScaling.warnOfDominance(parts.stable(), whole.names(), work);
        return new DenseProblem(given, parts, ChannelScaling.NONE, options, work);
    }

    static DenseProblem ofStable(StoredModel model, Options options, Work work) {
        return new DenseProblem(model, Parts.ofStable(model, options, work), ChannelScaling.NONE, options, work);
    }

    @Override
    public StoredModel model() {
        return model;
    }

    @Override
    public Gramians gramians(Progress progress) {
        Balancing own = balancing.get(Work.of(progress));
        return new StoredGramians(own.factors(), Optional.of(own));
    }

    @Override
    public ErrorBound bound(Progress progress) {
        boolean hasLimit = model.transientSteps() > 0 && model.period() > 0;
        return new BalancedBound(
                model.transientSteps(),
                parts.stable().balancing().values(),
                hasLimit ? parts.stable().steady().balancing().values() : List.of());
    }

    @Override
    public Gauge measure() {
        return new MeasureGauge(new Lazy<>(work -> new InducedMeasure(parts, options())), false);
    }

    @Override
    Approximation project(Projection projection, Work work) {
        return Approximation.of(model.with(projection.apply(parts.stable().system())), projection);
    }

    @Override
    Approximation finish(Approximation part) {
        return new Approximation(
                channels.undo(parts.assemble(StoredModel.of(part.model()).realization())),
                part.projections().map(Projection::of).flatMap(parts::extend),
                part.figures(),
                part.notes());
    }

    @Override
    int[] keptOrders() {
        return parts.keptOrders();
    }

    @Override
    int unstableOrder() {
        return parts.unstableOrder();
    }

    @Override
    double mismatch() {
        return parts.mismatch();
    }

    @Override
    double sensitivity() {
        return sensitivity;
    }

    @Override
    List<Reduction.OutputError> errorByOutput(StoredModel part, Work work) {
        if (Arrays.stream(model.outputs()).distinct().count() > 1) {
            return List.of();
        }
        StoredModel difference = channels.undo(StoredModel.of(StandIn.minus(parts.stable(), part.realization(), work)));
        double[] errors = MeanSquares.byOutput(StablePart.of(difference.realization(), work));
        double[] norms = MeanSquares.byOutput(inOwnUnits);
        return IntStream.range(0, norms.length)
                .mapToObj(i -> new Reduction.OutputError(i, errors[i], norms[i]))
                .toList();
    }
}
