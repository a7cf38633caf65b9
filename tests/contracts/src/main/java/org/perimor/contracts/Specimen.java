package org.perimor.contracts;

import java.util.Random;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.ops.DConvertMatrixStruct;
import org.perimor.core.model.Model;
import org.perimor.core.model.ModelBuilder;
import org.perimor.core.model.Timing;

/** Small stable models, one of each shape. They are the same in every run. */
enum Specimen {
    TIME_INVARIANT(0, 6),
    PERIODIC(0, 6, 6, 6),
    VARYING_ORDERS(0, 5, 7, 3, 6),
    STEP_WITHOUT_STATES(0, 4, 0, 5),
    TRANSIENT(2, 5, 5, 5, 5),
    FINITE_HORIZON(6, 4, 4, 4, 4, 4, 4),
    CONTINUOUS(0, 6),
    SPARSE(0, 6, 6),
    DESCRIPTOR(0, 6, 6);

    private static final int INPUTS = 2;
    private static final int OUTPUTS = 3;

    private final int transientSteps;

    @SuppressWarnings("ImmutableEnumChecker")
    private final int[] orders;

    Specimen(int transientSteps, int... orders) {
        this.transientSteps = transientSteps;
        this.orders = orders;
    }

    Model model() {
        var random = new Random(name().hashCode());
        ModelBuilder model = Model.builder().transientSteps(transientSteps);
        for (int k = 0; k < orders.length; k++) {
            int next = orders[k + 1 < orders.length ? k + 1 : Math.min(transientSteps, k)];
            model.addStep(
                    stableA(next, orders[k], random),
                    entries(next, INPUTS, random),
                    entries(OUTPUTS, orders[k], random),
                    entries(OUTPUTS, INPUTS, random),
                    this == DESCRIPTOR ? CommonOps_DDRM.diag(1, 2, 3, 4, 5, 6) : null);
        }
        return model.timing(this == CONTINUOUS ? Timing.continuous() : Timing.discrete(0.25))
                .build();
    }

    /** A contraction is stable in discrete time, and less the identity it is stable in continuous time. */
    private DMatrix stableA(int rows, int columns, Random random) {
        DMatrixRMaj a = entries(rows, columns, random);
        CommonOps_DDRM.scale(0.95 / Math.max(1, NormOps_DDRM.normF(a)), a);
        if (this == CONTINUOUS) {
            CommonOps_DDRM.subtractEquals(a, CommonOps_DDRM.identity(rows));
        }
        return this == SPARSE ? DConvertMatrixStruct.convert(a, (DMatrixSparseCSC) null, 0) : a;
    }

    private static DMatrixRMaj entries(int rows, int columns, Random random) {
        return DMatrixRMaj.wrap(
                rows, columns, random.doubles((long) rows * columns, -1, 1).toArray());
    }
}
