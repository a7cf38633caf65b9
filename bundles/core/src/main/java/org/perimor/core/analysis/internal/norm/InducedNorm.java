package org.perimor.core.analysis.internal.norm;

import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.gramian.internal.Balancing;
import org.perimor.core.gramian.internal.Doubling;
import org.perimor.core.gramian.internal.Monodromy;
import org.perimor.core.gramian.internal.StablePart;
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

    /** A response within this factor of its rounding errors has lost four digits to cancellation. */
    private static final double CANCELLATION = 1e11;

    /** How much harder the peak is looked for once the level test has shown that it was missed. */
    private static final int SECOND_EFFORT = 16;

    private static final String TASK = "Induced norm";

    private InducedNorm() {}

    /** Returns the norm, which is infinite if the system is unstable. */
    public static Peak of(Realization system, Work work) {
        return Monodromy.isStable(system, work)
                ? of(system, StablePart.of(system, work).noise(), work)
                : Peak.of(Double.POSITIVE_INFINITY);
    }

    /**
     * Returns the norm, which is infinite if the system is unstable.
     *
     * @param noise the size of the rounding errors in the response, below which no digit is worth finding
     */
    public static Peak of(Realization system, double noise, Work work) {
        work.report(TASK, Double.NaN);
        Realization image = Bilinear.imageOf(system);
        if (!Monodromy.isStable(image, work)) {
            return Peak.of(Double.POSITIVE_INFINITY);
        }
        Peak peak = image.period() == 0 ? Peak.of(0) : PeakSearch.highest(image.tail(), noise, 1, work);
        double norm = leastLevel(image, peak.norm(), noise, work);
        if (image.transientSteps() > 0) {
            return peak.withNorm(norm);
        }
        if (norm > (1 + TOLERANCE) * peak.norm() + noise) {
            Peak second = PeakSearch.highest(image, 0, SECOND_EFFORT, work);
            peak = second.norm() > peak.norm() ? second : peak;
            norm = Math.max(norm, peak.norm());
        }
        return new Peak(norm, Bilinear.frequency(system, peak.frequency()), peak.input());
    }

    /** Returns the highest gain of a periodic system. It need not be stable, but no level test confirms it then. */
    public static Peak highestGain(Realization system, double noise, Work work) {
        if (Monodromy.isStable(system, work)) {
            return of(system, noise, work);
        }
        Peak peak = PeakSearch.highest(Bilinear.imageOf(system), noise, SECOND_EFFORT / 4, work);
        return new Peak(peak.norm(), Bilinear.frequency(system, peak.frequency()), peak.input());
    }

    private static double leastLevel(Realization image, double reached, double noise, Work work) {
        double lower = reached;
        Realization discrete = conditioned(image, lower, noise, work);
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
    public static boolean isAtMost(Realization system, double level, double noise, Work work) {
        Realization image = Bilinear.imageOf(system);
        return level > noise
                && Monodromy.isStable(image, work)
                && LevelTest.isBelow(conditioned(image, level, noise, work), level, work);
    }

    /**
     * Balances a system whose response is the small difference of large parts. The level test would lose the square of
     * that ratio, and balancing loses the ratio alone.
     */
    private static Realization conditioned(Realization system, double level, double noise, Work work) {
        if (level > CANCELLATION * noise) {
            return system;
        }
        Balancing balancing = StablePart.of(system, work).spanning(work);
        double negligible = 1e-3
                * TOLERANCE
                * Math.min(balancing.largest(), level > 0 ? level : Double.MAX_VALUE)
                / system.length();
        Realization balanced = balancing
                .squareRoot(balancing.clip(balancing.counts(negligible)))
                .apply(system);
        // States whose values are little more than rounding can come out unstable, or nearly so.
        for (double more = noise;
                isSpoilt(balanced, balancing.largest(), noise, work);
                more = 4 * Math.max(more, negligible)) {
            balanced = balanced.truncated(balancing.clip(balancing.counts(Math.max(more, negligible))));
        }
        return balanced;
    }

    /** Returns whether a balanced system is unstable, or has a far larger Hankel norm than it was balanced for. */
    private static boolean isSpoilt(Realization balanced, double largest, double noise, Work work) {
        if (balanced.transientSteps() > 0 || Matrix.ROOT_EPSILON * largest > noise) {
            return !Monodromy.isStable(balanced, work);
        }
        return Doubling.factors(balanced, 0, work)
                .filter(factors -> Balancing.of(factors, work).largest() <= 2 * largest)
                .isEmpty();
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
        return system.largest(Step::b) * system.largest(Step::c) + system.largest(Step::d);
    }
}
