package org.perimor.core.analysis.internal.parts;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.perimor.core.Note;
import org.perimor.core.Options;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.analysis.internal.check.Check;
import org.perimor.core.analysis.internal.check.DirectResponse;
import org.perimor.core.analysis.internal.check.KeptModes;
import org.perimor.core.analysis.internal.check.Probe;
import org.perimor.core.analysis.internal.descriptor.DescriptorSplit;
import org.perimor.core.analysis.internal.norm.Exponent;
import org.perimor.core.analysis.internal.norm.InducedNorm;
import org.perimor.core.analysis.internal.norm.LiftedResponse;
import org.perimor.core.analysis.internal.norm.Peak;
import org.perimor.core.analysis.internal.norm.StandIn;
import org.perimor.core.gramian.internal.GramianFactors;
import org.perimor.core.gramian.internal.StablePart;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.Projections;
import org.perimor.core.model.internal.Projection;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.transform.internal.Difference;
import org.perimor.core.transform.internal.StabilityRule;
import org.perimor.core.transform.internal.StateScaling;
import org.perimor.core.transform.internal.UnstablePart;

/**
 * A model taken apart into what can be reduced and what must be kept: a stable, causal part in well-scaled states, the
 * unstable and marginal modes, and the noncausal part of a descriptor model. It also puts them together again.
 *
 * <p>The parts are a copy, so they are {@linkplain Check checked} against the given model once they are balanced. On a
 * miss the careful route starts afresh. What is left of the mismatch is the least error that a result can claim.
 */
public final class Parts {
    /** A few probes do not meet the worst mismatch, which is taken to be up to this many times theirs. */
    private static final double UNPROBED = 4;

    private final CausalPart causal;

    /** What a difference has been taken of. Its rounding errors are relative to that. */
    private final double leastSize;

    private final DirectResponse given;
    private final Attempt chosen;
    private final Optional<UnstablePart> unstable;
    private final int hiddenModes;

    /** A separation as it compares with the given model, and the notes that it would bring with it. */
    private record Attempt(Separation parts, KeptModes kept, Check check, Check.Mismatch mismatch, List<Note> notes) {
        /** Kept modes are known less well than the probes show, which stay clear of them. */
        double doubt() {
            return Math.max(
                    mismatch.relative(),
                    parts.keptModes() > 0 && parts.states().isEmpty() ? Matrix.ROOT_EPSILON / 2 : 0);
        }
    }

    private Parts(CausalPart causal, double leastSize, boolean mayChangeStates, Options options, Work work) {
        this.causal = causal;
        this.leastSize = leastSize;
        given = new DirectResponse(causal.model(), DirectResponse.Solves.DENSE);
        chosen = best(options.get(StabilityRule.MARGIN), mayChangeStates, work);
        work.addAll(chosen.notes);
        Separation lean = chosen.parts.withoutHiddenModes(causal.scaled(), work);
        boolean isLean = lean.keptModes() < chosen.parts.keptModes()
                && lean.mismatch(causal, chosen.check, work).relative()
                        <= Math.min(Check.ACCURACY, 2 * chosen.mismatch.relative() + Matrix.ROOT_EPSILON);
        unstable = (isLean ? lean : chosen.parts).unstable();
        hiddenModes = isLean ? chosen.parts.keptModes() - lean.keptModes() : 0;
        if (chosen.mismatch.relative() > Check.ACCURACY) {
            work.warn(
                    "In other states, rounding moves the response of this model by about %.1e, which is %.1e of it."
                            + " No figure can be relied on beyond that.",
                    chosen.mismatch.absolute(), chosen.mismatch.relative());
        }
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
        List<Parts> both = Difference.aligned(first, second).stream()
                .map(model -> of(model, options, work))
                .toList();
        boolean cancels = both.get(0).keepsSameAs(both.get(1), work);
        List<StoredModel> left = both.stream()
                .map(parts -> parts.unstable.isEmpty()
                        ? parts.model()
                        : cancels
                                ? parts.assembleCausal(parts.stable().system())
                                : parts.assemble(parts.stable().system()))
                .toList();
        double size = Math.max(
                both.get(0).stable().largestValue(), both.get(1).stable().largestValue());
        return new Parts(
                CausalPart.of(Difference.of(left.get(0), left.get(1)), options, work), size, true, options, work);
    }

    private boolean keepsSameAs(Parts other, Work work) {
        if (unstable().isEmpty() || other.unstable().isEmpty()) {
            return unstable().isEmpty() && other.unstable().isEmpty();
        }
        UnstablePart mine = unstable().orElseThrow();
        UnstablePart theirs = other.unstable().orElseThrow();
        DirectResponse response = DirectResponse.of(theirs.kept());
        double allowed =
                Matrix.ROOT_EPSILON + UNPROBED * (chosen.mismatch.relative() + other.chosen.mismatch.relative());
        return mine.modes().size() == theirs.modes().size()
                && chosen.check
                                .on(DirectResponse.of(mine.kept()), work)
                                .mismatch(response, response, work)
                                .relative()
                        <= allowed;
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

    private Attempt best(double margin, boolean mayChangeStates, Work work) {
        var attempts = new ArrayList<Attempt>();
        RefusalException failure = null;
        List<Function<Work, Separation>> routes =
                List.of(own -> Separation.fast(causal, margin, own), own -> Separation.careful(causal, margin, own));
        for (Function<Work, Separation> route : routes) {
            try {
                attempts.add(attempt(route, new Work(work)));
            } catch (RefusalException e) {
                if (e.kind() != Kind.NUMERICAL) {
                    throw e;
                }
                failure = e;
            }
            if (!mayChangeStates
                    || !TriangularStates.isWorthwhile(
                            causal.scaled(),
                            attempts.isEmpty() ? 1 : attempts.get(0).doubt())) {
                break;
            }
        }
        if (attempts.isEmpty()) {
            throw Objects.requireNonNull(failure);
        }
        Attempt first = attempts.get(0);
        Attempt last = attempts.get(attempts.size() - 1);
        // Which modes are stable is for the careful route to say.
        boolean isFirst = first.parts.keptModes() == last.parts.keptModes() && first.doubt() < last.doubt();
        return isFirst ? first : last;
    }

    private Attempt attempt(Function<Work, Separation> route, Work work) {
        Separation parts = route.apply(work);
        var probes = new ArrayList<Probe>();
        KeptModes kept = KeptModes.NONE;
        if (model().period() > 0) {
            Realization steady = parts.stable().steady().balanced(work);
            kept = keptModes(parts, steady, work);
            probes.addAll(Probe.few(steady, kept, work));
        }
        if (model().transientSteps() > 0) {
            probes.add(Probe.fromRest(model()));
        }
        double size = Math.max(leastSize, parts.stable().largestValue());
        var check = new Check(given, probes, size, work);
        double residual = parts.stable().steady().balancedResidual(size, work);
        return new Attempt(
                parts,
                kept,
                check,
                parts.mismatch(causal, check, work).or(new Check.Mismatch(residual * size, residual)),
                work.notes());
    }

    private KeptModes keptModes(Separation parts, Realization steady, Work work) {
        boolean isContinuous = steady.isContinuous();
        Realization period = causal.scaled().tail();
        double rate = isContinuous
                ? period.largest(Step::a)
                : StateScaling.rates(period)
                        .map(step -> Math.min(1, period.length() * step.a().norm()))
                        .orElse(1.0);
        double speed = rate > 0 ? rate : 1;
        boolean hasConstraints =
                isContinuous && descriptor().filter(split -> split.index() > 0).isPresent();
        return KeptModes.of(
                parts.split().stream()
                        .flatMap(split -> split.kept().stream())
                        .map(mode -> Exponent.of(mode, isContinuous))
                        .toList(),
                parts.keptModes() == 0
                        ? List.of()
                        : LiftedResponse.of(steady, work).exponents(),
                speed,
                hasConstraints ? speed : Double.MAX_VALUE);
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

    /**
     * Gives notice of the unstable and marginal modes that take no part in the response, and so are in neither part.
     */
    public Parts noteHiddenModes(Work work) {
        if (hiddenModes > 0) {
            work.notice(
                    "Left out as unreachable or unobservable to rounding: %d of the %s.",
                    hiddenModes, chosen.parts.unstable().orElseThrow().describe());
        }
        return this;
    }

    /** Returns the size of {@code C B} below which a stable mode may be an artefact of the split. */
    public double leakage() {
        return chosen.parts.leakage(causal.scaled());
    }

    public StablePart stable() {
        return chosen.parts.stable();
    }

    /** Returns about how far rounding alone takes a reduction from the given model. */
    public double mismatch() {
        return UNPROBED * chosen.mismatch.absolute();
    }

    /** Warns if a model that should have the response of the given one has not. */
    public void warnIfChanged(StoredModel same, Work work) {
        var response = new DirectResponse(same, DirectResponse.Solves.DENSE);
        Check.Mismatch change = chosen.check.mismatch(response, response, work);
        if (change.relative() > Math.max(Check.ACCURACY, UNPROBED * chosen.mismatch.relative())) {
            work.warn("Direct solves find that the response has changed, by %.1e of its size.", change.relative());
        }
    }

    /** Returns the induced norm of the stable part, as direct solves with the given matrices confirm it. */
    public Peak norm(Work work) {
        Realization nothing = stable().system()
                .truncated(new int[model().steps()])
                .map((k, step) -> step.withD(step.d().scaled(0)));
        return confirmed("norm", nothing, work);
    }

    /** Returns the same of the difference that another stable part makes. It is infinite if that is not stable. */
    public Peak error(Realization newStable, Work work) {
        return confirmed("error", newStable, work);
    }

    private Peak confirmed(String figure, Realization newStable, Work work) {
        Peak peak = InducedNorm.of(StandIn.minus(stable(), newStable, work), stable().noise(), work);
        if (Double.isInfinite(peak.norm())) {
            return peak;
        }
        var other = new DirectResponse(assemble(newStable), DirectResponse.Solves.DENSE);
        Optional<DirectResponse.Outputs> atPeak = Optional.of(peak)
                .filter(Peak::hasInput)
                .map(found -> {
                    var probe = new Probe(found.frequency(), found.input());
                    return chosen.kept.isClear(found.frequency())
                            ? probe.on(given, work).minus(probe.on(other, work))
                            : probe.on(DirectResponse.of(stable().system()), work)
                                    .minus(probe.on(DirectResponse.of(newStable), work));
                });
        return chosen.check.confirm(
                figure,
                peak,
                atPeak,
                other,
                () -> model().period() == 0
                        ? List.of()
                        : Probe.many(stable().steady().balanced(work), chosen.kept, work),
                work);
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
                .restore(chosen.parts.states().map(outer -> outer.then(inner)).orElse(inner));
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
