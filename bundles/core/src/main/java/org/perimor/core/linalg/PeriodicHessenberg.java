package org.perimor.core.linalg;

import java.util.List;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.perimor.core.Progress;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.schur.CondensedForm;
import org.perimor.core.linalg.internal.schur.FactorCheck;

/**
 * The periodic Hessenberg form {@code H_k = Z_{k+1}' A_k Z_k}, with orthogonal {@code Z_k} and {@code Z_K = Z_0}. Every
 * {@code H_k} is zero below its diagonal, except that the leading {@code min n_k} rows of the last have a subdiagonal.
 * The factors are as for {@link PeriodicSchur}. Instances are immutable.
 */
public final class PeriodicHessenberg {
    private final List<Matrix> factors;
    private final List<Matrix> bases;

    private PeriodicHessenberg(CondensedForm form) {
        factors = form.factors();
        bases = form.bases();
    }

    /**
     * Computes the form, in {@code O(K n^3)} operations and without iteration.
     *
     * @throws org.perimor.core.RefusalException if there are no factors, their sizes do not chain, or an entry is not
     *     finite
     */
    public static PeriodicHessenberg of(List<? extends DMatrix> factors, Progress progress) {
        return new PeriodicHessenberg(CondensedForm.hessenberg(FactorCheck.copies(factors, "A"), progress));
    }

    /** Returns the number of factors. */
    public int period() {
        return factors.size();
    }

    /** Returns {@code H_k}. */
    public DMatrixRMaj factor(int step) {
        return factors.get(step).toEjml();
    }

    /** Returns {@code Z_k}. */
    public DMatrixRMaj basis(int step) {
        return bases.get(step).toEjml();
    }
}
