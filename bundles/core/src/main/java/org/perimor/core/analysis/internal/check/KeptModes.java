package org.perimor.core.analysis.internal.check;

import java.util.List;
import java.util.stream.IntStream;
import org.perimor.core.analysis.internal.norm.Exponent;

/**
 * The frequencies that a check stays clear of. Beside an integrator or an undamped mode the response has no limit, and
 * nor has the rounding error of any copy of it.
 *
 * @param clearances for each mode, how near to it a probe may come
 * @param highest above this, constraints that were solved to rounding show in the response
 */
public record KeptModes(List<Exponent> modes, double[] clearances, double highest) {
    public static final KeptModes NONE = new KeptModes(List.of(), new double[0], Double.POSITIVE_INFINITY);

    /** The share of the way from a kept mode to the nearest stable one that is left out. */
    private static final double CLEARANCE = 0.1;

    /** Takes the speed of the model, which serves where it has no stable modes. */
    public static KeptModes of(List<Exponent> kept, List<Exponent> stable, double speed, double highest) {
        double[] clearances = kept.stream()
                .mapToDouble(mode ->
                        CLEARANCE * stable.stream().mapToDouble(mode::distance).reduce(speed, Math::min))
                .toArray();
        return new KeptModes(kept, clearances, highest);
    }

    public boolean isClear(double frequency) {
        return clearOf(frequency) == frequency;
    }

    /** Returns the lowest clear frequency from this one on, or NaN if there is none. */
    double clearOf(double frequency) {
        if (frequency > highest) {
            return Double.NaN;
        }
        return IntStream.range(0, modes.size())
                .filter(i -> modes.get(i).distance(new Exponent(0, frequency)) < clearances[i] / 2)
                .mapToDouble(i -> Math.max(Math.nextUp(frequency), modes.get(i).turn() + clearances[i]))
                .limit(1)
                .map(this::clearOf)
                .findAny()
                .orElse(frequency);
    }
}
