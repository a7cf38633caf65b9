package org.perimor.core.transform.internal.sampling;

import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Eigenvalues;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Operator;
import org.perimor.core.model.internal.StoredStep;

/**
 * Warns when Euler's rule turns a decaying mode into a growing one. A pole {@code p} needs a step below
 * {@code -2 Re p / |p|^2}. A small model's poles are computed. For a large one, power iteration with the diagonal of
 * {@code E} estimates the fastest pole. A periodic model is judged by its first sample.
 */
final class EulerStability {
    private static final int MOST_DENSE_ORDER = 600;
    private static final int POWER_STEPS = 40;

    private EulerStability() {}

    static void warnIfLost(StoredStep sample, double stepTime, Work work) {
        if (sample.a().rows() == 0 || sample.a().rows() != sample.a().columns()) {
            return;
        }
        double longest = explicitMatrix(sample)
                .map(a -> longestStep(Eigenvalues.of(a)))
                .orElseGet(() -> 2 / estimateFastest(sample, work));
        if (stepTime > longest) {
            work.warn(
                    "At this step Euler's rule makes decaying modes grow. Give a --step below about %.3g s, or"
                            + " another --scheme.",
                    longest);
        }
    }

    private static Optional<Matrix> explicitMatrix(StoredStep sample) {
        if (sample.a().rows() > MOST_DENSE_ORDER) {
            return Optional.empty();
        }
        Operator e = sample.e();
        Matrix a = sample.a().dense();
        return e == null ? Optional.of(a) : Equilibrated.of(e.dense()).map(mass -> mass.solve(a));
    }

    private static double longestStep(Eigenvalues poles) {
        double fastest = IntStream.range(0, poles.count())
                .mapToDouble(poles::modulus)
                .max()
                .orElse(0);
        return IntStream.range(0, poles.count())
                .filter(i -> -poles.real()[i] > poles.count() * Matrix.EPSILON * fastest)
                .mapToDouble(i -> -2 * poles.real()[i] / poles.modulus(i) / poles.modulus(i))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private static double estimateFastest(StoredStep sample, Work work) {
        Operator e = sample.e();
        double[] weights = IntStream.range(0, sample.a().rows())
                .mapToDouble(i -> e == null ? 1 : e.get(i, i))
                .map(mass -> mass == 0 ? 0 : 1 / mass)
                .toArray();
        var random = new Random(0);
        Matrix x = Matrix.of(weights.length, 1, (i, j) -> random.nextGaussian());
        double logGrowth = 0;
        for (int step = 0; step < 2 * POWER_STEPS && x.norm() > 0; step++) {
            work.checkCancelled();
            x = sample.a().times(x.scaled(1 / x.norm())).scaledRows(weights);
            logGrowth += step < POWER_STEPS ? 0 : Math.log(x.norm());
        }
        return x.norm() > 0 ? Math.exp(logGrowth / POWER_STEPS) : 0;
    }
}
