package org.perimor.core.reduction.internal;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.perimor.core.analysis.internal.DirectResponse;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Eigenvalues;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.StoredModel;

/**
 * A second opinion on the error of a continuous-time model with extremely sharp resonances. There the rounding in
 * splitting off {@code E}, or in the data itself, can outweigh what was truncated, and neither the bound nor the
 * measurement sees it. Direct solves on the two whole models do.
 */
final class ResonanceCheck {
    /** The damping below which a resonance is checked. */
    private static final double SHARP = 1e-5;

    private static final int CHECKED = 4;

    /** Direct solves round too, by about this share of the norm at such a resonance. */
    private static final double ROUNDING = 1e-8;

    private ResonanceCheck() {}

    /** Warns if the models differ by clearly more than the error, at the sharpest resonances of the reduced part. */
    static void warnOfExcess(Model original, Model reduced, Realization part, Measurement measured, Work work) {
        Eigenvalues poles = Eigenvalues.of(part.step(0).a());
        double[] frequencies = IntStream.range(0, poles.count())
                .filter(i -> Math.abs(poles.real()[i]) < SHARP * poles.imaginary()[i])
                .boxed()
                .sorted(Comparator.comparingDouble(i -> Math.abs(poles.real()[i]) / poles.imaginary()[i]))
                .limit(CHECKED)
                .mapToDouble(i -> poles.imaginary()[i])
                .toArray();
        double excess = 0;
        for (double frequency : frequencies) {
            work.report("Checking the sharpest resonances", Double.NaN);
            excess = Math.max(
                    excess, DirectResponse.gain(response(original, frequency).minus(response(reduced, frequency))));
        }
        if (excess > 2 * measured.error() + ROUNDING * measured.norm()) {
            work.warn(
                    "At the sharpest resonances, direct solves of the two models differ by %.3g, which is more than the"
                            + " error. Rounding alone moves the response there that far, so rely on no smaller figure.",
                    excess);
        }
    }

    private static Matrix response(Model model, double frequency) {
        return DirectResponse.at(StoredModel.of(model).step(0), frequency);
    }
}
