package org.perimor.benchmarks;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.perimor.core.Progress;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Qr;
import org.perimor.core.linalg.internal.schur.Multipliers;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;

/** The seeded dense models, each with 2 inputs and 2 outputs. */
enum Family {
    /** Gaussian factors. Most multipliers are small, and the Gramians have a low numerical rank. */
    RANDOM("random", 0.9),
    /** The same factors, scaled so that the sum for the Gramians is thousands of times as long. */
    LIGHTLY_DAMPED("lightly damped", 0.9999),
    /** Orthogonal factors. All multipliers have one modulus, and the Gramians have full rank. */
    FULL_RANK("full rank", 0.99),
    /** Gaussian factors that each shrink the state, so that a longer period is no harder, step for step. */
    SHRINKING("shrinking", Double.NaN);

    private static final int CHANNELS = 2;

    private final String label;
    private final double radius;

    Family(String label, double radius) {
        this.label = label;
        this.radius = radius;
    }

    Realization system(int states, int period) {
        var random = new Random(states + 10_000L * period);
        List<Matrix> factors =
                Stream.generate(() -> factor(states, random)).limit(period).toList();
        double scale = this == SHRINKING ? 0.9 : Math.pow(radius / radiusOf(factors), 1.0 / period);
        return Realization.periodic(factors.stream()
                .map(a -> new Step(
                        a.scaled(scale),
                        gaussian(states, CHANNELS, random),
                        gaussian(CHANNELS, states, random),
                        Matrix.zeros(CHANNELS, CHANNELS)))
                .toList());
    }

    Matrix factor(int states, Random random) {
        Matrix a = gaussian(states, states, random).scaled(1 / Math.sqrt(states));
        return this == FULL_RANK ? Qr.of(a).q() : a;
    }

    private static Matrix gaussian(int rows, int columns, Random random) {
        return Matrix.of(rows, columns, (i, j) -> random.nextGaussian());
    }

    private static double radiusOf(List<Matrix> factors) {
        Matrix product = factors.stream()
                .reduce((earlier, later) -> later.times(earlier))
                .orElseThrow();
        return Multipliers.of(List.of(product), Progress.NONE).get(0).modulus();
    }

    @Override
    public String toString() {
        return label;
    }
}
