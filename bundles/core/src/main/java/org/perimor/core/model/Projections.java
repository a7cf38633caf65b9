package org.perimor.core.model;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.internal.Projection;

/**
 * The maps between the states {@code x} of a model and the states {@code z} of one that was projected from it:
 * {@code z_k = L_k x_k}, and {@code x_k} is about {@code R_k z_k}. The new matrices are {@code L_{k+1} A_k R_k},
 * {@code L_{k+1} B_k} and {@code C_k R_k}. In a descriptor model {@code L_{k+1}} acts on the equations of step
 * {@code k}, and the new {@code E_k} is {@code L_{k+1} E_k R_{k+1}}. So there the reduced state is
 * {@code z_{k+1} = L_{k+1} E_k x_{k+1}}. Clients do not implement this interface.
 */
public interface Projections {
    /** Returns the projections with copies of these matrices, one of each for each step. */
    static Projections of(List<DMatrixRMaj> left, List<DMatrixRMaj> right) {
        return new Projection(
                left.stream().map(Matrix::copyOf).toList(),
                right.stream().map(Matrix::copyOf).toList());
    }

    /** Returns the number of steps. */
    int steps();

    /** Returns a copy of {@code L} at a step. */
    DMatrixRMaj left(int step);

    /** Returns a copy of {@code R} at a step. */
    DMatrixRMaj right(int step);
}
