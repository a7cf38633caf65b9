package org.perimor.core.bound.internal.timevarying;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The best split of one state's values {@code v} into intervals, where {@code i..j} costs {@code 2 v_i G_j / G_i} and
 * {@code G} is the running product of the rises.
 *
 * <p>The least cost up to {@code j} is the minimum over {@code i} of the lines {@code cost_i + (2 v_i / G_i) G} at
 * {@code G = G_j}. The slopes only fall and {@code G} only grows, so a queue holds the lines that can still win.
 * Slopes and {@code G} leave the range of a double on long horizons, and are held as logarithms.
 *
 * <p>Cost: linear. Source: Sandberg and Rantzer's Theorem 2, as Farhood and Dullerud (2006) state it in section VI.
 */
final class Intervals {
    private static final int LEFT_OUT = -1;

    private final double[] values;
    private final double[] logGrowth;
    private final double[] logSlopes;
    private final double[] costBefore;
    private final int[] queue;
    private final double[] winsFrom;
    private int head;
    private int tail;

    /** The entries from {@code first} up to but not including {@code end}, and what they add to the bound. */
    record Interval(int first, int end, double cost) {}

    private Intervals(double[] values) {
        this.values = values;
        logGrowth = new double[values.length];
        logSlopes = new double[values.length];
        costBefore = new double[values.length + 1];
        queue = new int[values.length];
        winsFrom = new double[values.length];
        double previous = values.length == 0 ? 0 : Math.log(values[0]);
        for (int j = 0; j < values.length; j++) {
            double logValue = Math.log(values[j]);
            logGrowth[j] = j == 0 ? 0 : logGrowth[j - 1] + Math.max(0, logValue - previous);
            logSlopes[j] = j == 0 ? Math.log(2) + logValue : logSlopes[j - 1] + Math.min(0, logValue - previous);
            previous = logValue;
        }
    }

    /**
     * Returns the best intervals of positive values, in order.
     *
     * @param price what it costs to leave an entry out, which also ends its interval; infinite where that is barred
     */
    static List<Interval> best(double[] values, IntToDoubleFunction price) {
        var search = new Intervals(values);
        return search.intervalsFrom(search.bestStarts(price));
    }

    /** Returns, for each entry, where its interval starts in the best split that ends with it. */
    private int[] bestStarts(IntToDoubleFunction price) {
        var starts = new int[values.length];
        for (int j = 0; j < values.length; j++) {
            enqueue(j);
            while (tail - head > 1 && winsFrom[head + 1] < logGrowth[j]) {
                head++;
            }
            int start = queue[head];
            double covered = costBefore[start] + 2 * values[start] * Math.exp(logGrowth[j] - logGrowth[start]);
            double alone = costBefore[j] + 2 * values[j];
            double leftOut = costBefore[j] + price.applyAsDouble(j);
            costBefore[j + 1] = Math.min(covered, Math.min(alone, leftOut));
            starts[j] = costBefore[j + 1] == covered ? start : costBefore[j + 1] == alone ? j : LEFT_OUT;
        }
        return starts;
    }

    private void enqueue(int line) {
        double crossing = Double.NEGATIVE_INFINITY;
        while (tail > head) {
            crossing = logCrossing(queue[tail - 1], line);
            if (crossing > winsFrom[tail - 1]) {
                break;
            }
            tail--;
            crossing = Double.NEGATIVE_INFINITY;
        }
        if (crossing < Double.POSITIVE_INFINITY) {
            queue[tail] = line;
            winsFrom[tail++] = crossing;
        }
    }

    /** Returns the {@code log G} from which the newer line lies below the older. */
    private double logCrossing(int older, int newer) {
        double lead = costBefore[newer] - costBefore[older];
        if (lead <= 0) {
            return Double.NEGATIVE_INFINITY;
        }
        double shareOfSlope = -Math.expm1(logSlopes[newer] - logSlopes[older]);
        return Math.log(lead) - logSlopes[older] - Math.log(shareOfSlope);
    }

    private List<Interval> intervalsFrom(int[] starts) {
        var intervals = new ArrayList<Interval>();
        int end = values.length;
        while (end > 0) {
            int first = starts[end - 1];
            if (first == LEFT_OUT) {
                end--;
            } else {
                intervals.add(new Interval(first, end, cost(first, end)));
                end = first;
            }
        }
        Collections.reverse(intervals);
        return intervals;
    }

    /** Multiplies the rises out: the logarithms are good enough to choose by, but lose digits on long horizons. */
    private double cost(int first, int end) {
        double cost = 2 * values[first];
        for (int j = first + 1; j < end; j++) {
            cost *= Math.max(1, values[j] / values[j - 1]);
        }
        return cost;
    }
}
