package org.perimor.core.model;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;

/** How the steps of a model lie in time. */
public final class Timing {
    private static final double[] NO_TIMES = {};

    private final boolean continuous;
    private final double seconds;
    private final double[] sampleTimes;

    private Timing(boolean continuous, double seconds, double[] sampleTimes) {
        this.continuous = continuous;
        this.seconds = seconds;
        this.sampleTimes = sampleTimes;
    }

    /** Discrete time with a step of unknown length. */
    public static Timing discrete() {
        return new Timing(false, Double.NaN, NO_TIMES);
    }

    /** Discrete time with a step of that many seconds. */
    public static Timing discrete(double stepTime) {
        return new Timing(false, requirePositive(stepTime, "time of a step"), NO_TIMES);
    }

    /** Continuous time, for a time-invariant model. */
    public static Timing continuous() {
        return new Timing(true, Double.NaN, NO_TIMES);
    }

    /**
     * Continuous time with matrices that repeat after {@code periodTime} seconds. The model's steps are samples of
     * them, taken at the given times, which rise and span less than one period.
     */
    public static Timing continuousPeriodic(double periodTime, double... sampleTimes) {
        requirePositive(periodTime, "period");
        for (int k = 0; k < sampleTimes.length; k++) {
            double next = k + 1 < sampleTimes.length ? sampleTimes[k + 1] : sampleTimes[0] + periodTime;
            if (!(sampleTimes[k] < next)) {
                throw new RefusalException(
                        Kind.MODEL, "The sample times must rise within one period, and do not after step %d.", k);
            }
        }
        return new Timing(true, periodTime, sampleTimes.clone());
    }

    /** Returns whether the state equation is a differential equation. */
    public boolean isContinuous() {
        return continuous;
    }

    /** Returns the seconds that a step takes, in discrete time and if they are known. */
    public OptionalDouble stepTime() {
        return continuous || Double.isNaN(seconds) ? OptionalDouble.empty() : OptionalDouble.of(seconds);
    }

    /** Returns the seconds that a period takes, for a continuous-time periodic model. */
    public OptionalDouble periodTime() {
        return continuous && !Double.isNaN(seconds) ? OptionalDouble.of(seconds) : OptionalDouble.empty();
    }

    /** Returns the time of each sample of a continuous-time periodic model, and nothing for other models. */
    public double[] sampleTimes() {
        return sampleTimes.clone();
    }

    private static double requirePositive(double seconds, String what) {
        if (!(seconds > 0) || Double.isInfinite(seconds)) {
            throw new RefusalException(Kind.MODEL, "The %s must be a positive number, and is %s.", what, seconds);
        }
        return seconds;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Timing that
                && continuous == that.continuous
                && Double.compare(seconds, that.seconds) == 0
                && Arrays.equals(sampleTimes, that.sampleTimes);
    }

    @Override
    public int hashCode() {
        return 31 * Double.hashCode(seconds) + Arrays.hashCode(sampleTimes);
    }

    @Override
    public String toString() {
        String domain = continuous ? "continuous time" : "discrete time";
        return Double.isNaN(seconds) ? domain : domain + (continuous ? ", period " : ", step ") + seconds + " s";
    }
}
