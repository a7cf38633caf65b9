package org.perimor.core.transform.internal.sampling;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.perimor.core.Options;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Eigenvalues;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.SparseMatrix;
import org.perimor.core.linalg.internal.sparse.SparsePencil;
import org.perimor.core.model.Names;
import org.perimor.core.model.Timing;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.model.internal.StoredStep;
import org.perimor.core.transform.internal.pencil.Splitter;

/**
 * Warns when Euler's rule turns a decaying mode into a growing one. A pole {@code p} needs a step below
 * {@code -2 Re p / |p|^2}. A small model's finite poles are computed. For a large one, power iteration
 * estimates the fastest pole. A periodic model is judged by its first sample.
 */
final class EulerStability {
    private static final int MOST_DENSE_ORDER = 600;
    private static final int POWER_STEPS = 40;

    /** The shift, times the step. Poles up to its square are seen to be too fast. */
    private static final double BEYOND_THE_STEP = 1e6;

    private EulerStability() {}

    static void warnIfLost(StoredStep sample, double stepTime, Work work) {
        if (sample.a().rows() == 0 || sample.a().rows() != sample.a().columns()) {
            return;
        }
        double longest = explicitMatrix(sample, work)
                .map(a -> longestStep(Eigenvalues.of(a)))
                .orElseGet(() -> 2 / estimateFastest(sample, stepTime, work));
        if (stepTime > longest) {
            work.warn(
                    "At this step Euler's rule makes decaying modes grow. Give a --step below about %.3g s, or"
                            + " another --scheme.",
                    longest);
        }
    }

    private static Optional<Matrix> explicitMatrix(StoredStep sample, Work work) {
        if (sample.a().rows() > MOST_DENSE_ORDER) {
            return Optional.empty();
        }
        if (sample.e() == null) {
            return Optional.of(sample.a().dense());
        }
        var frozen = new StoredModel(List.of(sample), 0, Timing.continuous(), Names.NONE, List.of());
        return Splitter.ifRegular(frozen, Options.NONE, new Work(work))
                .map(parts -> parts.causal(frozen).step(0).a());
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

    /** Power steps with {@code p / (1 - p / s)^2} for each pole {@code p}, which is zero for the constraints. */
    private static double estimateFastest(StoredStep sample, double stepTime, Work work) {
        double shift = BEYOND_THE_STEP / stepTime;
        var pencil = new SparsePencil(SparseMatrix.of(sample.a()), SparseMatrix.of(sample.eOrIdentity()));
        UnaryOperator<Matrix> step = sample.e() == null
                ? pencil.a()::times
                : pencil.factor(shift)
                        .<UnaryOperator<Matrix>>map(lu -> x -> lu.solve(
                                        pencil.e().times(lu.solve(pencil.a().times(x))))
                                .scaled(shift * shift))
                        .orElse(x -> x.scaled(0));
        var random = new Random(0);
        Matrix x = Matrix.of(sample.a().rows(), 1, (i, j) -> random.nextGaussian());
        double logGrowth = 0;
        for (int done = 0; done < 2 * POWER_STEPS && x.norm() > 0; done++) {
            work.checkCancelled();
            x = step.apply(x.scaled(1 / x.norm()));
            logGrowth += done < POWER_STEPS ? 0 : Math.log(x.norm());
        }
        return x.norm() > 0 ? Math.exp(logGrowth / POWER_STEPS) : 0;
    }
}
