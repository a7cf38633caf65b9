package org.perimor.core.analysis.internal;

import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.perimor.core.Options;
import org.perimor.core.analysis.Overview;
import org.perimor.core.analysis.internal.descriptor.DescriptorSplit;
import org.perimor.core.gramian.internal.GramianFactors;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.Projections;
import org.perimor.core.model.internal.Projection;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.transform.internal.StateScaling;
import org.perimor.core.transform.internal.UnstablePart;

/**
 * A model taken apart into what can be reduced and what must be kept: a stable, causal part in well-scaled states, the
 * unstable and marginal modes, and the noncausal part of a descriptor model. It also puts them together again.
 */
public final class Parts {
    private final StoredModel model;
    private final @Nullable DescriptorSplit descriptor;
    private final StateScaling scaling;
    private final @Nullable UnstablePart unstable;
    private final StablePart stable;

    private Parts(StoredModel model, Options options, Work work) {
        this.model = model;
        descriptor = model.isDescriptor() ? DescriptorSplit.of(model, options, work) : null;
        Realization causal = descriptor == null ? model.realization() : descriptor.causal();
        scaling = StateScaling.of(causal, work);
        Realization scaled = scaling.apply(causal);
        double margin = options.get(Overview.MARGIN);
        Optional<StablePart> whole = StablePart.ifStable(scaled, margin, work);
        unstable = whole.isPresent() ? null : split(scaled, margin, work);
        Realization rest = unstable == null ? scaled : unstable.stable();
        stable = whole.orElseGet(() -> StablePart.of(rest, work));
    }

    private static @Nullable UnstablePart split(Realization system, double margin, Work work) {
        UnstablePart split = UnstablePart.of(system, margin, work);
        return split.modes().isEmpty() ? null : split;
    }

    /** Takes apart a model that has been through {@link Intake}. */
    public static Parts of(StoredModel model, Options options, Work work) {
        return new Parts(model, options, work);
    }

    /** Returns the parts of a model without {@code E} that has this one's gains, the noncausal part's included. */
    public Parts withNoncausalGains(Options options, Work work) {
        return descriptor == null || descriptor.index() == 0
                ? this
                : of(StoredModel.of(descriptor.normEquivalent()), options, work);
    }

    /** Returns whether the response grows without limit with the frequency. */
    public boolean isImproper() {
        return descriptor != null && descriptor.isImproper();
    }

    public StoredModel model() {
        return model;
    }

    public Optional<DescriptorSplit> descriptor() {
        return Optional.ofNullable(descriptor);
    }

    public Optional<UnstablePart> unstable() {
        return Optional.ofNullable(unstable);
    }

    public StablePart stable() {
        return stable;
    }

    /** Returns the states that the unstable modes take at each step. */
    public int[] keptOrders() {
        return unstable == null ? new int[model.steps()] : unstable.kept().orders();
    }

    /** Returns the model with another stable part, whose states come before the unstable ones. */
    public StoredModel assemble(Realization newStable) {
        return assembleCausal(unstable == null ? newStable : newStable.plus(unstable.kept()));
    }

    /** Returns the model with another causal part. */
    public StoredModel assembleCausal(Realization causal) {
        return descriptor == null ? model.with(causal) : descriptor.assemble(causal);
    }

    /** Returns the projections from the model to what {@link #assemble} makes of a projected stable part. */
    public Optional<Projections> extend(Projection onStable) {
        return extend(onStable, UnaryOperator.identity());
    }

    /** Returns the same, where the unstable modes were projected further too. */
    public Optional<Projections> extend(Projection onStable, UnaryOperator<Projection> furtherOnKept) {
        Optional<Projection> onScaled = unstable == null
                ? Optional.of(onStable)
                : unstable.onKept().map(furtherOnKept).map(unstable.onStable().then(onStable)::and);
        return onScaled.map(scaling::restore).map(causal -> descriptor == null ? causal : descriptor.extend(causal));
    }

    /** Returns the traces of the stable part's Gramians in the model's own states, summed over the steps. */
    public double[] traces(GramianFactors factors) {
        Projection pairs = new Projection(
                factors.observability(),
                factors.reachability().stream().map(Matrix::transposed).toList());
        pairs = unstable == null ? pairs : unstable.onStable().then(pairs);
        pairs = scaling.restore(pairs);
        pairs = descriptor == null ? pairs : descriptor.causalProjection().then(pairs);
        return Stream.of(pairs.rights(), pairs.lefts())
                .mapToDouble(side ->
                        side.stream().mapToDouble(factor -> factor.dot(factor)).sum())
                .toArray();
    }
}
