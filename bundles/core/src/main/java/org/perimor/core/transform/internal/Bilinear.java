package org.perimor.core.transform.internal;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.perimor.core.linalg.internal.Lu;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;

/**
 * The discrete-time image of a continuous-time system under {@code z = (p + s) / (p - s)}, which has the same Gramians
 * and the same induced norm. With {@code M = (p I - A)^-1} it is
 *
 * <pre>    (2p M - I,  sqrt(2p) M B,  sqrt(2p) C M,  D + C M B).</pre>
 *
 * <p>The geometric mean of the extreme pole moduli, as {@code p}, keeps the image furthest from the unit circle.
 */
public final class Bilinear {
    private static final int POWER_STEPS = 16;

    /** A pole this much slower than the fastest cannot be told from an integrator without the Schur form. */
    private static final double WIDEST_SPREAD = 1e13;

    private record Moduli(double least, double greatest) {
        double mean() {
            double mean = Math.sqrt(least) * Math.sqrt(greatest);
            return mean > 0 && Double.isFinite(mean) ? Math.scalb(1.0, Math.getExponent(mean)) : 1;
        }
    }

    private Bilinear() {}

    /** Returns the image of a stable system, or the system itself if it is in discrete time. */
    public static Realization imageOf(Realization system) {
        return system.isContinuous()
                ? image(system.step(0), moduli(system.step(0).a()).mean())
                : system;
    }

    /** Returns the frequency of a system at which it responds as its image does at an angle from 0 to pi. */
    public static double frequency(Realization system, double angle) {
        if (!system.isContinuous()) {
            return angle;
        }
        return angle == Math.PI
                ? Double.POSITIVE_INFINITY
                : moduli(system.step(0).a()).mean() * Math.tan(angle / 2);
    }

    /** Returns the image of any system, or nothing if it has a pole at zero or at {@code p}. */
    public static Optional<Realization> imageIfWellPosed(Realization system) {
        if (!system.isContinuous() || system.maxOrder() == 0) {
            return Optional.of(imageOf(system));
        }
        Moduli moduli = moduli(system.step(0).a());
        return Optional.of(moduli)
                .filter(range -> range.greatest() < WIDEST_SPREAD * range.least())
                .map(range -> image(system.step(0), range.mean()))
                .filter(image -> image.step(0).a().isFinite());
    }

    private static Realization image(Step step, double p) {
        Matrix m = Lu.of(step.a().scaled(-1).plusIdentity(p)).solve(Matrix.identity(step.order()));
        Matrix mb = m.times(step.b());
        double root = Math.sqrt(2 * p);
        return Realization.periodic(List.of(new Step(
                m.scaled(2 * p).plusIdentity(-1),
                mb.scaled(root),
                step.c().times(m).scaled(root),
                step.d().plus(step.c().times(mb)))));
    }

    private static Moduli moduli(Matrix a) {
        return new Moduli(1 / growth(Lu.of(a)::solve, a.rows()), growth(a::times, a.rows()));
    }

    /** Estimates a spectral radius by the mean growth of a vector, once the first steps have turned it. */
    private static double growth(UnaryOperator<Matrix> operator, int order) {
        var random = new SplittableRandom(order);
        Matrix x = Matrix.of(order, 1, (i, j) -> random.nextDouble(-1, 1));
        double logarithm = 0;
        for (int j = -POWER_STEPS / 4; j < POWER_STEPS; j++) {
            x = operator.apply(x.scaled(1 / x.norm()));
            logarithm += j < 0 ? 0 : Math.log(x.norm());
        }
        return Math.exp(logarithm / POWER_STEPS);
    }
}
