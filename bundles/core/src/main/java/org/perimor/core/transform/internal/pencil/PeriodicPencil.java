package org.perimor.core.transform.internal.pencil;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.perimor.core.Progress;
import org.perimor.core.linalg.Multiplier;
import org.perimor.core.linalg.internal.Lu;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.schur.Multipliers;

/** The matrices {@code E_k} and {@code A_k} of one period. {@code E_k} acts on the states of the step after k. */
public record PeriodicPencil(List<Matrix> e, List<Matrix> a) {
    /** A solve with an {@code E} of this reciprocal condition costs no digit that matters. */
    private static final double WELL_CONDITIONED = 1e-3;

    static PeriodicPencil of(List<DescriptorStep> steps) {
        return new PeriodicPencil(
                steps.stream().map(DescriptorStep::e).toList(),
                steps.stream().map(DescriptorStep::a).toList());
    }

    int period() {
        return a.size();
    }

    /** Returns the smallest share that a nonzero entry has of the largest in its matrix. */
    double faintestEntry() {
        return Stream.concat(e.stream(), a.stream())
                .mapToDouble(PeriodicPencil::faintestEntry)
                .min()
                .orElse(1);
    }

    private static double faintestEntry(Matrix matrix) {
        double largest = matrix.maxAbs();
        return Arrays.stream(matrix.data())
                .filter(entry -> entry != 0)
                .map(entry -> Math.abs(entry) / largest)
                .min()
                .orElse(1);
    }

    int next(int k) {
        return (k + 1) % period();
    }

    int previous(int k) {
        return (k + period() - 1) % period();
    }

    /**
     * Returns the core multipliers of a pencil whose every {@code E} is nonsingular, by the periodic QZ algorithm. One
     * step with a well-conditioned {@code E} goes to the back end's much faster QR algorithm instead.
     */
    public List<Multiplier> multipliers(Progress progress) {
        if (e.stream().allMatch(matrix -> matrix.plusIdentity(-1).maxAbs() == 0)) {
            return Multipliers.of(a, progress);
        }
        PeriodicPencil balanced = Equilibration.of(this, progress).apply(this);
        if (period() == 1) {
            Lu lu = Lu.of(balanced.e.get(0));
            if (lu.reciprocalCondition() >= WELL_CONDITIONED) {
                return Multipliers.of(List.of(lu.solve(balanced.a.get(0))), progress);
            }
        }
        return Multipliers.ofPencil(balanced.e, balanced.a, progress);
    }
}
