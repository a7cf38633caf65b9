package org.perimor.report.plot;

import java.util.Arrays;
import java.util.List;
import org.perimor.core.model.Model;
import org.perimor.core.reduction.Analysis;
import org.perimor.report.plot.Series.Role;
import org.perimor.report.plot.Series.Style;

/**
 * Plots of Hankel singular values and orders. States count from 1 with the unstable ones first, so the cut after
 * {@code n} states lies at {@code n + 0.5}.
 */
public final class HankelPlots {
    /** Values below this share of the largest would only crowd out those that matter. */
    static final double NEGLIGIBLE = 1e-12;

    private static final String VALUE = "Hankel singular value";
    private static final Axis STEP = Axis.count("Step");
    private static final Axis STATE = Axis.count("State");

    private HankelPlots() {}

    /** Returns the values over step and state, with the cut drawn on them. */
    public static Plot map(Analysis analysis, int[] orders) {
        List<double[]> values = analysis.hankelValues();
        int unstable = analysis.unstableOrder();
        int rows = Math.max(
                statesAbove(analysis, NEGLIGIBLE), Arrays.stream(orders).max().orElse(0) + 1);
        Grid grid = Grid.sample(VALUE, values.size(), rows, Grid.Scale.LOG, (step, row) -> {
            double[] atStep = values.get(step);
            return row >= unstable && row - unstable < atStep.length ? atStep[row - unstable] : Double.NaN;
        });
        double[] cut = Arrays.stream(orders).mapToDouble(order -> order + 0.5).toArray();
        Series line = Series.counted("Cut", Style.STEPS, Role.CUT, 0, cut)
                .withDetail(step -> "Keeps " + orders[step] + " states");
        return Plot.map("Hankel singular values", STEP, STATE, grid, List.of(line));
    }

    /** Returns the values of one step as bars. */
    public static Plot atStep(Analysis analysis, int step, int order) {
        double[] values = analysis.hankelValues().get(step);
        int unstable = analysis.unstableOrder();
        int kept = Math.max(0, Math.min(values.length, order - unstable));
        int shown = Math.min(values.length, Math.max(kept + 1, statesAbove(analysis, NEGLIGIBLE) - unstable));
        List<Series> series = List.of(
                Series.counted("Kept", Style.BARS, Role.ORIGINAL, unstable + 1, Arrays.copyOf(values, kept)),
                Series.counted(
                        "Truncated",
                        Style.BARS,
                        Role.GUIDE,
                        unstable + kept + 1,
                        Arrays.copyOfRange(values, kept, shown)),
                Series.upright("Cut", Role.CUT, order + 0.5));
        String where = analysis.hankelValues().size() > 1 ? " at step " + step : "";
        return Plot.of("Hankel singular values" + where, STATE, Axis.log(VALUE), series);
    }

    /** Returns the states at each step, before and after a cut. */
    public static Plot orders(Analysis analysis, int[] orders) {
        List<Series> series = List.of(
                byStep("Original", Role.ORIGINAL, analysis.model().orders()), byStep("Reduced", Role.REDUCED, orders));
        return Plot.of("States by step", STEP, Axis.count("States"), series);
    }

    /** Returns the states, inputs and outputs at each step. */
    public static Plot sizes(Model model) {
        List<Series> series = List.of(
                byStep("States", Role.ORIGINAL, model.orders()),
                byStep("Inputs", Role.REDUCED, model.inputs()),
                byStep("Outputs", Role.LOWER, model.outputs()));
        return Plot.of("Sizes by step", STEP, Axis.count("Count"), series);
    }

    /** Returns the most states at any step that are unstable, or have a value above a share of the largest. */
    static int statesAbove(Analysis analysis, double share) {
        List<double[]> values = analysis.hankelValues();
        double floor =
                share * values.stream().flatMapToDouble(Arrays::stream).max().orElse(0);
        long most = values.stream()
                .mapToLong(step ->
                        Arrays.stream(step).filter(value -> value > floor).count())
                .max()
                .orElse(0);
        return analysis.unstableOrder() + (int) most;
    }

    private static Series byStep(String name, Role role, int[] counts) {
        return Series.counted(
                name,
                Style.STEPS,
                role,
                0,
                Arrays.stream(counts).asDoubleStream().toArray());
    }
}
