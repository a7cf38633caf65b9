package org.perimor.report.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.perimor.core.Progress;
import org.perimor.core.bound.Bounds;
import org.perimor.core.reduction.Analysis;
import org.perimor.core.reduction.Target;
import org.perimor.report.plot.Series.Role;
import org.perimor.report.plot.Series.Style;

/** The error and both bounds against the order, which is the most states at any step. */
public final class TradeOffPlot {
    private static final int MOST_ORDERS = 120;

    /** The bounds for all orders read at most about this many Hankel singular values. */
    private static final double MOST_READS = 2e7;

    private TradeOffPlot() {}

    /** Returns the plot with the errors that have been measured so far, by order. */
    public static Plot of(Analysis analysis, Map<Integer, Double> errors, Progress progress) {
        return withErrors(bounds(analysis, progress), errors, analysis.method().isSparse());
    }

    /** Returns the plot of the bounds alone. */
    public static Plot bounds(Analysis analysis, Progress progress) {
        double values = analysis.hankelValues().stream()
                .mapToDouble(step -> step.length)
                .sum();
        int count = (int) Math.max(8, Math.min(MOST_ORDERS, MOST_READS / values));
        int[] orders =
                spread(analysis.unstableOrder(), HankelPlots.statesAbove(analysis, HankelPlots.NEGLIGIBLE), count);
        var bounds = new ArrayList<Bounds>();
        for (int order : orders) {
            progress.checkCancelled();
            progress.report("Bounds against order", (double) bounds.size() / orders.length);
            bounds.add(analysis.preview(Target.order(order), progress).bounds());
        }
        double[] x = Arrays.stream(orders).asDoubleStream().toArray();
        double[] upper = bounds.stream().mapToDouble(Bounds::upper).toArray();
        double[] lower = bounds.stream().mapToDouble(Bounds::lower).toArray();
        List<Series> series = List.of(
                Series.of(BoundPlots.upperName(bounds.get(0)), Style.LINE, Role.UPPER, x, upper),
                Series.of(BoundPlots.lowerName(bounds.get(0)), Style.LINE, Role.LOWER, x, lower));
        return Plot.of("Error against order", Axis.count("Order"), Axis.log("Induced error"), series);
    }

    /** Adds errors, by order, to the plot of the bounds. */
    public static Plot withErrors(Plot bounds, Map<Integer, Double> errors, boolean areEstimates) {
        var sorted = new TreeMap<>(errors);
        return sorted.isEmpty()
                ? bounds
                : bounds.with(Series.of(
                        areEstimates ? "Estimated error" : "Measured error",
                        // A line across orders that were not measured could pass below the lower bound.
                        sorted.lastKey() - sorted.firstKey() < sorted.size() ? Style.MARKED : Style.POINTS,
                        Role.ERROR,
                        sorted.keySet().stream().mapToDouble(order -> order).toArray(),
                        sorted.values().stream().mapToDouble(error -> error).toArray()));
    }

    /** Returns at most {@code count} orders that are worth measuring: those whose error is well above rounding. */
    public static int[] ordersToMeasure(Analysis analysis, int count) {
        int least = analysis.unstableOrder();
        return spread(least, Math.max(least, HankelPlots.statesAbove(analysis, 1e-9) - 1), count);
    }

    /** Returns rising orders from least to most, closer together among the low ones. */
    private static int[] spread(int least, int most, int count) {
        if (most - least < count) {
            return IntStream.rangeClosed(least, most).toArray();
        }
        double spare = most - least - (count - 1.0);
        return IntStream.range(0, count)
                .map(at -> least + at + (int) Math.round(spare * Math.pow(at / Math.max(1.0, count - 1), 2)))
                .toArray();
    }
}
