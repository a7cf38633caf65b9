package org.perimor.core.analysis.internal.parts;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.Supplier;
import org.perimor.core.Note;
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
import org.perimor.core.gramian.internal.StablePart;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.Multiplier;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.transform.internal.StabilitySplit;
import org.perimor.core.transform.internal.StateScaling;

/**
 * A separation as it compares with the given model. The fast route is tried first, and the careful one on a miss.
 *
 * @param notes those that arose on its route
 */
record CheckedSeparation(Separation parts, KeptModes kept, Check check, Check.Mismatch mismatch, List<Note> notes) {
    /** A few probes do not meet the worst mismatch, which is taken to be up to this many times theirs. */
    static final double UNPROBED = 4;

    /**
     * Returns the better attempt.
     *
     * @param leastSize that of the models that a difference was taken of, which its rounding errors are relative to
     */
    static CheckedSeparation of(
            CausalPart causal, double margin, double leastSize, boolean mayChangeStates, Work work) {
        var given = new DirectResponse(causal.model(), DirectResponse.Solves.DENSE);
        Function<Boolean, CheckedSeparation> attempt = isCareful -> {
            var own = new Work(work);
            Separation parts =
                    isCareful ? Separation.careful(causal, margin, own) : Separation.fast(causal, margin, own);
            return checked(
                    parts, causal, given, Math.max(leastSize, parts.stable().largestValue()), own);
        };
        DoublePredicate goesOn = doubt -> mayChangeStates && TriangularStates.isWorthwhile(causal.scaled(), doubt);
        CheckedSeparation fast = null;
        try {
            fast = attempt.apply(false);
            CheckedSeparation careful = goesOn.test(fast.doubt()) ? attempt.apply(true) : fast;
            // Which modes are stable is for the careful route to say.
            return fast.parts.keptModes() == careful.parts.keptModes() && fast.doubt() < careful.doubt()
                    ? fast
                    : careful;
        } catch (RefusalException e) {
            if (e.kind() != Kind.NUMERICAL || !goesOn.test(1)) {
                throw e;
            }
            return fast == null ? attempt.apply(true) : fast;
        }
    }

    private static CheckedSeparation checked(
            Separation parts, CausalPart causal, DirectResponse given, double size, Work work) {
        var probes = new ArrayList<Probe>();
        KeptModes kept = KeptModes.NONE;
        if (causal.model().period() > 0) {
            Realization steady = parts.stable().steady().balanced(work);
            kept = keptModes(parts, causal, steady, work);
            probes.addAll(Probe.few(steady, kept, work));
        }
        if (causal.model().transientSteps() > 0) {
            probes.add(Probe.fromRest(causal.model()));
        }
        var check = new Check(given, probes, size, work);
        // A difference that has lost half its digits is measured as it is, since balancing would lose the rest.
        boolean isBalanced = parts.stable().largestValue() >= Matrix.ROOT_EPSILON * size;
        double residual = isBalanced ? parts.stable().steady().balancedResidual(size, work) : 0;
        Check.Mismatch mismatch =
                parts.mismatch(causal, check, isBalanced, work).or(new Check.Mismatch(residual * size, residual));
        if (mismatch.relative() > Check.ACCURACY) {
            work.warn(
                    "In other states, rounding moves the response of this model by about %.1e, which is %.1e of it."
                            + " No figure can be relied on beyond that.",
                    mismatch.absolute(), mismatch.relative());
        }
        return new CheckedSeparation(parts, kept, check, mismatch, work.notes());
    }

    private static KeptModes keptModes(Separation parts, CausalPart causal, Realization steady, Work work) {
        boolean isContinuous = steady.isContinuous();
        Realization period = causal.scaled().tail();
        double rate = isContinuous
                ? period.largest(Step::a)
                : StateScaling.rates(period)
                        .map(step -> Math.min(1, period.length() * step.a().norm()))
                        .orElse(1.0);
        double speed = rate > 0 ? rate : 1;
        boolean hasConstraints =
                isContinuous && causal.descriptor().map(DescriptorSplit::index).orElse(0) > 0;
        List<Multiplier> kept = parts.split().map(StabilitySplit::kept).orElse(List.of());
        return KeptModes.of(
                kept.stream().map(mode -> Exponent.of(mode, isContinuous)).toList(),
                kept.isEmpty() ? List.of() : LiftedResponse.of(steady, work).exponents(),
                speed,
                hasConstraints ? speed : Double.MAX_VALUE);
    }

    /** Kept modes are known less well than the probes show, which stay clear of them. */
    private double doubt() {
        boolean hasRoundedModes = parts.keptModes() > 0 && parts.states().isEmpty();
        return Math.max(mismatch.relative(), hasRoundedModes ? Matrix.ROOT_EPSILON / 2 : 0);
    }

    /**
     * Returns the separation without its hidden modes, if direct solves confirm that the response does without them.
     */
    Separation lean(CausalPart causal, Work work) {
        Separation lean = parts.withoutHiddenModes(causal.scaled(), work);
        return lean.keptModes() < parts.keptModes() && isRounding(lean.mismatch(causal, check, true, work), 0)
                ? lean
                : parts;
    }

    /** Returns whether the kept systems of this and of another separation respond alike. */
    boolean agrees(Realization mine, CheckedSeparation other, Realization theirs, Work work) {
        DirectResponse response = DirectResponse.of(theirs);
        return isRounding(
                check.on(DirectResponse.of(mine), work).mismatch(response, response, work), other.mismatch.relative());
    }

    private boolean isRounding(Check.Mismatch found, double otherMismatch) {
        return found.relative()
                <= Math.min(Check.ACCURACY, Matrix.ROOT_EPSILON + UNPROBED * (mismatch.relative() + otherMismatch));
    }

    /**
     * Returns the induced norm of the difference that another stable part makes, which the whole model is given with.
     */
    Peak distance(String figure, Realization newStable, StoredModel whole, Work work) {
        StablePart stable = parts.stable();
        Peak peak = InducedNorm.of(StandIn.minus(stable, newStable, work), stable.noise(), work);
        if (Double.isInfinite(peak.norm())) {
            return peak;
        }
        var other = new DirectResponse(whole, DirectResponse.Solves.DENSE);
        var probe = new Probe(peak.frequency(), peak.input());
        Optional<DirectResponse.Outputs> atPeak = Optional.empty();
        if (peak.hasInput()) {
            boolean isClear = kept.isClear(peak.frequency());
            atPeak = Optional.of(probe.on(isClear ? check.given() : DirectResponse.of(stable.system()), work)
                    .minus(probe.on(isClear ? other : DirectResponse.of(newStable), work)));
        }
        Supplier<List<Probe>> more = () ->
                whole.period() == 0 ? List.of() : Probe.many(stable.steady().balanced(work), kept, work);
        return check.confirm(figure, peak, atPeak, other, more, work);
    }
}
