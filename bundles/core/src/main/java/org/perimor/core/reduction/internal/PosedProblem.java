package org.perimor.core.reduction.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.perimor.core.Options;
import org.perimor.core.gramian.internal.Balancing;
import org.perimor.core.gramian.internal.GramianFactors;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.Projection;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.reduction.Approximation;
import org.perimor.core.reduction.Problem;
import org.perimor.core.reduction.Reduction;
import org.perimor.core.reduction.ReductionMethod;

/**
 * A {@link Problem} on one route, with the way back from a cut of its model to a reduction of the whole. The defaults
 * are those of a model that is cut as a whole.
 */
public abstract sealed class PosedProblem implements Problem permits DenseProblem, SparseProblem {
    private final Model given;
    private final StoredModel whole;
    private final Options options;

    /** The method that made this problem of a bare model, to hand it to its other form of {@code analyse}. */
    private @Nullable ReductionMethod poser;

    PosedProblem(Model given, StoredModel whole, Options options) {
        this.given = given;
        this.whole = whole;
        this.options = options;
    }

    public static PosedProblem of(Problem problem) {
        return (PosedProblem) problem;
    }

    /** Returns the problem of a model that is what the method takes already. */
    public static PosedProblem posedBy(ReductionMethod method, StoredModel model, Options options, Work work) {
        PosedProblem problem = method.isSparse()
                ? new SparseProblem(model, model, options)
                : DenseProblem.ofStable(model, options, work);
        problem.poser = method;
        return problem;
    }

    /** Keeps the two default forms of {@code analyse} from calling each other for ever. */
    public void requireNotPosedBy(ReductionMethod method) {
        if (method.equals(poser)) {
            throw new UnsupportedOperationException("it implements neither form of analyse");
        }
    }

    @Override
    public Model given() {
        return given;
    }

    /** Returns the given model, discretised if it was continuous-time periodic. */
    StoredModel whole() {
        return whole;
    }

    @Override
    public Options options() {
        return options;
    }

    @Override
    public abstract StoredModel model();

    /** Balances factors that a method has made. */
    Balancing balancing(GramianFactors factors, Work work) {
        if (!Stream.of(factors.reachability(), factors.observability())
                .allMatch(side ->
                        Arrays.equals(side.stream().mapToInt(Matrix::columns).toArray(), model().orders()))) {
            throw new IllegalArgumentException("its factors do not have a row for each state of each step");
        }
        return Balancing.of(factors, work);
    }

    /** Projects {@link #model()}, in the states that its balancings have. */
    abstract Approximation project(Projection projection, Work work);

    /** Returns the whole reduced model. */
    abstract Approximation finish(Approximation part);

    /** Returns the states at each step that every reduction keeps, apart from noncausal ones. */
    int[] keptOrders() {
        return new int[whole.steps()];
    }

    int unstableOrder() {
        return 0;
    }

    /** Returns how far the part that is cut was found to be from the given model. */
    double mismatch() {
        return 0;
    }

    /** Returns how far rounding a result can move its response. */
    double sensitivity() {
        return 0;
    }

    Map<String, double[]> convergence() {
        return Map.of();
    }

    List<Reduction.OutputError> errorByOutput(StoredModel part, Work work) {
        return List.of();
    }
}
