package org.example.perimor;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.perimor.core.Option;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.model.Model;
import org.perimor.core.reduction.ReductionMethod;
import org.perimor.core.reduction.Truncation;

/**
 * Proper orthogonal decomposition: keeps the directions in which white noise at the inputs moves the state most.
 *
 * <pre>    P_{k+1} = A_k P_k A_k' + B_k B_k'</pre>
 *
 * <p>This covariance is run from zero for some periods, at a cost of n³ a step. The outputs play no part, so the method
 * has no error bound, and usually needs more states than balanced truncation does.
 */
public final class PodMethod implements ReductionMethod {
    private static final Option<Integer> PERIODS = Option.integer("periods", "For how many periods the noise acts.")
            .withDefault(200)
            .requiring(count -> count > 0, "a whole number above 0");

    @Override
    public String id() {
        return "pod";
    }

    @Override
    public String label() {
        return "Proper orthogonal decomposition";
    }

    @Override
    public String description() {
        return "Keeps the directions that the inputs excite most, whatever the outputs see.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(PERIODS);
    }

    @Override
    public Truncation analyse(Model model, Options options, Progress progress) {
        if (model.timing().isContinuous() || model.transientSteps() > 0) {
            throw new RefusalException(
                    Kind.MODEL, "The method pod takes only periodic models in discrete time. Use --method balanced.");
        }
        int periods = options.get(PERIODS);
        var covariances = new ArrayList<DMatrixRMaj>();
        var covariance = new DMatrixRMaj(model.orders()[0], model.orders()[0]);
        for (int period = 0; period <= periods; period++) {
            progress.report("Covariances", (double) period / periods);
            covariances.clear();
            for (int k = 0; k < model.steps(); k++) {
                progress.checkCancelled();
                covariances.add(covariance);
                covariance = next(covariance, new DMatrixRMaj(model.a(k)), new DMatrixRMaj(model.b(k)));
            }
        }
        return new PodTruncation(model, covariances);
    }

    private static DMatrixRMaj next(DMatrixRMaj covariance, DMatrixRMaj a, DMatrixRMaj b) {
        DMatrixRMaj next = CommonOps_DDRM.multTransB(b, b, null);
        CommonOps_DDRM.multAddTransB(CommonOps_DDRM.mult(a, covariance, null), a, next);
        return next;
    }
}
