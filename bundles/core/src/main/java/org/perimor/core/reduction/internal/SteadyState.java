package org.perimor.core.reduction.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.analysis.internal.check.DirectResponse;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Failures;
import org.perimor.core.linalg.internal.Lu;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Svd;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.Projection;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.reduction.Approximation;

/**
 * Gives a reduced model the original's steady response to constant inputs.
 *
 * <p>A balanced time-invariant model gets it by singular perturbation, under the same bound.
 * That is the truncation of {@code M = (A - s I)^-1}, with {@code s} the point of steady state, and so needs only the
 * projections on the kept states. Any other model gets what is missing added to each {@code D_k}, and the largest such
 * correction added to its bound.
 */
final class SteadyState {
    private final List<Matrix> responses;

    /** The system to perturb, if singular perturbation applies. */
    private final @Nullable Realization original;

    private SteadyState(List<Matrix> responses, @Nullable Realization original) {
        this.responses = responses;
        this.original = original;
    }

    static SteadyState of(StoredModel model, boolean isSparse, boolean mayPerturb, Work work) {
        require(model);
        DirectResponse.Solves sparse =
                model.period() == 1 ? DirectResponse.Solves.SPARSE_FACTORS : DirectResponse.Solves.SPARSE_PRODUCTS;
        return new SteadyState(
                responses(model, isSparse ? sparse : DirectResponse.Solves.DENSE, work),
                mayPerturb && model.steps() == 1 ? model.realization() : null);
    }

    private static void require(Model model) {
        if (model.period() == 0) {
            throw refusal("A finite horizon has no steady state.");
        }
        if (Arrays.stream(model.inputs())
                        .skip(model.transientSteps())
                        .distinct()
                        .count()
                > 1) {
            throw refusal("The number of inputs changes within the period, so no input is constant.");
        }
    }

    Cut match(Approximation part, Work work) {
        StoredModel model = StoredModel.of(part.model());
        Realization reduced = original == null
                ? model.realization()
                : perturbed(original, Projection.of(part.projections().orElseThrow()));
        List<Matrix> found = responses(StoredModel.of(reduced), DirectResponse.Solves.DENSE, work);
        List<Matrix> missing = IntStream.range(0, found.size())
                .mapToObj(k -> responses.get(k).minus(found.get(k)))
                .toList();
        int start = reduced.transientSteps();
        Realization matched =
                reduced.map((k, step) -> k < start ? step : step.withD(step.d().plus(missing.get(k - start))));
        return new Cut(
                new Approximation(model.with(matched), part.projections(), part.figures(), part.notes()),
                missing.stream().mapToDouble(Svd::norm).max().orElseThrow());
    }

    private static Realization perturbed(Realization original, Projection projection) {
        Step step = original.step(0);
        double point = steadyPoint(original);
        Matrix left = projection.lefts().get(0);
        Lu shifted = Lu.of(step.a().plusIdentity(-point));
        Matrix onStates = shifted.solve(projection.rights().get(0));
        Matrix onInputs = shifted.solve(step.b());
        Matrix inverse = Failures.requireFinite(Lu.of(left.times(onStates)).solve(Matrix.identity(left.rows())));
        Matrix b = inverse.times(left.times(onInputs));
        Matrix c = step.c().times(onStates);
        Matrix d = step.d().minus(step.c().times(onInputs)).plus(c.times(b));
        return original.withSteps(List.of(new Step(inverse.plusIdentity(point), b, c.times(inverse), d)));
    }

    /** Returns at each step of the period the matrix that takes a constant input to the steady output. */
    private static List<Matrix> responses(StoredModel model, DirectResponse.Solves solves, Work work) {
        int inputs = model.inputs()[model.transientSteps()];
        Function<Matrix, DirectResponse.Outputs> response = new DirectResponse(model, solves).at(0, work);
        var columns = new ArrayList<Matrix>();
        // At rest nothing turns, so the real and the imaginary part carry an input each.
        for (int input = 0; input < inputs; input += 2) {
            int first = input;
            DirectResponse.Outputs outputs =
                    response.apply(Matrix.of(inputs * model.period(), 2, (i, j) -> i % inputs == first + j ? 1 : 0));
            if (!Double.isFinite(outputs.uncertainty())) {
                throw new RefusalException(
                        Kind.NUMERICAL, "The steady response was not found. Leave out %s.", ReductionOptions.MATCH_DC);
            }
            columns.add(outputs.values());
        }
        Matrix all = Matrix.beside(columns);
        var byStep = new ArrayList<Matrix>();
        for (int k = model.transientSteps(), row = 0;
                k < model.steps();
                row += model.step(k++).c().rows()) {
            byStep.add(all.block(row, row + model.step(k).c().rows(), 0, inputs));
        }
        return byStep;
    }

    private static double steadyPoint(Realization system) {
        return system.isContinuous() ? 0 : 1;
    }

    private static RefusalException refusal(String reason) {
        return new RefusalException(Kind.MODEL, "%s Leave out %s.", reason, ReductionOptions.MATCH_DC);
    }
}
