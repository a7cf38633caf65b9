package org.perimor.core.reduction.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.perimor.core.Note;
import org.perimor.core.Progress;
import org.perimor.core.bound.Bounds;
import org.perimor.core.gramian.internal.Balancing;
import org.perimor.core.internal.Work;
import org.perimor.core.model.internal.Projection;
import org.perimor.core.reduction.Approximation;
import org.perimor.core.reduction.ErrorBound;
import org.perimor.core.reduction.Gauge;
import org.perimor.core.reduction.Gramians;
import org.perimor.core.reduction.Problem;
import org.perimor.core.reduction.Truncation;

/**
 * The one truncation: it projects a problem's model on the states that two sets of factors rank first.
 *
 * @param clip lowers limits to the orders that the projections take
 */
public record BalancedTruncation(
        PosedProblem problem,
        List<double[]> values,
        UnaryOperator<int[]> clip,
        Function<int[], Projection> projections,
        ErrorBound bound,
        boolean allowsSingularPerturbation,
        List<Note> notes)
        implements Truncation {
    public static Truncation of(
            Problem problem, Gramians gramians, ErrorBound bound, boolean isBalancingFree, Work work) {
        PosedProblem posed = PosedProblem.of(problem);
        var stored = (StoredGramians) gramians;
        Balancing balancing = stored.balancing().orElseGet(() -> posed.balancing(stored.factors(), work));
        boolean isExact = stored.balancing().isPresent() && posed instanceof DenseProblem;
        return new BalancedTruncation(
                posed,
                balancing.values(),
                balancing::clip,
                isBalancingFree ? balancing::balancingFree : balancing::squareRoot,
                bound,
                isExact,
                work.notes());
    }

    @Override
    public int[] orders(int[] limits) {
        return clip.apply(limits);
    }

    @Override
    public Bounds bounds(int[] limits) {
        return bound.of(values, orders(limits));
    }

    @Override
    public Approximation truncate(int[] limits, Progress progress) {
        progress.checkCancelled();
        int[] orders = orders(limits);
        Approximation cut = problem.project(projections.apply(orders), Work.of(progress));
        return new Approximation(cut.model(), cut.projections(), bound.figures(values, orders), List.of());
    }

    @Override
    public Optional<Gauge> gauge() {
        return Optional.of(problem.measure()).filter(Gauge::isEstimate);
    }

    @Override
    public Map<String, double[]> convergence() {
        return problem.convergence();
    }
}
