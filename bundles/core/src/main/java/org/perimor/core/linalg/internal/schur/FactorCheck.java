package org.perimor.core.linalg.internal.schur;

import java.util.List;
import org.ejml.data.DMatrix;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.internal.Memory;
import org.perimor.core.linalg.internal.Failures;
import org.perimor.core.linalg.internal.Matrix;

/** Refuses factors that do not make a cyclic product. */
public final class FactorCheck {
    /** The factors, the bases, and a working copy of each. */
    private static final int COPIES = 5;

    private FactorCheck() {}

    /** Returns dense copies of a caller's matrices, if the work on them fits into memory and they are finite. */
    public static List<Matrix> copies(List<? extends DMatrix> factors, String name) {
        double entries = factors.stream()
                .mapToDouble(factor -> Math.pow(Math.max(factor.getNumRows(), factor.getNumCols()), 2))
                .sum();
        Memory.require(COPIES * entries, "The periodic Schur form", "");
        List<Matrix> copies = factors.stream().map(Matrix::copyOf).toList();
        for (int k = 0; k < copies.size(); k++) {
            if (!copies.get(k).isFinite()) {
                throw new RefusalException(Kind.MODEL, "%s has an entry that is not finite at step %d.", name, k);
            }
        }
        return copies;
    }

    static void requireCycle(List<Matrix> factors) {
        if (factors.isEmpty()) {
            throw new RefusalException(Kind.MODEL, "A product needs at least one factor.");
        }
        for (int k = 0; k < factors.size(); k++) {
            int next = (k + 1) % factors.size();
            int rows = Failures.requireFinite(factors.get(k)).rows();
            int columns = factors.get(next).columns();
            if (rows != columns) {
                throw new RefusalException(
                        Kind.MODEL,
                        "A has %d rows at step %d but %d columns at step %d. The two must be equal.",
                        rows,
                        k,
                        columns,
                        next);
            }
        }
    }

    static void requirePencil(List<Matrix> e, List<Matrix> a) {
        requireCycle(a);
        if (e.size() != a.size()) {
            throw new RefusalException(Kind.MODEL, "E has %d steps and A has %d. Give as many.", e.size(), a.size());
        }
        for (int k = 0; k < e.size(); k++) {
            int size = a.get(k).rows();
            if (Failures.requireFinite(e.get(k)).rows() != size || e.get(k).columns() != size) {
                throw new RefusalException(Kind.MODEL, "E must be %d by %d at step %d, to fit A.", size, size, k);
            }
        }
    }
}
