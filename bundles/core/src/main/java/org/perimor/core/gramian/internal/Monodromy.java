package org.perimor.core.gramian.internal;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import org.perimor.core.Progress;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Tolerances;
import org.perimor.core.linalg.internal.schur.Multipliers;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.transform.internal.Bilinear;

/** The product {@code F = A_{K-1} ... A_0} of one period, and what its powers say about stability. */
public final class Monodromy {
    /** Beyond two to this power the product is of no use, and below its reciprocal it is zero. */
    private static final int RANGE = 400;

    private static final int MOST_SQUARINGS = 56;
    private static final int PROBES = 4;

    private Monodromy() {}

    /** Returns the product, or nothing if it is out of range. Partial products may be, since they are rescaled. */
    public static Optional<Matrix> of(List<Step> steps, Progress progress) {
        Matrix product = steps.get(0).a();
        long exponent = 0;
        for (int k = 1; k < steps.size(); k++) {
            progress.report("Monodromy matrix", (double) k / steps.size());
            product = steps.get(k).a().times(product);
            double size = product.norm();
            if (size > 0 && Math.abs(Math.getExponent(size)) > RANGE / 4) {
                exponent += Math.getExponent(size);
                product = product.scaled(Math.scalb(1.0, -Math.getExponent(size)));
            }
        }
        if (exponent > RANGE || !Double.isFinite(product.norm())) {
            return Optional.empty();
        }
        return Optional.of(
                exponent == 0 ? product : product.scaled(exponent < -RANGE ? 0 : Math.scalb(1.0, (int) exponent)));
    }

    /**
     * Returns whether all modes of a system die away. Powers of the product that shrink prove it. Powers that grow
     * prove nothing, since rounding can make those of a matrix far from normal explode; then the multipliers decide.
     */
    public static boolean isStable(Realization system, Progress progress) {
        if (system.period() == 0) {
            return true;
        }
        List<Step> steps = Bilinear.imageOf(system.tail()).steps();
        Optional<Matrix> power = of(steps, progress);
        for (int squarings = 0; squarings < MOST_SQUARINGS && power.isPresent(); squarings++) {
            if (power.get().norm() < 0.1) {
                return true;
            }
            progress.checkCancelled();
            power = square(power.get());
        }
        List<Matrix> factors = steps.stream().map(Step::a).toList();
        return factors.stream().allMatch(Matrix::isFinite)
                && Multipliers.of(factors, progress).stream()
                        .allMatch(value -> value.modulus() < 1 - Tolerances.ROUNDING);
    }

    /**
     * Returns the exponent at which the powers of a matrix have shrunk to rounding, if it is at most the limit. Random
     * vectors stand in for the powers. To hide from them, a mode would have to be orthogonal to each within rounding.
     */
    static OptionalInt stepsToVanish(Matrix power, int most, Progress progress) {
        var random = new SplittableRandom(power.rows());
        Matrix probes = Matrix.of(power.rows(), PROBES, (i, j) -> random.nextDouble(-1, 1));
        double start = probes.norm();
        for (int steps = 1; steps <= most; steps++) {
            progress.checkCancelled();
            probes = power.times(probes);
            double size = probes.norm();
            if (size <= Matrix.EPSILON * PROBES) {
                return OptionalInt.of(steps);
            }
            boolean isOnCourse = size <= 10 * start * Math.pow(Matrix.EPSILON, (double) steps / most);
            if (!isOnCourse) {
                break;
            }
        }
        return OptionalInt.empty();
    }

    /** Returns the square, or nothing if it is out of range. */
    static Optional<Matrix> square(Matrix power) {
        return Math.getExponent(power.norm()) > RANGE ? Optional.empty() : Optional.of(power.times(power));
    }
}
