package org.perimor.core.linalg.internal.schur;

import java.util.List;
import org.perimor.core.Progress;
import org.perimor.core.internal.Parallel;
import org.perimor.core.linalg.internal.Failures;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Triangular;

/** Factors {@code T_k = Z_{k+1}' A_k Z_k} with at most one subdiagonal, and their orthogonal bases {@code Z_k}. */
public record CondensedForm(List<Matrix> factors, List<Matrix> bases) {
    /** Returns the periodic Hessenberg form. */
    public static CondensedForm hessenberg(List<Matrix> factors, Progress progress) {
        FactorCheck.requireCycle(factors);
        return of(factors, HessenbergReduction.withBases(factors, progress), progress);
    }

    /**
     * Takes the diagonal and the subdiagonal from the cycle, and all above them from the bases. Two matrix products
     * cost far less than to apply every rotation to those entries.
     */
    static CondensedForm of(List<Matrix> originals, Cycle cycle, Progress progress) {
        List<Matrix> bases = cycle.bases();
        List<Matrix> factors = Parallel.map(cycle.period(), k -> {
            progress.checkCancelled();
            Matrix full = bases.get((k + 1) % bases.size())
                    .transposeTimes(originals.get(k).times(bases.get(k)));
            Matrix factor = Triangular.upperPart(full, full.rows(), 0);
            for (int j = 0; j < cycle.size(); j++) {
                for (int i = j; i < Math.min(cycle.size(), j + 2); i++) {
                    factor.data()[i + j * factor.rows()] = cycle.unscaled(k, i, j);
                }
                if (j > 0 && cycle.last().get(j, j - 1) != 0) {
                    factor.data()[j - 1 + j * factor.rows()] = cycle.unscaled(k, j - 1, j);
                }
            }
            return Failures.requireFinite(factor);
        });
        return new CondensedForm(factors, bases);
    }
}
