package org.perimor.core.reduction;

import java.util.List;
import java.util.Map;
import org.perimor.core.Note;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.bound.Bounds;
import org.perimor.core.model.Model;

/**
 * The costly part of a reduction, done once. It then reduces to any number of targets, from any thread. Orders count
 * the unstable states, and not the noncausal ones. Only {@link Reducer} makes one; clients do not implement it.
 */
public interface Analysis {
    /**
     * What a target will give, known without reducing.
     *
     * @param orders the states at each step
     */
    record Preview(List<Integer> orders, Bounds bounds) {}

    /** Returns the model that is reduced: the given one, discretised if it was continuous-time periodic. */
    Model model();

    /** Returns the method. */
    ReductionMethod method();

    /** Returns the options that it was made with. */
    Options options();

    /** Returns the Hankel singular values of the stable, causal part at each step, largest first. */
    List<double[]> hankelValues();

    /** Returns the number of unstable and marginal modes, which every reduction keeps at every step. */
    int unstableOrder();

    /** Returns how an iterative analysis converged, as in {@link Truncation#convergence()}. */
    Map<String, double[]> convergence();

    /** Returns the notices and warnings of the analysis. */
    List<Note> notes();

    /** Returns the induced norm of the stable part. The first call computes it. */
    double norm(Progress progress);

    /**
     * Returns the orders and the bounds for a target. This is quick, unless the target needs a measurement: a measured
     * error always does, and a share of the norm does the first time.
     */
    Preview preview(Target target, Progress progress);

    /** Reduces, and measures the error unless {@link Reducer#NO_VERIFY} is set. */
    Reduction reduce(Target target, Progress progress);

    /** Reduces without hearing of progress. */
    default Reduction reduce(Target target) {
        return reduce(target, Progress.NONE);
    }
}
