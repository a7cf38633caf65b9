package org.perimor.core.reduction;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.perimor.core.Note;
import org.perimor.core.Progress;
import org.perimor.core.bound.Bounds;

/**
 * A model that a {@link ReductionMethod} has analysed, ready to be cut in many ways and from many threads.
 *
 * <p>A cut is given by {@code limits}: for each step, how many of that step's {@link #values()} may be kept. A limit
 * may exceed their number. A method that cuts at one step alone chooses among the steps of the lowest limit.
 */
public interface Truncation {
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

    /** Returns the method's own way to measure errors. Without one, the exact induced norm is computed. */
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
