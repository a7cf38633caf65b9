package org.perimor.core.gramian.internal;

import java.util.Optional;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Tolerances;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.transform.internal.Bilinear;

/**
 * The Gramian factors of a stable periodic system, or of a continuous-time one through its bilinear image.
 *
 * <p>{@link Doubling} is tried first. Products can lose accuracy, so its result is put back into the equations, and
 * {@link Hammarling}'s recursion on the periodic Schur form takes over if the residual is more than rounding.
 */
public final class GramianSolver {

    private GramianSolver() {}

    /** Returns the factors of a system that is known to be stable. */
    public static GramianFactors of(Realization system, Work work) {
        Realization discrete = Bilinear.imageOf(system);
        return checked(discrete, Doubling.factors(discrete, 0, work), work);
    }

    /**
     * Returns the factors if the fast route proves on its way that no mode lies within the margin of instability.
     * Nothing comes back if one does, or might: products that have lost accuracy prove nothing.
     */
    public static Optional<GramianFactors> ifStable(Realization system, double margin, Work work) {
        return Bilinear.imageIfWellPosed(system)
                .flatMap(discrete -> Doubling.factors(discrete, margin, work)
                        .filter(fast -> Residual.of(discrete, fast) <= Tolerances.ROUNDING));
    }

    private static GramianFactors checked(Realization system, Optional<GramianFactors> fast, Work work) {
        double fastResidual = fast.map(factors -> Residual.of(system, factors)).orElse(Double.POSITIVE_INFINITY);
        if (fastResidual <= Tolerances.ROUNDING) {
            return fast.orElseThrow();
        }
        GramianFactors careful = Hammarling.factors(system, work);
        double residual = Residual.of(system, careful);
        if (!(Math.min(residual, fastResidual) <= Matrix.ROOT_EPSILON)) {
            work.warn(
                    "The Gramians satisfy their equations only to %.1e, so the Hankel singular values and the bounds"
                            + " may be inaccurate.",
                    Math.min(residual, fastResidual));
        }
        return fastResidual < residual ? fast.orElseThrow() : careful;
    }
}
