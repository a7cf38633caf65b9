package org.perimor.core.reduction;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.perimor.core.reduction.internal.StoredGramians;

/**
 * Two matrices for each step, as factors with a row for each state: {@code P = S S'} says how far the inputs move the
 * states, and {@code Q = R R'} how much they matter. Clients do not implement this interface.
 *
 * @since 0.2
 */
public interface Gramians {
    /** Returns the Gramians with copies of these factors, one of each for each step. */
    static Gramians of(List<DMatrixRMaj> reachability, List<DMatrixRMaj> observability) {
        return StoredGramians.copyOf(reachability, observability);
    }

    /** Returns a copy of each {@code S}. */
    List<DMatrixRMaj> reachability();

    /** Returns a copy of each {@code R}. */
    List<DMatrixRMaj> observability();
}
