package org.perimor.core.reduction.internal;

import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.perimor.core.gramian.internal.Balancing;
import org.perimor.core.gramian.internal.GramianFactors;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.reduction.Gramians;

/**
 * The one implementation of {@link Gramians}.
 *
 * @param factors as the core holds them, with a column for each state
 * @param balancing the problem's own, if these are its Gramians
 */
public record StoredGramians(GramianFactors factors, Optional<Balancing> balancing) implements Gramians {
    public static StoredGramians copyOf(List<DMatrixRMaj> reachability, List<DMatrixRMaj> observability) {
        return new StoredGramians(new GramianFactors(wide(reachability), wide(observability)), Optional.empty());
    }

    private static List<Matrix> wide(List<DMatrixRMaj> tall) {
        return tall.stream().map(factor -> Matrix.copyOf(factor).transposed()).toList();
    }

    @Override
    public List<DMatrixRMaj> reachability() {
        return tall(factors.reachability());
    }

    @Override
    public List<DMatrixRMaj> observability() {
        return tall(factors.observability());
    }

    private static List<DMatrixRMaj> tall(List<Matrix> wide) {
        return wide.stream().map(factor -> factor.transposed().toEjml()).toList();
    }
}
