package org.perimor.core.linalg.internal.schur;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.linalg.Multiplier;
import org.perimor.core.linalg.internal.Eigenvalues;
import org.perimor.core.linalg.internal.Lu;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Osborne;

/**
 * The core multipliers of a product, without its Schur form: as many as the narrowest step has states, largest first.
 * The further multipliers of a wider step are zero.
 */
public final class Multipliers {
    private Multipliers() {}

    /** Returns those of {@code A_{K-1} ... A_0}. They do not depend on the units of the states. */
    public static List<Multiplier> of(List<Matrix> factors, Progress progress) {
        FactorCheck.requireCycle(factors);
        if (factors.size() == 1) {
            return sorted(listed(Eigenvalues.of(factors.get(0))));
        }
        List<Matrix> chain = new ArrayList<>(Osborne.scaled(factors));
        Collections.rotate(chain, -HessenbergReduction.narrowest(factors));
        Cycle cycle = HessenbergReduction.withoutBases(chain, new boolean[chain.size()], progress);
        return sorted(QrIteration.run(cycle, progress));
    }

    /**
     * Returns those of {@code E_{K-1}^-1 A_{K-1} ... E_0^-1 A_0}, for square nonsingular {@code E_k}, by the periodic
     * QZ algorithm. It does not scale the pencil.
     */
    public static List<Multiplier> ofPencil(List<Matrix> e, List<Matrix> a, Progress progress) {
        FactorCheck.requirePencil(e, a);
        int period = a.size();
        int start = HessenbergReduction.narrowest(a);
        var chain = new ArrayList<Matrix>();
        var inverted = new boolean[2 * period];
        for (int k = start; k < start + period; k++) {
            int before = Math.floorMod(k - 1, period);
            requireNonsingular(e.get(before), before);
            inverted[chain.size()] = true;
            chain.add(e.get(before));
            chain.add(a.get(k % period));
        }
        List<Multiplier> multipliers =
                QrIteration.run(HessenbergReduction.withoutBases(chain, inverted, progress), progress);
        if (!multipliers.stream().allMatch(multiplier -> Double.isFinite(multiplier.realMantissa()))) {
            throw new RefusalException(Kind.MODEL, "E is singular to working precision. Split off the infinite part.");
        }
        return sorted(multipliers);
    }

    /** Returns the eigenvalues of one matrix, rightmost first. */
    public static List<Multiplier> listed(Eigenvalues values) {
        return IntStream.range(0, values.count())
                .mapToObj(i -> new Multiplier(values.real()[i], values.imaginary()[i], 0))
                .sorted(Comparator.comparingDouble(Multiplier::real).reversed())
                .toList();
    }

    private static void requireNonsingular(Matrix e, int step) {
        if (Lu.of(e).reciprocalCondition() == 0) {
            throw new RefusalException(Kind.MODEL, "E is singular at step %d. Split off the infinite part.", step);
        }
    }

    private static List<Multiplier> sorted(List<Multiplier> multipliers) {
        return multipliers.stream().sorted(Multiplier.LARGEST_FIRST).toList();
    }
}
