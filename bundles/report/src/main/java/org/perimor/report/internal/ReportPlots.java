package org.perimor.report.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.analysis.ChannelResponse;
import org.perimor.core.reduction.Analysis;
import org.perimor.core.reduction.Reduction;
import org.perimor.core.reduction.Target;
import org.perimor.report.plot.BodePlots;
import org.perimor.report.plot.BoundPlots;
import org.perimor.report.plot.HankelPlots;
import org.perimor.report.plot.Plot;
import org.perimor.report.plot.ResponsePlots;
import org.perimor.report.plot.Series;
import org.perimor.report.plot.TradeOffPlot;

/** Writes the plots of a report. One that is refused for this model is left out, with the reason. */
public final class ReportPlots {

    private final Reduction reduction;
    private final Analysis analysis;
    private final Page page;
    private final Progress progress;
    private final List<Page.Illustration> drawn = new ArrayList<>();
    private final List<String> refused = new ArrayList<>();

    public ReportPlots(Reduction reduction, Page page, Progress progress) {
        this.reduction = reduction;
        this.page = page;
        this.progress = progress;
        analysis = reduction.analysis();
    }

    /** Writes all plots. The time responses are those of the strongest of the measured outputs, or of the first. */
    public void all(List<Reduction.OutputError> outputs) {
        choice();
        section("Choice of order");
        behaviour(outputs.stream()
                .max(Comparator.comparingDouble(Reduction.OutputError::norm))
                .map(Reduction.OutputError::output)
                .orElse(0));
        section("Original against reduced");
    }

    private void choice() {
        int[] orders = reduction.orders();
        add("Error against order", this::tradeOff, "The order is the most states that a step may keep.");
        int step = costliestStep();
        if (analysis.hankelValues().size() > 1) {
            add("The map of values", () -> HankelPlots.map(analysis, orders), "The states below the line are kept.");
        }
        add(
                "Hankel singular values",
                () -> HankelPlots.atStep(analysis, step, orders[step]),
                "A value is the weight of one state between past inputs and future outputs."
                        + (analysis.unstableOrder() > 0 ? " Unstable states have none, and come first." : ""));
        if (orders.length > 1) {
            add(
                    "States by step",
                    () -> HankelPlots.orders(analysis, reduction.model().orders()),
                    "The order may change from step to step.");
        }
        if (!reduction.bounds().terms().isEmpty()) {
            add(
                    "The terms",
                    () -> BoundPlots.terms(reduction.bounds()),
                    "A line joins the steps that one term pays for.");
        }
        if (!analysis.convergence().isEmpty()) {
            add("Convergence", () -> BoundPlots.convergence(analysis), "How the approximate Gramians settled.");
        }
    }

    private void behaviour(int output) {
        if (ChannelResponse.takes(analysis.model()) && ChannelResponse.takes(reduction.model())) {
            addAll(
                    "The Bode plot",
                    () -> BodePlots.of(reduction, Map.of(), 0, output, progress),
                    "From the first input to output " + (output + 1) + ".");
        }
        if (analysis.model().period() > 0) {
            add(
                    "The frequency response",
                    () -> ResponsePlots.frequency(reduction, progress),
                    "The largest gain from any input to the outputs, and to their error.");
            add(
                    "The modes",
                    () -> ResponsePlots.multipliers(reduction, progress),
                    analysis.model().timing().isContinuous()
                            ? "Poles left of the line are stable."
                            : "Multipliers inside the circle are stable.");
        }
        for (ResponsePlots.Stimulus stimulus : ResponsePlots.Stimulus.values()) {
            add(
                    stimulus.label() + " response",
                    () -> ResponsePlots.time(reduction, stimulus, 0, output, Options.NONE, progress),
                    "From the first input to output " + (output + 1) + ", starting at rest.");
        }
    }

    private Plot tradeOff() {
        var errors = new HashMap<Integer, Double>();
        if (reduction.error().isPresent()) {
            for (int order : TradeOffPlot.ordersToMeasure(analysis, affordableMeasurements())) {
                analysis.reduce(Target.order(order), progress).error().ifPresent(error -> errors.put(order, error));
            }
        }
        Plot plot = TradeOffPlot.withErrors(TradeOffPlot.bounds(analysis, progress), errors, reduction.isEstimate());
        double order = chosenOrder();
        return plot.with(
                reduction.error().isEmpty()
                        ? Series.upright("This reduction", Series.Role.CUT, order)
                        : Series.of(
                                "This reduction",
                                Series.Style.RINGS,
                                Series.Role.CUT,
                                new double[] {order},
                                new double[] {reduction.error().getAsDouble()}));
    }

    /** A method that cuts at one step alone counts its order there. */
    private int chosenOrder() {
        int[] orders = reduction.orders();
        return reduction.figures().stream()
                .filter(figure -> figure.key().equals("liftedAt"))
                .mapToInt(figure -> orders[figure.value().intValue()])
                .findFirst()
                .orElseGet(() -> Arrays.stream(orders).max().orElse(0));
    }

    /** Each measurement costs about as much as the reduction did, so a large model gets few. */
    private int affordableMeasurements() {
        double work = analysis.hankelValues().stream()
                .mapToDouble(values -> Math.pow(values.length + 30.0, 3))
                .sum();
        return analysis.method().isSparse() || work > 3e8 ? 3 : work > 3e7 ? 6 : 12;
    }

    /** Returns the step of the largest truncated value. */
    private int costliestStep() {
        int[] orders = reduction.orders();
        List<double[]> values = analysis.hankelValues();
        IntToDoubleFunction truncated = step -> Arrays.stream(values.get(step))
                .skip(Math.max(0, orders[step] - analysis.unstableOrder()))
                .findFirst()
                .orElse(0);
        return IntStream.range(0, values.size())
                .reduce(0, (best, step) -> truncated.applyAsDouble(step) > truncated.applyAsDouble(best) ? step : best);
    }

    private void add(String name, Supplier<Plot> plot, String caption) {
        addAll(name, () -> List.of(plot.get()), caption);
    }

    private void addAll(String name, Supplier<List<Plot>> plots, String caption) {
        progress.checkCancelled();
        progress.report("Report", Double.NaN);
        try {
            plots.get().forEach(plot -> drawn.add(new Page.Illustration(plot, caption)));
        } catch (RefusalException e) {
            refused.add(name + " is not shown. " + e.getMessage());
        }
    }

    private void section(String heading) {
        page.heading(heading);
        page.illustrations(drawn);
        refused.forEach(page::paragraph);
        drawn.clear();
        refused.clear();
    }
}
