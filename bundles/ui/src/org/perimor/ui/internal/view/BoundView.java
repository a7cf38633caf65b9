package org.perimor.ui.internal.view;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.perimor.core.Progress;
import org.perimor.core.reduction.Reduction;
import org.perimor.report.plot.Axis;
import org.perimor.report.plot.BoundPlots;
import org.perimor.report.plot.Plot;
import org.perimor.report.plot.Series;
import org.perimor.report.plot.Series.Role;
import org.perimor.report.plot.Series.Style;
import org.perimor.ui.internal.source.PlottedModel;

/**
 * Where a reduction's bound comes from: how a low-rank run converged, the groups of a time-varying bound, or else the
 * largest value that is truncated at each step.
 */
public final class BoundView extends PlotView {
    private static final int MOST_MARKS = 100;

    @Override
    protected Function<Progress, List<Plot>> plotsOf(PlottedModel plotted) {
        return progress -> List.of(plotOf(plotted.requireReduction("where the bound comes from")));
    }

    private static Plot plotOf(Reduction reduction) {
        if (!reduction.analysis().convergence().isEmpty()) {
            return BoundPlots.convergence(reduction.analysis());
        }
        return reduction.bounds().terms().isEmpty() ? truncated(reduction) : BoundPlots.terms(reduction.bounds());
    }

    private static Plot truncated(Reduction reduction) {
        List<double[]> values = reduction.analysis().hankelValues();
        int[] orders = reduction.orders();
        double[] largest = IntStream.range(0, orders.length)
                .mapToDouble(step -> {
                    int kept = orders[step] - reduction.analysis().unstableOrder();
                    return kept < values.get(step).length ? values.get(step)[kept] : 0;
                })
                .toArray();
        Plot plot = Plot.of(
                "Truncated values by step",
                Axis.count("Step"),
                Axis.log("Value"),
                List.of(
                        Series.counted(
                                "Largest truncated",
                                largest.length > MOST_MARKS ? Style.LINE : Style.MARKED,
                                Role.LOWER,
                                0,
                                largest),
                        Series.level(
                                BoundPlots.upperName(reduction.bounds()),
                                Role.UPPER,
                                reduction.bounds().upper())));
        OptionalDouble error = reduction.error();
        return error.isEmpty() ? plot : plot.with(Series.level("Error", Role.ERROR, error.getAsDouble()));
    }
}
