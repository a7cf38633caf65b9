package org.perimor.core.gramian.internal;

import java.util.List;
import java.util.function.UnaryOperator;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.internal.Projection;

/**
 * The Gramians of every step as {@code P_k = S_k' S_k} and {@code Q_k = R_k' R_k}. A factor has a column for each
 * state, and any number of rows.
 *
 * @param reachability {@code S_k}, where {@code P_{k+1} = A_k P_k A_k' + B_k B_k'}
 * @param observability {@code R_k}, where {@code Q_k = A_k' Q_{k+1} A_k + C_k' C_k}
 */
public record GramianFactors(List<Matrix> reachability, List<Matrix> observability) {
    /** Returns the factors in other states. They change as a projection on {@code S'} along {@code R} does. */
    public GramianFactors moved(UnaryOperator<Projection> change) {
        Projection moved = change.apply(new Projection(
                observability, reachability.stream().map(Matrix::transposed).toList()));
        return new GramianFactors(
                moved.rights().stream().map(Matrix::transposed).toList(), moved.lefts());
    }
}
