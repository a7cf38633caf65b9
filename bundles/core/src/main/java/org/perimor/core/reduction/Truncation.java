package org.perimor.core.reduction;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.perimor.core.Note;
import org.perimor.core.Progress;
import org.perimor.core.bound.Bounds;
import org.perimor.core.internal.Work;
import org.perimor.core.reduction.internal.BalancedTruncation;

/**
 * A model that a {@link ReductionMethod} has analysed, ready to be cut in many ways and from many threads.
 *
 * <p>A cut is given by {@code limits}: for each step, how many of that step's {@link #values()} may be kept. A limit
 * may exceed their number. A method that cuts at one step alone chooses among the steps of the lowest limit.
 * Clients may implement this interface.
 */
public interface Truncation {
    /**
     * Returns balanced truncation on any Gramians of a problem's model, by the square-root projections.
     *
     * @since 0.2
     */
    static Truncation balanced(Problem problem, Gramians gramians, ErrorBound bound, Progress progress) {
        return BalancedTruncation.of(problem, gramians, bound, false, Work.of(progress));
    }

    /**
     * Returns the same by well-conditioned projections, whose result is not balanced.
     *
     * @since 0.2
     */
    static Truncation balancingFree(Problem problem, Gramians gramians, ErrorBound bound, Progress progress) {
        return BalancedTruncation.of(problem, gramians, bound, true, Work.of(progress));
    }

    /** Returns the weight of each state at each step, largest first: the Hankel singular values, as a rule. */
    List<double[]> values();

    /** Returns the orders that {@link #truncate} gives, or close upper limits on them. This is quick. */
    default int[] orders(int[] limits) {
        List<double[]> values = values();
        return IntStream.range(0, limits.length)
                .map(k -> Math.min(limits[k], values.get(k).length))
                .toArray();
    }

    /** Returns the bounds on the error of a cut. This is quick. */
    Bounds bounds(int[] limits);

    /** Returns the reduced model, which has the transient, the period and the channels of the analysed one. */
    Approximation truncate(int[] limits, Progress progress);

    /**
     * Returns whether each cut projects on the leading states of the exact Gramians. {@link Reducer#MATCH_DC} is then
     * met by singular perturbation, under the same bound.
     *
     * @since 0.2
     */
    default boolean allowsSingularPerturbation() {
        return false;
    }

    /** Returns the method's own way to measure errors. Without one, {@link Problem#measure()} serves. */
    default Optional<Gauge> gauge() {
        return Optional.empty();
    }

    /** Returns how an iterative analysis converged: named series with one number for each iteration. */
    default Map<String, double[]> convergence() {
        return Map.of();
    }

    /** Returns the notices and warnings of the analysis. */
    default List<Note> notes() {
        return List.of();
    }
}
