package org.perimor.io.internal.variables;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.model.Model;

final class StandIn {
    private StandIn() {}

    static boolean isStable(Model model) {
        if (model.orders()[0] > 1000) {
            throw new RefusalException(Kind.LIMIT, "Too large.");
        }
        var a = new DMatrixRMaj(model.a(0));
        if (model.isDescriptor()
                && !CommonOps_DDRM.solve(new DMatrixRMaj(model.e(0).orElseThrow()), a.copy(), a)) {
            throw new RefusalException(Kind.MODEL, "Singular E.");
        }
        var eigen = DecompositionFactory_DDRM.eig(a.numRows, false);
        return eigen.decompose(a)
                && IntStream.range(0, a.numRows)
                        .mapToObj(eigen::getEigenvalue)
                        .allMatch(z -> model.timing().isContinuous() ? z.real < 0 : z.getMagnitude() < 1);
    }
}
