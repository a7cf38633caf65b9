package org.perimor.core.linalg.internal.sparse;

import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.decomposition.chol.CholeskyUpLooking_DSCC;
import org.perimor.core.internal.Memory;
import org.perimor.core.linalg.internal.SparseMatrix;

/** Tells a positive definite sparse matrix by whether its Cholesky decomposition exists. */
public final class Definiteness {
    private Definiteness() {}

    /** Returns whether {@code x' A x > 0} for every {@code x}. A matrix whose factor would not fit gives false. */
    public static boolean isPositive(SparseMatrix a) {
        SparseMatrix symmetric = a.plus(1, a.transposed());
        MinimumDegree.Ordering ordering = MinimumDegree.forDiagonalPivots(symmetric);
        int[] places = MinimumDegree.places(ordering.order());
        var entries = new DMatrixSparseTriplet(a.rows(), a.rows(), symmetric.nonzeros());
        symmetric.forEach((i, j, value) -> entries.addItem(places[i], places[j], value));
        return Memory.fits(4 * ordering.fill())
                && new CholeskyUpLooking_DSCC()
                        .decompose(DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null));
    }
}
