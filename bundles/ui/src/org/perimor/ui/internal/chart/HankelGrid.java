package org.perimor.ui.internal.chart;

import java.util.List;

/**
 * Hankel singular values laid out by step and state. States count from 0, and the unstable ones, which have no value,
 * come first. Values are placed on a logarithmic scale of whole decades.
 */
public final class HankelGrid {
    private static final int MOST_DECADES = 10;

    private final List<double[]> values;
    private final int unstable;
    private final int states;

    /** Takes the values of each step, largest first. */
    public HankelGrid(List<double[]> values, int unstable) {
        this.values = values;
        this.unstable = unstable;
        this.states =
                unstable + values.stream().mapToInt(step -> step.length).max().orElse(0);
    }

    /** The powers of ten at the two ends of a scale. */
    record Decades(int lowest, int highest) {
        double fraction(double value) {
            return Math.max(0, (Math.log10(value) - lowest) / (highest - lowest));
        }
    }

    int steps() {
        return values.size();
    }

    int unstable() {
        return unstable;
    }

    /** Returns the most states at any step. */
    int states() {
        return states;
    }

    int states(int step) {
        return unstable + values.get(step).length;
    }

    /** Returns the value of a state, which is infinite for an unstable one and NaN where there is no state. */
    double value(int step, int state) {
        if (state < unstable) {
            return Double.POSITIVE_INFINITY;
        }
        return state < states(step) ? values.get(step)[state - unstable] : Double.NaN;
    }

    /** Returns the scale that spans the nonzero values of the first {@code shown} states of all steps. */
    Decades decades(int shown) {
        double largest = 0;
        double smallest = Double.POSITIVE_INFINITY;
        for (double[] step : values) {
            int count = Math.min(step.length, shown - unstable);
            while (count > 0 && step[count - 1] == 0) {
                count--;
            }
            if (count > 0) {
                largest = Math.max(largest, step[0]);
                smallest = Math.min(smallest, step[count - 1]);
            }
        }
        if (largest == 0) {
            return new Decades(0, 1);
        }
        int highest = (int) Math.ceil(Math.log10(largest));
        int lowest = (int) Math.max(Math.floor(Math.log10(smallest)), highest - MOST_DECADES);
        return new Decades(Math.min(lowest, highest - 1), highest);
    }
}
