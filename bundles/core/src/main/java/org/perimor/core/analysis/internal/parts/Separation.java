package org.perimor.core.analysis.internal.parts;

import java.util.Optional;
import java.util.stream.IntStream;
import org.perimor.core.analysis.internal.check.Check;
import org.perimor.core.analysis.internal.check.DirectResponse;
import org.perimor.core.gramian.internal.StablePart;
import org.perimor.core.gramian.internal.TransientGramians;
import org.perimor.core.internal.Work;
import org.perimor.core.model.internal.Projection;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.transform.internal.HiddenModes;
import org.perimor.core.transform.internal.StabilityRule;
import org.perimor.core.transform.internal.StabilitySplit;
import org.perimor.core.transform.internal.UnstablePart;

/**
 * One attempt to separate a causal part into a stable system with its Gramians, and the modes that must be kept.
 *
 * @param states the projection from the scaled states to those that this was done in, if they are others
 * @param split that of the periodic part, if it has unstable or marginal modes
 */
record Separation(Realization system, Optional<Projection> states, Optional<StabilitySplit> split, StablePart stable) {
    /** Starts from the scaled states, where the fast route may prove the whole system stable on its way. */
    static Separation fast(CausalPart causal, double margin, Work work) {
        Realization system = causal.scaled();
        return StablePart.ifStable(system, margin, work)
                .map(whole -> new Separation(system, Optional.empty(), Optional.empty(), whole))
                .orElseGet(() -> bySchurForm(causal, system, Optional.empty(), margin, work));
    }

    static Separation careful(CausalPart causal, double margin, Work work) {
        TriangularStates triangular = causal.triangular(work);
        return bySchurForm(causal, triangular.system(), Optional.of(triangular.projection()), margin, work);
    }

    private static Separation bySchurForm(
            CausalPart causal, Realization system, Optional<Projection> states, double margin, Work work) {
        Optional<StabilitySplit> split = Optional.of(system)
                .filter(whole -> whole.period() > 0)
                .map(whole -> StabilitySplit.of(
                        whole.tail(), new StabilityRule(causal.scaled().tail(), margin), work))
                .filter(found -> !found.kept().isEmpty());
        Realization stable =
                split.map(found -> UnstablePart.of(system, found).stable()).orElse(system);
        return new Separation(system, states, split, StablePart.of(stable, work));
    }

    Optional<UnstablePart> unstable() {
        return split.map(found -> UnstablePart.of(system, found));
    }

    /**
     * Returns this without the kept modes that nothing reaches or sees. What a transient reaches counts as an input.
     */
    Separation withoutHiddenModes(Realization scaled, Work work) {
        return new Separation(
                system,
                states,
                split.map(found -> {
                    Projection visible = HiddenModes.without(
                            TransientGramians.drivenTail(scaled), onKept(found), found.unstable(), work);
                    return visible.rights().stream().allMatch(basis -> basis.rows() == basis.columns())
                            ? found
                            : found.restricted(visible, work);
                }),
                stable);
    }

    /** Returns the projection from the scaled states of the periodic part. */
    private Projection onKept(StabilitySplit found) {
        return states.map(outer -> outer.from(system.transientSteps()).then(found.unstableProjection()))
                .orElse(found.unstableProjection());
    }

    double leakage(Realization scaled) {
        double condition = split.map(this::onKept).stream()
                .flatMapToDouble(maps -> IntStream.range(0, maps.steps())
                        .mapToDouble(k ->
                                maps.rights().get(k).times(maps.lefts().get(k)).norm()))
                .reduce(0, Math::max);
        return HiddenModes.LEAKAGE * Math.min(condition, 1e3) * scaled.largest(Step::b) * scaled.largest(Step::c);
    }

    int keptModes() {
        return split.map(found -> found.kept().size()).orElse(0);
    }

    /** Returns a causal part with another stable system, whose states come before the kept ones. */
    Realization with(Realization newStable) {
        return unstable().map(part -> newStable.plus(part.kept())).orElse(newStable);
    }

    /** Returns how far the stable part, balanced or as it is, with all that is kept, is from the given model. */
    Check.Mismatch mismatch(CausalPart causal, Check check, boolean isBalanced, Work work) {
        var whole = new DirectResponse(
                causal.assemble(with(isBalanced ? stable.balanced(work) : stable.system())),
                DirectResponse.Solves.DENSE);
        if (system.transientSteps() == 0 || system.period() == 0) {
            return check.mismatch(whole, whole, work);
        }
        Realization steady =
                isBalanced ? stable.steady().balanced(work) : stable.steady().system();
        return check.mismatch(
                DirectResponse.of(
                        split.map(found -> steady.plus(found.unstable())).orElse(steady)),
                whole,
                work);
    }
}
