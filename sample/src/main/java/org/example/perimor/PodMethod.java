package org.example.perimor;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.perimor.core.Option;
import org.perimor.core.Progress;
import org.perimor.core.bound.Bounds;
import org.perimor.core.reduction.ErrorBound;
import org.perimor.core.reduction.Gramians;
import org.perimor.core.reduction.Problem;
import org.perimor.core.reduction.ReductionMethod;
import org.perimor.core.reduction.Truncation;

/**
 * Proper orthogonal decomposition: keeps the directions in which white noise at the inputs moves the state most. That
 * is balanced truncation with the identity for the observability Gramian. No upper bound is known for its error.
 */
public final class PodMethod implements ReductionMethod {
    private static final Option<Boolean> DUAL = Option.flag("dual", "Keep the directions that the outputs see most.");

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
        return List.of(DUAL);
    }

    @Override
    public Truncation analyse(Problem problem, Progress progress) {
        Gramians exact = problem.gramians(progress);
        List<DMatrixRMaj> identity = Arrays.stream(problem.model().orders())
                .mapToObj(CommonOps_DDRM::identity)
                .toList();
        Gramians factors = problem.options().get(DUAL)
                ? Gramians.of(identity, exact.observability())
                : Gramians.of(exact.reachability(), identity);
        ErrorBound none =
                (values, orders) -> new Bounds(0, Double.POSITIVE_INFINITY, false, "no bound is known", List.of());
        return Truncation.balancingFree(problem, factors, none, progress);
    }
}
