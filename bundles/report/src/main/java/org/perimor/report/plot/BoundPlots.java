package org.perimor.report.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.perimor.core.bound.BoundTerm;
import org.perimor.core.bound.Bounds;
import org.perimor.core.reduction.Analysis;
import org.perimor.report.plot.Series.Role;
import org.perimor.report.plot.Series.Style;

/** Plots of where a bound or an estimate comes from. */
public final class BoundPlots {
    private static final int MOST_STEPS_NAMED = 8;

    private BoundPlots() {}

    /** Returns what the upper figure is called. An estimate is not called a bound. */
    public static String upperName(Bounds bounds) {
        return bounds.isEstimate() ? "Upper estimate" : "Upper bound";
    }

    /** Returns what the lower figure is called. */
    public static String lowerName(Bounds bounds) {
        return bounds.isEstimate() ? "Lower estimate" : "Lower bound";
    }

    /** Returns the terms of a time-varying bound, each as a line through its steps at the height of its value. */
    public static Plot terms(Bounds bounds) {
        var series = new ArrayList<Series>();
        for (BoundTerm.Kind kind : BoundTerm.Kind.values()) {
            List<BoundTerm> terms =
                    bounds.terms().stream().filter(term -> term.kind() == kind).toList();
            if (!terms.isEmpty()) {
                series.add(terms(kind, terms));
            }
        }
        String title = "Terms of the " + upperName(bounds).toLowerCase(Locale.ROOT);
        return Plot.of(title, Axis.count("Step"), Axis.log("Value of the term"), series);
    }

    private static Series terms(BoundTerm.Kind kind, List<BoundTerm> terms) {
        var x = DoubleStream.builder();
        var y = DoubleStream.builder();
        var owners = new ArrayList<BoundTerm>();
        for (BoundTerm term : terms) {
            int[] steps = term.steps().stream().mapToInt(step -> step).sorted().toArray();
            for (int at = 0; at <= steps.length && steps.length > 0; at++) {
                // One more point, without a value, parts this term's line from the next.
                x.add(steps[Math.min(at, steps.length - 1)]);
                y.add(at < steps.length ? term.value() : Double.NaN);
                owners.add(term);
            }
        }
        String name =
                switch (kind) {
                    case GROUP -> "Group of steps";
                    case INTERVAL -> "Interval of one state";
                    case TAIL -> "Periodic part";
                    case SQUARES -> "Group by its sum of squares";
                };
        return Series.of(
                        name,
                        Style.MARKED,
                        Role.OTHER,
                        x.build().toArray(),
                        y.build().toArray())
                .withDetail(point -> describe(owners.get(point)));
    }

    private static String describe(BoundTerm term) {
        List<Integer> steps = term.steps().stream().sorted().toList();
        String where = steps.size() > MOST_STEPS_NAMED
                ? steps.size() + " steps from " + steps.get(0) + " to " + steps.get(steps.size() - 1)
                : (steps.size() == 1 ? "Step " : "Steps ")
                        + steps.stream().map(String::valueOf).collect(Collectors.joining(", "));
        return where + "; truncated state " + (term.row() + 1);
    }

    /** Returns how an iterative analysis converged. It has no series if the method is direct. */
    public static Plot convergence(Analysis analysis) {
        List<Series> series = new TreeMap<>(analysis.convergence())
                .entrySet().stream()
                        .map(run -> Series.counted(run.getKey(), Style.MARKED, Role.OTHER, 1, run.getValue()))
                        .toList();
        return Plot.of("Convergence", Axis.count("Iteration"), Axis.log("Relative size"), series);
    }
}
