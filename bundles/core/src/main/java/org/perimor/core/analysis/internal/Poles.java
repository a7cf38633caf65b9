package org.perimor.core.analysis.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.Multiplier;
import org.perimor.core.linalg.internal.Eigenvalues;
import org.perimor.core.linalg.internal.Lu;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.schur.Multipliers;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;

/** The multipliers of a dense system, or its poles in continuous time, and whether they make it stable. */
public record Poles(List<Multiplier> values, boolean isStable) {
    private static final double ROUNDING = 1e-13;
    private static final int LONGEST_CHAIN = 3;

    /** Multipliers come largest first, and poles rightmost first. */
    public static Poles of(Realization system, double margin, Work work) {
        if (system.period() == 0) {
            return new Poles(List.of(), true);
        }
        List<Matrix> factors = system.tail().steps().stream().map(Step::a).toList();
        if (!system.isContinuous()) {
            List<Multiplier> multipliers = Multipliers.of(factors, work);
            return new Poles(
                    multipliers, multipliers.stream().allMatch(value -> value.log10Modulus() < Math.log10(1 - margin)));
        }
        List<Multiplier> poles = listed(Eigenvalues.of(factors.get(0)));
        return new Poles(
                poles,
                poles.stream().allMatch(pole -> pole.real() < -margin * pole.modulus())
                        && !isSingularToRounding(factors.get(0), poles));
    }

    /** Returns poles, rightmost first. */
    public static List<Multiplier> listed(Eigenvalues poles) {
        return IntStream.range(0, poles.count())
                .mapToObj(i -> new Multiplier(poles.real()[i], poles.imaginary()[i], 0))
                .sorted(Comparator.comparingDouble(Multiplier::real).reversed())
                .toList();
    }

    /** Leaves out the poles that are zero but for the rounding of a matrix whose entries reach this size, or 0. */
    public static List<Multiplier> withoutIntegrators(List<Multiplier> poles, double size) {
        double reach = reachOfIntegrators(
                poles, poles.stream().mapToDouble(Multiplier::modulus).reduce(size, Math::max));
        return poles.stream().filter(pole -> pole.modulus() > reach).toList();
    }

    /** Rounding scatters a chain of k integrators as far as its k-th root, but leaves the sum of their poles zero. */
    private static double reachOfIntegrators(List<Multiplier> poles, double size) {
        for (int chain = LONGEST_CHAIN; chain > 1; chain--) {
            double reach = Math.pow(ROUNDING, 1.0 / chain) * size;
            double[] parts = poles.stream()
                    .filter(pole -> pole.modulus() <= reach)
                    .mapToDouble(Multiplier::real)
                    .toArray();
            if (parts.length >= chain && Math.abs(Arrays.stream(parts).sum()) <= ROUNDING * size) {
                return reach;
            }
        }
        return ROUNDING * size;
    }

    /**
     * Tells an integrator that rounding has moved to the left from the slow pole of a stiff model. Rounding the entries
     * can make {@code A} singular if the spectral radius of {@code |A^-1| |A|} nears the reciprocal of epsilon.
     */
    private static boolean isSingularToRounding(Matrix a, List<Multiplier> poles) {
        double tiny = Math.log10(1e-8 * a.norm());
        if (poles.stream().allMatch(pole -> pole.log10Modulus() > tiny)) {
            return false;
        }
        Matrix growth = Lu.of(a).solve(Matrix.identity(a.rows())).map(Math::abs).times(a.map(Math::abs));
        if (!growth.isFinite()) {
            return true;
        }
        Eigenvalues values = Eigenvalues.of(growth);
        return IntStream.range(0, values.count()).anyMatch(i -> values.modulus(i) * Matrix.EPSILON > 1e-2);
    }
}
