package org.perimor.core.analysis.internal.parts;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.perimor.core.Options;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.analysis.internal.check.Check;
import org.perimor.core.analysis.internal.check.DirectResponse;
import org.perimor.core.analysis.internal.descriptor.DescriptorSplit;
import org.perimor.core.analysis.internal.norm.Peak;
import org.perimor.core.gramian.internal.GramianFactors;
import org.perimor.core.gramian.internal.StablePart;
import org.perimor.core.internal.Work;
import org.perimor.core.model.Projections;
import org.perimor.core.model.internal.Projection;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.transform.internal.Difference;
import org.perimor.core.transform.internal.StabilityRule;
import org.perimor.core.transform.internal.StateScaling;
import org.perimor.core.transform.internal.UnstablePart;

/**
 * A model taken apart into what can be reduced and what must be kept: a stable, causal part in well-scaled states, the
 * unstable and marginal modes, and the noncausal part of a descriptor model. It also puts them together again.
 *
 * <p>The parts are a copy, so they are {@linkplain CheckedSeparation checked} against the given model. What is left of
 * the mismatch is the least error that a result can claim.
 */
public final class Parts {

    private final CausalPart causal;

    private final CheckedSeparation chosen;
    private final Optional<UnstablePart> unstable;
    private final int hiddenModes;

    private Parts(CausalPart causal, double leastSize, boolean mayChangeStates, Options options, Work work) {
        this.causal = causal;
        chosen = CheckedSeparation.of(causal, options.get(StabilityRule.MARGIN), leastSize, mayChangeStates, work);
        work.addAll(chosen.notes());
        Separation lean = chosen.lean(causal, work);
        unstable = lean.unstable();
        hiddenModes = chosen.parts().keptModes() - lean.keptModes();
    }

    /** Takes apart a model in discrete time, or a time-invariant one. */
    public static Parts of(StoredModel model, Options options, Work work) {
        return new Parts(CausalPart.of(model, options, work), 0, true, options, work);
    }

    /**
     * Does the same for the first model less the second. Unstable modes that both have cancel. Each model is split
     * alone for that, since rounding would blur two copies of a chain of integrators beyond telling.
     */
    public static Parts ofDifference(StoredModel first, StoredModel second, Options options, Work work) {
        List<StoredModel> both = Difference.aligned(first, second);
        Parts one = of(both.get(0), options, work);
        Parts other = of(both.get(1), options, work);
        boolean cancels = one.unstableOrder() == other.unstableOrder()
                && (one.unstableOrder() == 0
                        || one.chosen.agrees(
                                one.unstable().orElseThrow().kept(),
                                other.chosen,
                                other.unstable().orElseThrow().kept(),
                                work));
        StoredModel difference = Difference.of(one.separated(!cancels), other.separated(!cancels));
        double size = Math.max(one.stable().largestValue(), other.stable().largestValue());
        return new Parts(CausalPart.of(difference, options, work), size, true, options, work);
    }

    private StoredModel separated(boolean withKept) {
        Realization own = stable().system();
        return unstable.isEmpty() ? model() : assembleCausal(withKept ? withKept(own) : own);
    }

    /** Takes a model that is a stable part already, and keeps its states. */
    public static Parts ofStable(StoredModel model, Options options, Work work) {
        var parts = new Parts(
                new CausalPart(model, Optional.empty(), StateScaling.none(), model.realization()),
                0,
                false,
                options,
                work);
        if (parts.unstable.isPresent()) {
            throw new RefusalException(Kind.MODEL, "A method takes a stable model. Reduce this one through Reducer.");
        }
        return parts;
    }

    /** Returns the parts of a model without {@code E} that has this one's gains, the noncausal part's included. */
    public Parts withNoncausalGains(Options options, Work work) {
        return descriptor()
                .filter(split -> split.index() > 0 && !split.isImproper())
                .map(split -> of(StoredModel.of(split.normEquivalent(withKept(stable().system()))), options, work))
                .orElse(this);
    }

    /** Returns whether the response grows without limit with the frequency. */
    public boolean isImproper() {
        return descriptor().filter(DescriptorSplit::isImproper).isPresent();
    }

    /** Returns the causal part in scaled states, before it was split. */
    public Realization scaled() {
        return causal.scaled();
    }

    public StoredModel model() {
        return causal.model();
    }

    public Optional<DescriptorSplit> descriptor() {
        return causal.descriptor();
    }

    /** Returns the unstable and marginal modes that take part in the response, if there are any. */
    public Optional<UnstablePart> unstable() {
        return unstable.filter(part -> !part.modes().isEmpty());
    }

    public int unstableOrder() {
        return unstable.map(part -> part.modes().size()).orElse(0);
    }

    /** Gives notice of the unstable and marginal modes that take no part in the response, and so are in neither part.
     */
    public Parts noteHiddenModes(Work work) {
        if (hiddenModes > 0) {
            work.notice(
                    "Left out as unreachable or unobservable to rounding: %d of the %s.",
                    hiddenModes, chosen.parts().unstable().orElseThrow().describe());
        }
        return this;
    }

    /** Returns the size of {@code C B} below which a stable mode may be an artefact of the split. */
    public double leakage() {
        return chosen.parts().leakage(causal.scaled());
    }

    public StablePart stable() {
        return chosen.parts().stable();
    }

    /** Returns about how far rounding alone takes a reduction from the given model. */
    public double mismatch() {
        return CheckedSeparation.UNPROBED * chosen.mismatch().absolute();
    }

    /** Warns if a model that should have the response of the given one has not. */
    public void warnIfChanged(StoredModel same, Work work) {
        var response = new DirectResponse(same, DirectResponse.Solves.DENSE);
        Check.Mismatch change = chosen.check().mismatch(response, response, work);
        if (change.relative()
                > Math.max(
                        Check.ACCURACY,
                        CheckedSeparation.UNPROBED * chosen.mismatch().relative())) {
            work.warn("Direct solves find that the response has changed, by %.1e of its size.", change.relative());
        }
    }

    /** Returns the induced norm of the stable part, as direct solves with the given matrices confirm it. */
    public Peak norm(Work work) {
        Realization nothing = stable().system()
                .truncated(new int[model().steps()])
                .map((k, step) -> step.withD(step.d().scaled(0)));
        return chosen.distance("norm", nothing, assemble(nothing), work);
    }

    /** Returns the same of the difference that another stable part makes. It is infinite if that is not stable. */
    public Peak error(Realization newStable, Work work) {
        return chosen.distance("error", newStable, assemble(newStable), work);
    }

    /** Returns the states that the unstable modes take at each step. */
    public int[] keptOrders() {
        return unstable.map(part -> part.kept().orders()).orElseGet(() -> new int[model().steps()]);
    }

    /** Returns the model with another stable part, whose states come before the unstable ones. */
    public StoredModel assemble(Realization newStable) {
        return assembleCausal(withKept(newStable));
    }

    /** Returns the model with another causal part. */
    public StoredModel assembleCausal(Realization newCausal) {
        return causal.assemble(newCausal);
    }

    private Realization withKept(Realization newStable) {
        return unstable.map(part -> newStable.plus(part.kept())).orElse(newStable);
    }

    /** Returns the projections from the model to what {@link #assemble} makes of a projected stable part. */
    public Optional<Projections> extend(Projection onStable) {
        Optional<Projection> onCausal = unstable.isEmpty()
                ? Optional.of(onStable)
                : unstable.get().onKept().map(unstable.get().onStable().then(onStable)::and);
        return onCausal.map(this::restore)
                .map(own -> descriptor().map(split -> split.extend(own)).orElse(own));
    }

    private Projection restore(Projection inner) {
        return causal.scaling()
                .restore(chosen.parts().states().map(outer -> outer.then(inner)).orElse(inner));
    }

    /** Returns the traces of the stable part's Gramians in the model's own states, summed over the steps. */
    public double[] traces(GramianFactors factors) {
        GramianFactors own = factors.moved(pairs -> restore(
                        unstable.map(part -> part.onStable().then(pairs)).orElse(pairs)))
                .moved(pairs -> descriptor()
                        .map(split -> split.causalProjection().then(pairs))
                        .orElse(pairs));
        return Stream.of(own.reachability(), own.observability())
                .mapToDouble(side ->
                        side.stream().mapToDouble(factor -> factor.dot(factor)).sum())
                .toArray();
    }
}
