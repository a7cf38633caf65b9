package org.perimor.core.reduction.internal.lifting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.perimor.core.Note;
import org.perimor.core.Progress;
import org.perimor.core.bound.BoundTerm;
import org.perimor.core.bound.Bounds;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.internal.Projection;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.reduction.Approximation;
import org.perimor.core.reduction.Figure;
import org.perimor.core.reduction.Problem;
import org.perimor.core.reduction.Truncation;
import org.perimor.core.transform.internal.LiftedForm;
import org.perimor.core.transform.internal.Unlifting;

/**
 * Reduction by lifting: lift a balanced model at one step, truncate, and unlift. The lifted model is balanced by that
 * step's values, so they alone enter the bound, and unlifting lowers the other steps' orders at no further error. A
 * transient is truncated step by step.
 *
 * <p>Cost: the balancing once, and {@link LiftedForm} and {@link Unlifting} for each cut. Source: Farhood, Beck and
 * Dullerud (2005), section 3.2; Farhood and Dullerud (2006), Remark 8.
 */
final class LiftedTruncation implements Truncation {
    private final StoredModel model;
    private final int[] candidates;
    private final Truncation stepwise;
    private final Projection toBalanced;
    private final Realization balanced;

    /** Analyses a stable model, to be lifted at one of the given steps. */
    LiftedTruncation(Problem problem, int[] candidates, Work work) {
        this.candidates = candidates;
        stepwise = Truncation.balanced(problem, problem.gramians(work), problem.bound(work), work);
        Approximation whole = stepwise.truncate(problem.model().orders(), work);
        model = StoredModel.of(whole.model());
        toBalanced = Projection.of(whole.projections().orElseThrow());
        balanced = model.realization();
    }

    @Override
    public List<double[]> values() {
        return stepwise.values();
    }

    /** From the lifting step on, each input can add a state. Back from it, each output can. */
    @Override
    public int[] orders(int[] limits) {
        int at = liftingStep(limits);
        int[] orders = cut(limits, at);
        List<Integer> period = periodFrom(at);
        for (int i = 1; i < period.size(); i++) {
            int k = period.get(i - 1);
            orders[period.get(i)] =
                    Math.min(orders[period.get(i)], orders[k] + balanced.step(k).inputs());
        }
        for (int i = period.size() - 1; i > 0; i--) {
            int k = period.get(i);
            orders[k] = Math.min(
                    orders[k], orders[balanced.next(k)] + balanced.step(k).outputs());
        }
        return orders;
    }

    @Override
    public Bounds bounds(int[] limits) {
        int at = liftingStep(limits);
        Bounds bounds = stepwise.bounds(cut(limits, at));
        String source = bounds.source() + " at the lifting step";
        boolean endsWithPeriod = bounds.terms().isEmpty()
                ? balanced.transientSteps() == 0
                : bounds.terms().get(bounds.terms().size() - 1).kind() == BoundTerm.Kind.TAIL;
        return endsWithPeriod ? new Bounds(bounds.lower(), bounds.upper(), false, source, bounds.terms()) : bounds;
    }

    @Override
    public Approximation truncate(int[] limits, Progress progress) {
        int at = liftingStep(limits);
        Realization truncated = balanced.truncated(cut(limits, at));
        Realization reduced =
                truncated.period() == 1 ? truncated : relifted(truncated, at, orders(limits), new Work(progress));
        List<Figure> figures = List.of(
                new Figure("liftedAt", "Lifted at step", at),
                new Figure(
                        "balancedErrorBound",
                        "Bound of balanced truncation at these orders",
                        stepwise.bounds(reduced.orders()).upper()));
        return new Approximation(
                model.with(reduced), Optional.of(projection(truncated, reduced, at, progress)), figures, List.of());
    }

    /** Lifts the period and unlifts it again, which leaves each step the states that the lifting step's need. */
    private Realization relifted(Realization system, int at, int[] mostStates, Work work) {
        List<Integer> places = periodFrom(at);
        List<Step> period = places.stream().map(system::step).toList();
        List<Step> unlifted = new Unlifting(
                        LiftedForm.of(period, work),
                        period.stream().mapToInt(Step::inputs).toArray(),
                        period.stream().mapToInt(Step::outputs).toArray())
                .steps(Unlifting.DEFAULT_TOLERANCE, i -> mostStates[places.get(i)], work);
        var steps = new ArrayList<>(system.steps());
        for (int i = 0; i < places.size(); i++) {
            steps.set(places.get(i), unlifted.get(i));
        }
        return system.withSteps(steps);
    }

    private Projection projection(Realization truncated, Realization reduced, int at, Progress progress) {
        List<Integer> places = periodFrom(at);
        Projection onPeriod = MinimalProjection.of(
                places.stream().map(truncated::step).toList(),
                places.stream().map(reduced::step).toList(),
                progress);
        int[] orders = truncated.orders();
        var lefts = new ArrayList<Matrix>();
        var rights = new ArrayList<Matrix>();
        for (int k = 0; k < orders.length; k++) {
            lefts.add(toBalanced.lefts().get(k).rowRange(0, orders[k]));
            rights.add(toBalanced.rights().get(k).columnRange(0, orders[k]));
        }
        for (int i = 0; i < places.size(); i++) {
            int k = places.get(i);
            lefts.set(k, onPeriod.lefts().get(i).times(lefts.get(k)));
            rights.set(k, rights.get(k).times(onPeriod.rights().get(i)));
        }
        return new Projection(lefts, rights);
    }

    /** Returns the step with the smallest sum of truncated values, among the candidates of the lowest limit. */
    private int liftingStep(int[] limits) {
        return Arrays.stream(candidates)
                .boxed()
                .min(Comparator.<Integer>comparingInt(k -> limits[k])
                        .thenComparingDouble(k ->
                                Arrays.stream(values().get(k)).skip(limits[k]).sum()))
                .orElseThrow();
    }

    /** Returns the orders before unlifting: the limits hold in the transient and at the lifting step alone. */
    private int[] cut(int[] limits, int at) {
        int[] orders = balanced.orders();
        Arrays.setAll(
                orders, k -> k < balanced.transientSteps() || k == at ? Math.min(orders[k], limits[k]) : orders[k]);
        return orders;
    }

    private List<Integer> periodFrom(int at) {
        int first = balanced.transientSteps();
        return LiftedForm.periodFrom(
                IntStream.range(first, balanced.length()).boxed().toList(), at - first);
    }

    @Override
    public List<Note> notes() {
        return stepwise.notes();
    }
}
