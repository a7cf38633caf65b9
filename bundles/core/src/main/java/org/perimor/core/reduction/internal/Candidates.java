package org.perimor.core.reduction.internal;

import java.util.Arrays;
import java.util.Optional;
import org.perimor.core.analysis.internal.check.Check;
import org.perimor.core.analysis.internal.descriptor.DescriptorSplit;
import org.perimor.core.analysis.internal.norm.Peak;
import org.perimor.core.bound.Bounds;
import org.perimor.core.bound.internal.TailSum;
import org.perimor.core.gramian.internal.Monodromy;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Tolerances;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.Projection;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.reduction.Approximation;
import org.perimor.core.reduction.Gauge;
import org.perimor.core.reduction.ReductionMethod;
import org.perimor.core.reduction.Truncation;

/** The reduced models that a method offers for a problem, each with its bounds, in the form that can be measured. */
final class Candidates {
    private final PosedProblem problem;
    private final Truncation truncation;
    private final Gauge gauge;
    private final Optional<SteadyState> steadyState;

    private final double leastAllowance;

    Candidates(PosedProblem problem, ReductionMethod method, Work work) {
        this.problem = problem;
        truncation = method.analyse(problem, work);
        work.addAll(truncation.notes());
        gauge = truncation.gauge().orElseGet(problem::measure);
        steadyState = problem.options().get(ReductionOptions.MATCH_DC)
                ? Optional.of(SteadyState.of(
                        problem.model(), method.isSparse(), truncation.allowsSingularPerturbation(), work))
                : Optional.empty();
        leastAllowance = Tolerances.ROUNDING * TailSum.largest(truncation.values());
    }

    PosedProblem problem() {
        return problem;
    }

    Truncation truncation() {
        return truncation;
    }

    Gauge gauge() {
        return gauge;
    }

    /** Returns the error of a cut, with its peak unless the method measures by itself. */
    Peak error(StoredModel reduced, Work work) {
        return gauge instanceof MeasureGauge own
                ? own.measure().get(work).error(reduced, work)
                : Peak.of(gauge.error(reduced, work));
    }

    /** Returns whether {@link #cut} may add to the method's bound. */
    boolean areCorrected() {
        return steadyState.isPresent();
    }

    /**
     * Returns the bounds of the method's own model, with the allowance for rounding. The mismatch was measured, and
     * counts in full. The sensitivity is a worst case, and counts only in the last digits or as a floor.
     */
    Bounds methodBounds(int[] limits) {
        Bounds bounds = truncation.bounds(limits);
        double rounding = problem.mismatch() + Math.min(problem.sensitivity(), Check.ACCURACY / 10 * bounds.upper());
        return new Bounds(
                Math.max(0, bounds.lower() - Math.max(0, problem.mismatch() - leastAllowance)),
                Math.max(bounds.upper() + Math.max(leastAllowance, rounding), problem.sensitivity()),
                bounds.isEstimate(),
                bounds.source(),
                bounds.terms());
    }

    /** Returns the same with any correction. */
    Bounds bounds(int[] limits, Work work) {
        return methodBounds(limits)
                .widened(areCorrected() ? cut(limits, new Work(work)).correction() : 0);
    }

    Cut cut(int[] limits, Work work) {
        Approximation part = withoutE(truncation.truncate(limits, work), work);
        Model reduced = part.model();
        Model model = problem.model();
        if (reduced.transientSteps() != model.transientSteps()
                || !Arrays.equals(reduced.inputs(), model.inputs())
                || !Arrays.equals(reduced.outputs(), model.outputs())) {
            throw new IllegalStateException("its model has other steps or channels than the original");
        }
        Cut cut = steadyState.map(target -> target.match(part, work)).orElse(new Cut(part, 0));
        if (!cut.model().isDescriptor() && !Monodromy.isStable(cut.model().realization(), work)) {
            work.warn("The reduced model is not stable. That can happen where the cut parts equal Hankel singular"
                    + " values, or lies among those that are mere rounding. Choose another order.");
        }
        return cut;
    }

    /** Solves with the {@code E} of a method's model. Only a sparse method with its own gauge may keep it. */
    private Approximation withoutE(Approximation part, Work work) {
        StoredModel reduced = StoredModel.of(part.model());
        boolean mayKeep = problem instanceof SparseProblem && !(gauge instanceof MeasureGauge) && !areCorrected();
        if (!reduced.isDescriptor() || mayKeep) {
            return part;
        }
        DescriptorSplit split = DescriptorSplit.of(reduced, problem.options(), work);
        if (!split.isCausal()) {
            throw new IllegalStateException("its model is not causal, though the original is");
        }
        return new Approximation(
                reduced.with(split.normEquivalent(split.causal())),
                part.projections()
                        .filter(maps -> reduced.transientSteps() == 0)
                        .map(maps -> Projection.of(maps).then(split.causalProjection())),
                part.figures(),
                part.notes());
    }
}
