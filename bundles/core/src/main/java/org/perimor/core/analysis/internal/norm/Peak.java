package org.perimor.core.analysis.internal.norm;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Vectors;
import org.perimor.core.model.Model;

/**
 * An induced norm, and the steady input that comes closest to it.
 *
 * @param expected the gain of that input if all is right: the norm itself, unless a transient adds to it
 * @param frequency in radians for each period, or for each second in continuous time; NaN if there is no such input
 * @param input that of one period, as its real beside its imaginary part, of unit length
 * @param uncertainty by how much direct solves differ from the measurement, if they do
 */
public record Peak(double norm, double expected, double frequency, Matrix input, double uncertainty) {
    /** A transient that adds less than this share leaves the peak where it is. */
    private static final double NEGLIGIBLE = 1e-4;

    /** The harmonics of longer periods are not told apart, at a cost of the square of their length. */
    private static final int MOST_HARMONICS = 4096;

    /** Takes the gain of a steady input for the norm. */
    public Peak(double norm, double frequency, Matrix input) {
        this(norm, norm, frequency, input, 0);
    }

    /** Returns a norm that no frequency is known for. */
    public static Peak of(double norm) {
        return new Peak(norm, Double.NaN, Matrix.zeros(0, 2));
    }

    public boolean hasInput() {
        return !Double.isNaN(frequency) && Double.isFinite(norm) && !input.isEmpty();
    }

    /** Returns the peak with a norm that something other than its input has shown. */
    public Peak withNorm(double other) {
        return new Peak(other, expected, frequency, input, uncertainty);
    }

    /** Returns the larger of the norm and a second opinion on it. */
    public Peak besides(double second) {
        return new Peak(Math.max(norm, second), expected, frequency, input, Math.abs(second - norm));
    }

    /** Returns the frequency of the input's strongest harmonic, in cycles for each second, or else for each step. */
    public OptionalDouble cycles(Model model) {
        if (!hasInput() || !(norm > 0 && expected >= (1 - NEGLIGIBLE) * norm)) {
            return OptionalDouble.empty();
        }
        double radians = model.timing().isContinuous()
                ? frequency
                : strongestAngle(model) / model.timing().stepTime().orElse(1);
        return OptionalDouble.of(radians / (2 * Math.PI));
    }

    private double strongestAngle(Model model) {
        int period = model.period();
        boolean isEven = Arrays.stream(model.inputs())
                                .skip(model.transientSteps())
                                .distinct()
                                .count()
                        == 1
                && input.rows() % period == 0;
        double[] angles = IntStream.range(0, isEven && period <= MOST_HARMONICS ? period : 1)
                .mapToDouble(harmonic -> Math.IEEEremainder((frequency + 2 * Math.PI * harmonic) / period, 2 * Math.PI))
                .toArray();
        double[] strengths =
                Arrays.stream(angles).map(angle -> strength(angle, period)).toArray();
        double strongest = Vectors.maxAbs(strengths, 0, strengths.length);
        return IntStream.range(0, angles.length)
                .filter(i -> !(strengths[i] < strongest))
                .mapToDouble(i -> Math.abs(angles[i]))
                .min()
                .orElseThrow();
    }

    /** Returns the length of the part of the input that turns by this angle at each step. */
    private double strength(double angle, int period) {
        int channels = input.rows() / period;
        var sum = new double[2 * channels];
        for (int k = 0; k < period; k++) {
            double cosine = Math.cos(angle * k);
            double sine = Math.sin(angle * k);
            for (int j = 0, row = k * channels; j < channels; j++, row++) {
                sum[2 * j] += cosine * input.get(row, 0) + sine * input.get(row, 1);
                sum[2 * j + 1] += cosine * input.get(row, 1) - sine * input.get(row, 0);
            }
        }
        return Vectors.norm(sum, 0, sum.length);
    }
}
