package org.perimor.core.transform.internal.sampling;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.perimor.core.Options;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Operator;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.model.internal.StoredStep;
import org.perimor.core.transform.internal.pencil.NoncausalPart;
import org.perimor.core.transform.internal.pencil.Splitter;
import org.perimor.core.transform.internal.pencil.WeierstrassForm;

/**
 * A time-invariant model with a singular {@code E}, as a standard one plus the terms {@code M_j s^j} that take
 * derivatives of the input.
 *
 * @param proper the finite part, with the constant term in its {@code D}
 * @param derivatives the {@code M_j} from {@code j = 1} on
 */
public record Unconstrained(StoredModel proper, List<Matrix> derivatives) {
    /** Returns nothing for a model that the scheme takes as it is, or that is periodic. */
    public static Optional<Unconstrained> ifNeeded(StoredModel model, Scheme scheme, Options options, Work work) {
        Operator e = model.step(0).e();
        if (scheme == Scheme.EULER || model.steps() > 1 || e == null) {
            return Optional.empty();
        }
        scheme.requireDenseFits(model, 1);
        if (e.rows() == e.columns()
                && Equilibrated.of(e.dense())
                        .filter(Equilibrated::isWellConditioned)
                        .isPresent()) {
            return Optional.empty();
        }
        WeierstrassForm parts = Splitter.split(model, options, work);
        NoncausalPart polynomial = parts.noncausal();
        Realization proper =
                parts.causal(model).map((k, step) -> step.withD(step.d().plus(polynomial.coefficient(0))));
        if (parts.depth() > 0) {
            work.notice(
                    "E is singular. The constraints are eliminated, which leaves %d of the %d states, in other"
                            + " coordinates.",
                    proper.maxOrder(), e.columns());
        }
        return Optional.of(new Unconstrained(
                model.with(proper),
                IntStream.rangeClosed(1, parts.degree())
                        .mapToObj(polynomial::coefficient)
                        .toList()));
    }

    /** Returns the discrete-time steps. */
    public List<StoredStep> steps(Scheme scheme, TimeGrid grid, Work work) {
        List<StoredStep> steps = scheme.steps(proper, grid, work);
        if (derivatives.isEmpty()) {
            return steps;
        }
        if (scheme == Scheme.ZOH) {
            work.warn("The outputs depend on derivatives of the inputs. A held input has none but at its jumps, and the"
                    + " impulses there are left out. --scheme tustin keeps these terms.");
            return steps;
        }
        work.warn("The outputs depend on derivatives of the inputs, for which Tustin's rule gives poles at -1.");
        Step added = trapezoidalDerivatives(grid.stepTime());
        return steps.stream()
                .map(step -> new Step(
                                step.a().dense(),
                                step.b().dense(),
                                step.c().dense(),
                                step.d().dense())
                        .plus(1, added))
                .map(sum -> new StoredStep(sum.a(), sum.b(), sum.c(), sum.d(), null))
                .toList();
    }

    /**
     * Chains differentiators {@code x+ = -x + 2 v, v' = 2 (v - x) / h}, and sums their outputs with the {@code M_j}.
     */
    private Step trapezoidalDerivatives(double h) {
        int inputs = derivatives.get(0).columns();
        int order = inputs * derivatives.size();
        Matrix all = Matrix.identity(order + inputs);
        Matrix derivative = all.rowRange(order, order + inputs);
        Matrix next = all.rowRange(0, 0);
        Matrix output = Matrix.zeros(derivatives.get(0).rows(), all.columns());
        for (Matrix coefficient : derivatives) {
            Matrix state = all.rowRange(next.rows(), next.rows() + inputs);
            next = next.above(derivative.scaled(2).minus(state));
            derivative = derivative.minus(state).scaled(2 / h);
            output = output.plus(coefficient.times(derivative));
        }
        return new Step(
                next.columnRange(0, order),
                next.columnRange(order, all.columns()),
                output.columnRange(0, order),
                output.columnRange(order, all.columns()));
    }
}
