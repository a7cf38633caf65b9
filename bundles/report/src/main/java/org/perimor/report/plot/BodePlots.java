package org.perimor.report.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.analysis.ChannelResponse;
import org.perimor.core.analysis.FrequencyResponse;
import org.perimor.core.model.Model;
import org.perimor.core.reduction.Reduction;
import org.perimor.core.transform.Channels;
import org.perimor.report.plot.Series.Role;
import org.perimor.report.plot.Series.Style;

/** The magnitude in dB and the phase in degrees of one channel of a time-invariant model, against Hz. */
public final class BodePlots {
    private static final int FREQUENCIES = 300;

    /** Each frequency costs a factorisation, so a model of more states than this gets a fifth as many. */
    private static final int LARGE = 2000;

    /** What lies further below the original's peak is mostly rounding, and would flatten the rest of the plot. */
    private static final double DEPTH_DECIBELS = 200;

    /** A larger step of the phase, in degrees, is half a turn whose direction the frequencies do not resolve. */
    private static final double UNRESOLVED_STEP = 170;

    /** How far the gain beside such a step must stand out to show a pole or a zero. */
    private static final double DISTINCT_DECIBELS = 3;

    /** A gain this far above or below those around it is taken on an undamped pole or zero, and is mostly rounding. */
    private static final double SINGULAR_DECIBELS = 120;

    private final Model model;
    private final int input;
    private final int output;
    private final Progress progress;
    private final double[] radians;
    private final double[] cycles;
    private final Values whole;
    private final List<Series> magnitudes = new ArrayList<>();
    private final List<Series> phases = new ArrayList<>();

    private record Values(double[] real, double[] imaginary) {
        double[] decibels() {
            return IntStream.range(0, real.length)
                    .mapToDouble(at -> 20 * Math.log10(Math.hypot(real[at], imaginary[at])))
                    .toArray();
        }

        /** Returns the points that lie on no pole and no zero. */
        int[] regular() {
            double[] gains = decibels();
            return IntStream.range(0, gains.length)
                    .filter(at -> {
                        double before = gains[Math.max(0, at - 2)];
                        double after = gains[Math.min(gains.length - 1, at + 2)];
                        boolean standsOut = gains[at] > Math.max(before, after) + SINGULAR_DECIBELS
                                || gains[at] < Math.min(before, after) - SINGULAR_DECIBELS;
                        return Double.isFinite(gains[at]) && !standsOut;
                    })
                    .toArray();
        }

        /** Returns the regular point of the largest gain. */
        int peak() {
            double[] gains = decibels();
            return Arrays.stream(regular())
                    .reduce((best, at) -> gains[at] > gains[best] ? at : best)
                    .orElse(0);
        }

        /** Returns the phase without jumps of a whole turn. Only regular points have one. */
        double[] degrees() {
            int[] points = regular();
            double[] all = decibels();
            double[] gains = Arrays.stream(points).mapToDouble(at -> all[at]).toArray();
            var degrees = new double[real.length];
            Arrays.fill(degrees, Double.NaN);
            double last = -45; // The phase of an integrator or two then starts at -90 or -180, as is the custom.
            for (int i = 0; i < points.length; i++) {
                int at = points[i];
                double angle = Math.toDegrees(Math.atan2(imaginary[at], real[at]));
                degrees[at] = angle + wholeTurns(last - angle);
                double step = degrees[at] - last;
                if (Math.abs(step) > UNRESOLVED_STEP && Math.signum(step) * prominence(gains, i) > DISTINCT_DECIBELS) {
                    // As in the limit of light damping, the phase falls at a pole and rises at a zero.
                    degrees[at] -= Math.copySign(360, step);
                }
                last = degrees[at];
            }
            return degrees;
        }

        /** Returns how far the gains at a point and before it lie above their two neighbours. */
        private static double prominence(double[] gains, int at) {
            return at < 2 || at + 1 == gains.length ? 0 : gains[at - 1] + gains[at] - gains[at - 2] - gains[at + 1];
        }

        Values minus(Values other) {
            return new Values(
                    IntStream.range(0, real.length)
                            .mapToDouble(at -> real[at] - other.real[at])
                            .toArray(),
                    IntStream.range(0, real.length)
                            .mapToDouble(at -> imaginary[at] - other.imaginary[at])
                            .toArray());
        }
    }

    private BodePlots(Model model, int input, int output, String name, Progress progress) {
        this.model = model;
        this.input = input;
        this.output = output;
        this.progress = progress;
        Options channel = Options.NONE
                .with(Channels.INPUTS, Integer.toString(input + 1))
                .with(Channels.OUTPUTS, Integer.toString(output + 1));
        radians = FrequencyResponse.of(Channels.select(model, channel), Options.NONE, progress)
                .frequencies(model.orders()[0] > LARGE ? FREQUENCIES / 5 : FREQUENCIES);
        cycles = Frequencies.inCycles(radians);
        whole = valuesOf(model);
        add(name, Style.LINE, Role.ORIGINAL, whole);
    }

    /** Returns the plots of magnitude and phase from one input to one output, both counted from 0. */
    public static List<Plot> of(Model model, int input, int output, Progress progress) {
        return new BodePlots(model, input, output, "Response", progress).plots();
    }

    /** Returns those of the original and the reduced model, with their difference and other reductions by name. */
    public static List<Plot> of(
            Reduction reduction, Map<String, Reduction> kept, int input, int output, Progress progress) {
        Model original = reduction.analysis().model();
        var bode = new BodePlots(original, input, output, "Original", progress);
        kept.forEach((name, other) -> {
            if (ChannelResponse.takes(other.model())) {
                bode.add(name, Style.DASHED, Role.KEPT, bode.valuesOf(other.model()));
            }
        });
        Values reduced = bode.valuesOf(reduction.model());
        bode.add("Reduced", Style.DASHED, Role.REDUCED, reduced);
        bode.magnitudes.add(Series.of(
                "Error",
                Style.LINE,
                Role.ERROR,
                bode.cycles,
                bode.visible(bode.whole.minus(reduced).decibels())));
        return bode.plots();
    }

    private Values valuesOf(Model one) {
        ChannelResponse response = ChannelResponse.of(one, input, output, radians, progress);
        return new Values(response.real(), response.imaginary());
    }

    /** Adds a model's curves. Its phase takes the turn of the original's where that has its largest gain. */
    private void add(String name, Style style, Role role, Values values) {
        int peak = whole.peak();
        double[] degrees = values.degrees();
        double apart = whole.degrees()[peak] - degrees[peak];
        double shift = Double.isNaN(apart) ? 0 : wholeTurns(apart);
        double[] magnitude = visible(values.decibels());
        magnitudes.add(Series.of(name, style, role, cycles, magnitude));
        phases.add(Series.of(
                name,
                style,
                role,
                cycles,
                IntStream.range(0, degrees.length)
                        .mapToDouble(at -> Double.isNaN(magnitude[at]) ? Double.NaN : degrees[at] + shift)
                        .toArray()));
    }

    private double[] visible(double[] decibels) {
        double floor = whole.decibels()[whole.peak()] - DEPTH_DECIBELS;
        return Arrays.stream(decibels)
                .map(value -> value >= floor ? value : Double.NaN)
                .toArray();
    }

    private static double wholeTurns(double degrees) {
        return 360 * Math.rint(degrees / 360);
    }

    private List<Plot> plots() {
        String channel = " from " + ResponsePlots.nameOf(model.names().inputs(), "input", input) + " to "
                + ResponsePlots.nameOf(model.names().outputs(), "output", output);
        Axis frequency = Frequencies.axis(model);
        return List.of(
                Plot.of("Magnitude" + channel, frequency, Axis.linear("Magnitude (dB)"), magnitudes),
                Plot.of("Phase" + channel, frequency, Axis.linear("Phase (degrees)"), phases));
    }
}
