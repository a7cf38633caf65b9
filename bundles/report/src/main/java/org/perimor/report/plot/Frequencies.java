package org.perimor.report.plot;

import java.util.Arrays;
import org.perimor.core.model.Model;

/** Frequencies as engineers read them: in Hz, where the library has radians. */
public final class Frequencies {
    private Frequencies() {}

    /** Returns the frequency of a peak, given in cycles, with its unit. */
    public static String ofPeak(double cycles, Model model) {
        return Double.isInfinite(cycles) ? "infinite frequency" : Digits.of(cycles) + " " + unit(model);
    }

    static double[] inCycles(double[] radians) {
        return Arrays.stream(radians)
                .map(frequency -> frequency / (2 * Math.PI))
                .toArray();
    }

    static Axis axis(Model model) {
        return Axis.log("Frequency (" + unit(model) + ")");
    }

    /** Returns Hz, or cycles a step for a model whose step has no known length. */
    private static String unit(Model model) {
        return model.timing().isContinuous() || model.timing().stepTime().isPresent() ? "Hz" : "cycles/step";
    }
}
