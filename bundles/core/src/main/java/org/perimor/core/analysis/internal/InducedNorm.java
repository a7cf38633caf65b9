package org.perimor.core.analysis.internal;

import java.util.function.Function;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.gramian.internal.Monodromy;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.transform.internal.Bilinear;

/**
 * The largest ratio of output energy to input energy, from a zero state.
 *
 * <p>{@link PeakSearch} gives a lower bound, and {@link LevelTest} confirms that the norm is no higher. Where it is,
 * because a peak was missed or a transient adds to it, the level test alone closes in on it. Both are linear in the
 * number of steps.
 */
public final class InducedNorm {
    /** The relative accuracy of the result. */
    public static final double TOLERANCE = 1e-7;

    private static final String TASK = "Induced norm";

    private InducedNorm() {}

    /** Returns the norm, which is infinite if the system is unstable. */
    public static double of(Realization system, Work work) {
        return of(system, 0, work);
    }

    /**
     * Returns the norm, which is infinite if the system is unstable.
     *
     * @param noise the size of the rounding errors in the response, below which no digit is worth finding
     */
    public static double of(Realization system, double noise, Work work) {
        work.report(TASK, Double.NaN);
        Realization discrete = Bilinear.imageOf(system);
        if (discrete.period() > 0 && !Monodromy.decays(discrete.tail().steps(), work)) {
            return Double.POSITIVE_INFINITY;
        }
        double lower = discrete.period() == 0 ? 0 : PeakSearch.highest(discrete.tail(), work);
        double resolution = Math.max(noise, lower > 0 ? 0 : 1e-30 * oneStepScale(discrete));
        if (lower + resolution == 0) {
            return 0;
        }
        double gap = Math.max(resolution, TOLERANCE * lower);
        double growth = 16;
        while (!LevelTest.isBelow(discrete, lower + gap, work)) {
            lower += gap;
            gap *= growth;
            growth *= 2;
            if (!Double.isFinite(lower + gap)) {
                throw new RefusalException(
                        Kind.NUMERICAL, "The norm is beyond the range of a double, or the model is all but unstable.");
            }
        }
        return bisect(discrete, lower, lower + gap, resolution, work);
    }

    /** Returns whether the system is stable with a norm of at most the level, by one level test. */
    public static boolean isAtMost(Realization system, double level, Work work) {
        return LevelTest.isBelow(Bilinear.imageOf(system), level, work);
    }

    private static double bisect(Realization system, double from, double to, double resolution, Work work) {
        double lower = from;
        double upper = to;
        while (upper - lower > 1.5 * Math.max(resolution, TOLERANCE * lower)) {
            work.report(TASK, Double.NaN);
            double middle = Math.sqrt(lower) * Math.sqrt(upper);
            if (LevelTest.isBelow(system, middle, work)) {
                upper = middle;
            } else {
                lower = middle;
            }
        }
        return lower;
    }

    /** Returns a size of the right units to start from, where the periodic part gives none. */
    private static double oneStepScale(Realization system) {
        return largest(system, Step::b) * largest(system, Step::c) + largest(system, Step::d);
    }

    private static double largest(Realization system, Function<Step, Matrix> part) {
        return system.steps().stream().map(part).mapToDouble(Matrix::norm).max().orElse(0);
    }
}
