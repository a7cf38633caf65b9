package org.perimor.core.linalg;

import java.util.List;
import java.util.function.Predicate;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.linalg.internal.schur.FactorCheck;
import org.perimor.core.linalg.internal.schur.Multipliers;
import org.perimor.core.linalg.internal.schur.Reordering;
import org.perimor.core.linalg.internal.schur.SchurForm;

/**
 * The periodic real Schur form {@code T_k = Z_{k+1}' A_k Z_k} of factors {@code A_0 ... A_{K-1}}, with orthogonal
 * {@code Z_k} and {@code Z_K = Z_0}. The product {@code A_{K-1} ... A_0} is never formed.
 *
 * <p>{@code A_k} has {@code n_{k+1}} rows and {@code n_k} columns; the sizes may vary and may be zero. Every
 * {@code T_k} is zero below its diagonal, except that the last has a 2-by-2 block for each complex pair of multipliers.
 * The leading {@code min n_k} diagonal places hold the core multipliers; any others that a step has are zero.
 *
 * <p>The result is exact for factors that differ from the given ones by rounding, each relative to its own norm. So
 * scale states of very different units first. Instances are immutable.
 */
public final class PeriodicSchur {
    private final SchurForm form;

    private PeriodicSchur(SchurForm form) {
        this.form = form;
    }

    /**
     * Computes the form, in {@code O(K n^3)} operations.
     *
     * @throws RefusalException if there are no factors, their sizes do not chain, or an entry is not finite
     */
    public static PeriodicSchur of(List<? extends DMatrix> factors, Progress progress) {
        return new PeriodicSchur(SchurForm.of(FactorCheck.copies(factors, "A"), progress));
    }

    /** Returns the core multipliers alone, largest first. It scales the states, and is faster than the whole form. */
    public static List<Multiplier> multipliersOf(List<? extends DMatrix> factors, Progress progress) {
        return Multipliers.of(FactorCheck.copies(factors, "A"), progress);
    }

    /**
     * Returns the core multipliers of {@code E_k x_{k+1} = A_k x_k}, largest first, by the periodic QZ algorithm. Each
     * {@code E_k} is square and nonsingular, and none is inverted.
     */
    public static List<Multiplier> multipliersOf(
            List<? extends DMatrix> e, List<? extends DMatrix> a, Progress progress) {
        return Multipliers.ofPencil(FactorCheck.copies(e, "E"), FactorCheck.copies(a, "A"), progress);
    }

    /** Returns the number of factors. */
    public int period() {
        return form.period();
    }

    /** Returns {@code T_k}. */
    public DMatrixRMaj factor(int step) {
        return form.factors().get(step).toEjml();
    }

    /** Returns {@code Z_k}. */
    public DMatrixRMaj basis(int step) {
        return form.bases().get(step).toEjml();
    }

    /** Returns the core multipliers in the order of the diagonal. Of a complex pair, the upper one comes first. */
    public List<Multiplier> multipliers() {
        return form.multipliers();
    }

    /**
     * Returns the form with the chosen multipliers first, so that the leading columns of each {@code Z_k} span their
     * invariant subspace. A complex pair moves if either of the two is chosen. Each group keeps its order.
     *
     * @throws RefusalException if a chosen multiplier is too close to another to pass it accurately
     */
    public PeriodicSchur reordered(Predicate<Multiplier> first, Progress progress) {
        Reordering result = Reordering.of(form, at -> first.test(multipliers().get(at)), progress);
        if (result.draggedAlong() > 0) {
            throw new RefusalException(
                    Kind.NUMERICAL,
                    "A chosen multiplier cannot be separated accurately from one that was not chosen. Choose"
                            + " multipliers that lie close together as a group.");
        }
        return new PeriodicSchur(result.form());
    }
}
