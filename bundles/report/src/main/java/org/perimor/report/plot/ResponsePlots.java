package org.perimor.report.plot;

import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.analysis.FrequencyResponse;
import org.perimor.core.analysis.Overview;
import org.perimor.core.analysis.Simulation;
import org.perimor.core.bound.Bounds;
import org.perimor.core.linalg.Multiplier;
import org.perimor.core.model.Model;
import org.perimor.core.model.Signal;
import org.perimor.core.model.Timing;
import org.perimor.core.reduction.Reducer;
import org.perimor.core.reduction.Reduction;
import org.perimor.core.transform.Discretization;
import org.perimor.report.plot.Series.Role;
import org.perimor.report.plot.Series.Style;

/** Plots of how a model behaves, alone or against its reduction. Each may take long, and may be refused. */
public final class ResponsePlots {
    private static final int FREQUENCIES = 240;
    private static final int FEWEST_FREQUENCIES = 60;

    /** Fewer frequencies are taken where they would come to more steps than this. */
    private static final int MOST_SWEPT_STEPS = 200_000;

    private static final int CIRCLE_POINTS = 180;

    /** Beside a larger multiplier the unit circle would shrink to a dot, so those are drawn at the edge. */
    private static final double LARGEST_IN_PLACE = 5;

    /** An unstable response is followed until it has grown by this factor. Any longer, and it hides all else. */
    private static final double MOST_GROWTH = 20;

    private static final int FEWEST_STEPS = 4;
    private static final int STEPS_AFTER_OVERFLOW = 4096;

    /** What drives a time response. */
    public enum Stimulus {
        STEP("Step"),
        IMPULSE("Impulse");

        private final String label;

        Stimulus(String label) {
            this.label = label;
        }

        public String label() {
            return label;
        }
    }

    private ResponsePlots() {}

    /** Returns the multipliers with the unit circle, or in continuous time the poles. */
    public static Plot multipliers(Model model, Progress progress) {
        return modes(List.of(model), progress);
    }

    public static Plot multipliers(Reduction reduction, Progress progress) {
        return modes(both(reduction), progress);
    }

    /** Returns the gain of the lifted frequency response. */
    public static Plot frequency(Model model, Progress progress) {
        FrequencyResponse response = FrequencyResponse.of(model, Options.NONE, progress);
        double[] grid = response.frequencies(frequencyCount(model));
        Series gain = Series.of(
                "Gain", Style.LINE, Role.ORIGINAL, Frequencies.inCycles(grid), response.gains(grid, progress));
        return frequencyPlot(model, List.of(gain));
    }

    /**
     * Returns the gains of both models and of their difference, with the upper bound on that. A bound for scaled
     * channels is left out, since the gains are in the model's own units.
     */
    public static Plot frequency(Reduction reduction, Progress progress) {
        return frequency(reduction, Map.of(), progress);
    }

    /** Returns that plot with the errors of other reductions, by name. */
    public static Plot frequency(Reduction reduction, Map<String, Reduction> kept, Progress progress) {
        Model original = reduction.analysis().model();
        FrequencyResponse whole = FrequencyResponse.of(original, Options.NONE, progress);
        FrequencyResponse reduced = FrequencyResponse.of(reduction.model(), Options.NONE, progress);
        FrequencyResponse error = FrequencyResponse.ofDifference(original, reduction.model(), Options.NONE, progress);
        double[] grid = whole.frequencies(frequencyCount(original));
        String errorName = reduction.isEstimate() ? "Estimated error" : "Error";
        List<Series> series = List.of(
                Series.of(
                        "Original", Style.LINE, Role.ORIGINAL, Frequencies.inCycles(grid), whole.gains(grid, progress)),
                Series.of(
                        "Reduced",
                        Style.DASHED,
                        Role.REDUCED,
                        Frequencies.inCycles(grid),
                        reduced.gains(grid, progress)),
                Series.of(errorName, Style.LINE, Role.ERROR, Frequencies.inCycles(grid), error.gains(grid, progress)));
        Plot plot = frequencyPlot(original, series);
        for (Map.Entry<String, Reduction> other : kept.entrySet()) {
            Reduction rival = other.getValue();
            double[] gains = FrequencyResponse.ofDifference(
                            rival.analysis().model(), rival.model(), Options.NONE, progress)
                    .gains(grid, progress);
            plot = plot.with(Series.of(
                    errorName + " of " + other.getKey(), Style.LINE, Role.KEPT, Frequencies.inCycles(grid), gains));
        }
        Bounds bounds = reduction.bounds();
        return reduction.analysis().options().get(Reducer.SCALE_CHANNELS)
                ? plot
                : plot.with(Series.level(BoundPlots.upperName(bounds), Role.UPPER, bounds.upper()));
    }

    /** Returns the response of one output to one input, both counted from 0, with {@link Simulation#OPTIONS}. */
    public static Plot time(Model model, Stimulus stimulus, int input, int output, Options options, Progress progress) {
        Simulation run;
        try {
            run = simulate(model, stimulus, input, options, progress);
        } catch (RefusalException e) {
            if (e.kind() != RefusalException.Kind.NUMERICAL || !options.equals(Options.NONE)) {
                throw e;
            }
            Options shorter = beforeGrowth(model, usualTimes(model, stimulus, input, progress), progress);
            run = simulate(model, stimulus, input, shorter, progress);
        }
        Series response = Series.of("Response", Style.LINE, Role.ORIGINAL, run.times(), column(run, output));
        return timePlot(model, stimulus, input, output, run, List.of(response));
    }

    /** Returns the responses of both models, and their difference. */
    public static Plot time(
            Reduction reduction, Stimulus stimulus, int input, int output, Options options, Progress progress) {
        return time(reduction, Map.of(), stimulus, input, output, options, progress);
    }

    /**
     * Returns that plot with the responses of other reductions, by name. Unless the options say how long, an unstable
     * model is followed only for as long as the difference can be seen beside its growth.
     */
    public static Plot time(
            Reduction reduction,
            Map<String, Reduction> kept,
            Stimulus stimulus,
            int input,
            int output,
            Options options,
            Progress progress) {
        Model original = reduction.analysis().model();
        Options lasting = reduction.analysis().unstableOrder() > 0 && options.equals(Options.NONE)
                ? beforeGrowth(reduction.model(), usualTimes(original, stimulus, input, progress), progress)
                : options;
        Simulation run = simulate(original, stimulus, input, lasting, progress);
        double[] times = run.times();
        Options counted = options.with(Simulation.STEPS, times.length);
        Options alike = original.timing().isContinuous() && times.length > 1
                ? counted.with(Discretization.STEP, times[1])
                : counted;
        double[] whole = column(run, output);
        double[] reduced = column(simulate(reduction.model(), stimulus, input, alike, progress), output);
        double[] error = IntStream.range(0, times.length)
                .mapToDouble(at -> whole[at] - reduced[at])
                .toArray();
        var series = new ArrayList<>(List.of(Series.of("Original", Style.LINE, Role.ORIGINAL, times, whole)));
        kept.forEach((name, other) -> {
            Simulation rival = simulate(other.model(), stimulus, input, alike, progress);
            series.add(Series.of(name, Style.DASHED, Role.KEPT, rival.times(), column(rival, output)));
        });
        series.add(Series.of("Reduced", Style.DASHED, Role.REDUCED, times, reduced));
        series.add(Series.of("Difference", Style.LINE, Role.ERROR, times, error));
        return timePlot(original, stimulus, input, output, run, series);
    }

    /** Returns the times of a simulation without options, or of a shorter one where that overflows. */
    private static double[] usualTimes(Model model, Stimulus stimulus, int input, Progress progress) {
        Options options = Options.NONE;
        for (int steps = STEPS_AFTER_OVERFLOW; ; steps /= 2) {
            try {
                return simulate(model, stimulus, input, options, progress).times();
            } catch (RefusalException e) {
                if (e.kind() != RefusalException.Kind.NUMERICAL || steps < FEWEST_STEPS) {
                    throw e;
                }
                options = Options.NONE.with(Simulation.STEPS, steps);
            }
        }
    }

    /** Returns the options that end a simulation at the usual times, or sooner if the fastest mode grows too much. */
    private static Options beforeGrowth(Model model, double[] usual, Progress progress) {
        boolean arePoles = model.timing().equals(Timing.continuous());
        double period = model.timing()
                .periodTime()
                .orElse(model.period() * model.timing().stepTime().orElse(1));
        double rate = Overview.of(model, Options.NONE, progress).multipliers().stream()
                .mapToDouble(mode -> arePoles ? mode.real() : Math.log(10) * mode.log10Modulus() / period)
                .reduce(0, Math::max);
        double span = Math.log(MOST_GROWTH) / rate;
        if (span >= usual[usual.length - 1]) {
            return Options.NONE;
        }
        int steps = (int) Arrays.stream(usual).filter(time -> time <= span).count();
        return arePoles
                ? Options.NONE.with(Discretization.STEP, span / usual.length)
                : Options.NONE.with(Simulation.STEPS, model.transientSteps() + Math.max(FEWEST_STEPS, steps));
    }

    /** Returns the name of a signal, or words such as "output 3" if it has none. */
    public static String nameOf(List<Signal> signals, String side, int number) {
        return signals.isEmpty() || signals.get(number).name().isBlank()
                ? side + " " + (number + 1)
                : signals.get(number).name();
    }

    private static List<Model> both(Reduction reduction) {
        return List.of(reduction.analysis().model(), reduction.model());
    }

    private static Plot modes(List<Model> models, Progress progress) {
        if (models.get(0).period() == 0) {
            throw new RefusalException(
                    RefusalException.Kind.MODEL, "A finite horizon has no multipliers. Look at its time response.");
        }
        boolean arePoles = models.get(0).timing().equals(Timing.continuous());
        String title = arePoles ? "Poles" : "Multipliers";
        var series = new ArrayList<>(List.of(arePoles ? Series.upright("", Role.GUIDE, 0) : unitCircle()));
        var beyond = new ArrayList<Multiplier>();
        for (Model model : models) {
            Overview overview = Overview.of(model, Options.NONE, progress);
            List<Multiplier> shown = overview.multipliers().stream()
                    .filter(value -> arePoles || value.modulus() <= LARGEST_IN_PLACE)
                    .toList();
            if (beyond.isEmpty()) {
                overview.multipliers().stream()
                        .filter(value -> !shown.contains(value))
                        .forEach(beyond::add);
            }
            boolean isReduced = series.size() > 1;
            String name = isReduced ? "Reduced" : models.size() > 1 ? "Original" : title;
            series.add(Series.of(
                            overview.hasAllMultipliers() ? name : name + " (dominant, estimated)",
                            isReduced ? Style.RINGS : Style.POINTS,
                            isReduced ? Role.REDUCED : Role.ORIGINAL,
                            shown.stream().mapToDouble(Multiplier::real).toArray(),
                            shown.stream().mapToDouble(Multiplier::imaginary).toArray())
                    .withDetail(point -> "Modulus: " + modulus(shown.get(point), 10)));
        }
        if (!beyond.isEmpty()) {
            series.add(atTheEdge(beyond, series));
        }
        return new Plot(
                title,
                Axis.linear(arePoles ? "Real part (1/s)" : "Real part"),
                Axis.linear(arePoles ? "Imaginary part (rad/s)" : "Imaginary part"),
                series,
                Optional.empty(),
                !arePoles);
    }

    /** Returns multipliers that are off the scale at their own angles, a little outside all else that is drawn. */
    private static Series atTheEdge(List<Multiplier> beyond, List<Series> drawn) {
        double radius = 1.5
                * drawn.stream()
                        .flatMapToDouble(points -> IntStream.range(0, points.size())
                                .mapToDouble(at -> Math.hypot(points.x()[at], points.y()[at])))
                        .max()
                        .orElseThrow();
        Multiplier largest = Collections.min(beyond, Multiplier.LARGEST_FIRST);
        return Series.of(
                        "Unstable, off the scale: " + beyond.size() + " of modulus up to " + modulus(largest, 4)
                                + ", drawn at the edge",
                        Style.POINTS,
                        Role.ERROR,
                        beyond.stream()
                                .mapToDouble(value -> radius * Math.cos(value.angle()))
                                .toArray(),
                        beyond.stream()
                                .mapToDouble(value -> radius * Math.sin(value.angle()))
                                .toArray())
                .withDetail(point -> "True modulus: " + modulus(beyond.get(point), 10));
    }

    private static String modulus(Multiplier value, int digits) {
        return (value.modulus() == 0 || Double.isInfinite(value.modulus())) && Double.isFinite(value.log10Modulus())
                ? "10^" + Digits.of(value.log10Modulus())
                : Digits.of(value.modulus(), new MathContext(digits));
    }

    private static Series unitCircle() {
        double[] angles = IntStream.rangeClosed(0, CIRCLE_POINTS)
                .mapToDouble(point -> 2 * Math.PI * point / CIRCLE_POINTS)
                .toArray();
        return Series.of(
                "",
                Style.LINE,
                Role.GUIDE,
                Arrays.stream(angles).map(Math::cos).toArray(),
                Arrays.stream(angles).map(Math::sin).toArray());
    }

    private static int frequencyCount(Model model) {
        return Math.max(FEWEST_FREQUENCIES, Math.min(FREQUENCIES, MOST_SWEPT_STEPS / model.steps()));
    }

    private static Plot frequencyPlot(Model model, List<Series> series) {
        String title = (model.period() > 1 ? "Lifted frequency response" : "Frequency response")
                + (model.transientSteps() > 0 ? " of the periodic part" : "");
        return Plot.of(title, Frequencies.axis(model), Axis.log("Largest singular value"), series);
    }

    private static Simulation simulate(Model model, Stimulus stimulus, int input, Options options, Progress progress) {
        return switch (stimulus) {
            case STEP -> Simulation.step(model, input, options, progress);
            case IMPULSE -> Simulation.impulse(model, input, options, progress);
        };
    }

    private static double[] column(Simulation run, int output) {
        DMatrixRMaj outputs = run.outputs();
        if (output < 0 || output >= outputs.numCols) {
            throw new RefusalException(
                    RefusalException.Kind.ARGUMENT,
                    "The model has %d outputs, and none is number %d.",
                    outputs.numCols,
                    output + 1);
        }
        return IntStream.range(0, outputs.numRows)
                .mapToDouble(time -> outputs.get(time, output))
                .toArray();
    }

    private static Plot timePlot(
            Model model, Stimulus stimulus, int input, int output, Simulation run, List<Series> series) {
        List<Signal> outputs = model.names().outputs();
        String unit = outputs.isEmpty() ? "" : outputs.get(output).unit();
        return Plot.of(
                stimulus.label() + " response to " + nameOf(model.names().inputs(), "input", input),
                run.timeUnit().equals("s") ? Axis.linear("Time (s)") : Axis.count("Step"),
                Axis.linear(nameOf(outputs, "Output", output) + (unit.isBlank() ? "" : " (" + unit + ")")),
                series);
    }
}
