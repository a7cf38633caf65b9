package org.perimor.core.transform.internal;

import java.util.List;
import java.util.function.Predicate;
import org.perimor.core.Option;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.linalg.Multiplier;
import org.perimor.core.linalg.internal.Eigenvalues;
import org.perimor.core.linalg.internal.Lu;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Tolerances;
import org.perimor.core.linalg.internal.schur.Multipliers;
import org.perimor.core.model.internal.Realization;

/**
 * Says which modes are unstable or marginal, for every command alike.
 *
 * @param scaled the periodic part of a system, in scaled states, whose entries show what rounding can do to a pole
 * @param margin the least damping of a stable pole, and the least distance of a stable multiplier from the circle
 */
public record StabilityRule(Realization scaled, double margin) {
    public static final Option<Double> MARGIN = Option.number(
                    "margin",
                    "A multiplier within this of the unit circle, or a pole with less damping than this, counts as"
                            + " marginal.")
            .requiring(margin -> margin >= 0 && margin < 1, "a number from 0 to below 1")
            .withDefault(Matrix.ROOT_EPSILON)
            .labelled("Stability margin", "", Option.Group.ADVANCED)
            .onlyFor(model -> model.period() > 0, "a model whose steps repeat");

    /** What an eigenvalue solver leaves of a pole at zero, relative to the size of the matrix. */
    private static final double ZERO = 4 * Matrix.EPSILON;

    /**
     * A modal form holds what a solver left of an integrator in an entry of its own, just as it does a slow lag. Only
     * the speed tells them apart: no lag takes centuries.
     */
    private static final double SLOWEST = 1e-10;

    private static final int LONGEST_CHAIN = 3;

    public StabilityRule {
        if (!(margin >= 0 && margin < 1)) {
            throw new RefusalException(
                    Kind.ARGUMENT, "The stability margin is at least 0 and below 1, not %s.", margin);
        }
    }

    /** Returns the test for each of these multipliers, or poles in continuous time. */
    public Predicate<Multiplier> keeps(List<Multiplier> modes) {
        if (!scaled.isContinuous()) {
            return mode -> mode.modulus() >= (1 - margin) * (1 - Tolerances.BACKWARD_ERROR * scaled.period());
        }
        Matrix a = scaled.step(0).a();
        double size = modes.stream().mapToDouble(Multiplier::modulus).reduce(a.maxAbs(), Math::max);
        double slowest = modes.stream().mapToDouble(Multiplier::modulus).min().orElse(0);
        boolean isSingular = slowest < Matrix.ROOT_EPSILON * size && isSingularToRounding(a);
        double zero = isSingular ? Math.max(slowest, ZERO * size) : Math.min(SLOWEST, ZERO * size);
        double reach = Math.max(zero, reachOfIntegrators(modes, size));
        return pole -> -pole.real() <= margin * pole.modulus() || pole.modulus() <= reach;
    }

    /** Leaves out the poles that are zero but for the rounding of a matrix whose entries reach this size, or 0. */
    public static List<Multiplier> withoutIntegrators(List<Multiplier> poles, double size) {
        double whole = poles.stream().mapToDouble(Multiplier::modulus).reduce(size, Math::max);
        double reach = Math.max(reachOfIntegrators(poles, whole), Tolerances.ROUNDING * whole);
        return poles.stream().filter(pole -> pole.modulus() > reach).toList();
    }

    /**
     * Rounding scatters a chain of k integrators as far as its k-th root, and to both sides of the axis. It leaves the
     * sum of their poles zero, and that of their squares, which is not so for slow poles beside a fast one.
     */
    private static double reachOfIntegrators(List<Multiplier> poles, double size) {
        double reach = 0;
        double sum = 0;
        double squares = 0;
        double rightmost = Double.NEGATIVE_INFINITY;
        for (Multiplier pole :
                poles.stream().sorted(Multiplier.LARGEST_FIRST.reversed()).toList()) {
            if (pole.modulus() > Math.pow(Tolerances.ROUNDING, 1.0 / LONGEST_CHAIN) * size) {
                break;
            }
            sum += pole.real() / size;
            squares += Math.pow(pole.real() / size, 2) - Math.pow(pole.imaginary() / size, 2);
            rightmost = Math.max(rightmost, pole.real() + Math.sqrt(Tolerances.ROUNDING) * pole.modulus());
            if (rightmost >= 0
                    && Math.abs(sum) <= Tolerances.BACKWARD_ERROR
                    && Math.abs(squares) <= Tolerances.ROUNDING) {
                reach = pole.modulus();
            }
        }
        return reach;
    }

    /**
     * Rounding the entries can make {@code A} singular if the spectral radius of {@code |A^-1| |A|} nears 1 / epsilon.
     */
    private static boolean isSingularToRounding(Matrix a) {
        Matrix growth = Lu.of(a).solve(Matrix.identity(a.rows())).map(Math::abs).times(a.map(Math::abs));
        return !growth.isFinite()
                || Multipliers.listed(Eigenvalues.of(growth)).stream()
                        .anyMatch(value -> value.modulus() * Matrix.EPSILON > 1e-2);
    }
}
