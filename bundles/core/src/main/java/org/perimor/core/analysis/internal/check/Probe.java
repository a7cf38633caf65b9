package org.perimor.core.analysis.internal.check;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.perimor.core.analysis.internal.norm.Exponent;
import org.perimor.core.analysis.internal.norm.Lanczos;
import org.perimor.core.analysis.internal.norm.LiftedResponse;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.Realization;

/**
 * An input of unit energy on which models are compared.
 *
 * @param frequency as in {@link DirectResponse#at}, or NaN for one run through all steps from a zero state
 */
public record Probe(double frequency, Matrix input) {
    /** The resonances of this many leading states are the largest ones. */
    private static final int LARGEST = 4;

    /** The sharpest resonances are sought among this many leading states. */
    private static final int LEADING = 40;

    private static final int PER_DECADE = 4;

    /** Returns probes at zero, and at the largest and the sharpest resonances of a balanced, periodic system. */
    public static List<Probe> few(Realization balanced, KeptModes kept, Work work) {
        Realization leading = leading(balanced, LEADING);
        int each = balanced.maxOrder() > LEADING ? 1 : 2;
        DoubleStream frequencies = Stream.of(leading(balanced, LARGEST), leading)
                .flatMap(states -> modes(states, work).stream().limit(each))
                .mapToDouble(Exponent::frequency);
        return at(DoubleStream.concat(DoubleStream.of(0), frequencies), leading, kept, work);
    }

    /** Returns probes at all leading resonances and on a grid across them, for a figure that is in doubt. */
    public static List<Probe> many(Realization balanced, KeptModes kept, Work work) {
        Realization leading = leading(balanced, LEADING);
        List<Exponent> modes = modes(leading, work);
        DoubleSummaryStatistics speeds =
                modes.stream().mapToDouble(Exponent::speed).summaryStatistics();
        DoubleStream grid = DoubleStream.iterate(
                balanced.isContinuous() ? 10 * speeds.getMax() : Math.PI,
                frequency -> frequency > speeds.getMin() / 10,
                frequency -> frequency / Math.pow(10, 1.0 / PER_DECADE));
        return at(DoubleStream.concat(grid, modes.stream().mapToDouble(Exponent::frequency)), leading, kept, work);
    }

    /** Returns a probe for the transient and the first period. */
    public static Probe fromRest(Model model) {
        return new Probe(Double.NaN, Lanczos.start(Arrays.stream(model.inputs()).sum()));
    }

    private static Realization leading(Realization balanced, int most) {
        return balanced.truncated(balanced.sizes(step -> Math.min(most, step.order())));
    }

    /** Returns one mode of each pair, the longest-lived first. */
    private static List<Exponent> modes(Realization system, Work work) {
        return LiftedResponse.of(system, work).exponents().stream()
                .sorted(Comparator.comparingDouble(mode -> Math.abs(mode.growth())))
                .toList();
    }

    /** Rounding errors grow with the response, so each probe is the input that the system magnifies most. */
    private static List<Probe> at(DoubleStream frequencies, Realization system, KeptModes kept, Work work) {
        LiftedResponse response =
                LiftedResponse.of(system.map((k, step) -> step.withD(step.d().scaled(0))), work);
        return frequencies
                .map(frequency -> kept.clearOf(system.isContinuous() ? frequency : Math.min(Math.PI, frequency)))
                .filter(Double::isFinite)
                .distinct()
                .mapToObj(frequency -> new Probe(
                        frequency,
                        response.gain(frequency, LiftedResponse.ROUGH).input()))
                .toList();
    }

    public DirectResponse.Outputs on(DirectResponse model, Work work) {
        work.report("Checking against the given model", Double.NaN);
        return Double.isNaN(frequency)
                ? model.fromRest(input, work)
                : model.at(frequency, work).apply(input);
    }
}
