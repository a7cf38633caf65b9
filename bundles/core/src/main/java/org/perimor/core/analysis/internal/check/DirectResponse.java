package org.perimor.core.analysis.internal.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.perimor.core.internal.Lazy;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Operator;
import org.perimor.core.linalg.internal.precise.PreciseMatrix;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.model.internal.StoredStep;

/**
 * The response of a model from its own matrices, to all the digits of a double. Nothing is scaled, inverted or split
 * before the residuals are taken, so this can judge every other route.
 *
 * <p>Method: one sweep with 32 digits says how far a state is from repeating, and a {@link ClosureSolver} corrects it.
 * Where the corrections do not shrink, the next solver takes over. Cost: as a rule one such sweep for each input.
 */
public final class DirectResponse {
    private static final int MOST_REFINEMENTS = 30;

    /** The accuracy, relative to the outputs, beyond which no further solver is worth its cost. */
    private static final double RESOLVED = 1e-12;

    /** The arithmetic with 32 digits that a solve may take: about a second. */
    private static final double MOST_PRECISE_PRODUCTS = 5e8;

    /** Stands for an infinite frequency. */
    private static final double BEYOND_ALL_POLES = 1e100;

    /** How the period is closed at first. */
    public enum Solves {
        DENSE,
        SPARSE_PRODUCTS,
        SPARSE_FACTORS
    }

    /**
     * The outputs of all steps, as their real beside their imaginary part.
     *
     * @param uncertainty about how far they are off, which is infinite if they were not found
     */
    public record Outputs(Matrix values, double uncertainty) {
        /** Returns outputs that are right but for their last digit. */
        private static Outputs rounded(Matrix values) {
            return new Outputs(values, 2 * Matrix.EPSILON * values.norm());
        }

        public Outputs minus(Outputs other) {
            return new Outputs(values.minus(other.values), uncertainty + other.uncertainty);
        }

        /** Returns a norm that they are sure to reach. */
        public double atLeast() {
            return values.norm() > uncertainty ? values.norm() - uncertainty : 0;
        }
    }

    private final StoredModel model;
    private final List<Lazy<Optional<ClosureSolver>>> solvers = new ArrayList<>();

    /** Takes a model in discrete time, or a time-invariant one. */
    public DirectResponse(StoredModel model, Solves solves) {
        this.model = model;
        List<StoredStep> period = model.storedSteps().subList(model.transientSteps(), model.steps());
        var sweep = new Lazy<>(work -> PreciseSweep.of(period));
        if (solves == Solves.SPARSE_PRODUCTS) {
            solvers.add(new Lazy<>(work -> sweep.get(work).map(ClosureSolver::byKrylov)));
            return;
        }
        if (solves == Solves.DENSE) {
            solvers.add(new Lazy<>(work -> sweep.get(work).flatMap(steps -> ClosureSolver.byHessenberg(steps, work))));
            solvers.add(new Lazy<>(work -> sweep.get(work)
                    .filter(steps -> (period.size() + 8) * Math.pow(steps.order(), 3) < MOST_PRECISE_PRODUCTS)
                    .map(steps -> ClosureSolver.byPreciseElimination(steps, work))));
        }
        solvers.add(new Lazy<>(work -> Optional.of(ClosureSolver.byCyclicPencil(period))));
    }

    public static DirectResponse of(Realization system) {
        return new DirectResponse(StoredModel.of(system), Solves.DENSE);
    }

    /**
     * Returns the map from the inputs of a period to its outputs, where both turn at a frequency.
     *
     * @param frequency in radians for each period, or for each second in continuous time
     */
    public Function<Matrix, Outputs> at(double frequency, Work work) {
        double zReal = model.timing().isContinuous() ? 0 : Math.cos(frequency);
        double zImaginary = model.timing().isContinuous()
                ? Math.min(frequency, BEYOND_ALL_POLES)
                : frequency == Math.PI ? 0 : Math.sin(frequency);
        var solves = new IdentityHashMap<ClosureSolver, UnaryOperator<PreciseMatrix>>();
        Matrix timesZ = Matrix.ofRows(new double[] {zReal, zImaginary}, new double[] {-zImaginary, zReal});
        return inputs -> {
            int rows =
                    Arrays.stream(model.outputs()).skip(model.transientSteps()).sum();
            var best = new Outputs(Matrix.zeros(rows, 2), Double.POSITIVE_INFINITY);
            for (int i = 0; i < solvers.size() && best.uncertainty > RESOLVED * best.values.norm(); i++) {
                double toBeat = best.uncertainty;
                best = solvers.get(i)
                        .get(work)
                        .map(solver -> refined(
                                solver,
                                solves.computeIfAbsent(
                                        solver, key -> key.shifts().at(zReal, zImaginary, work)),
                                timesZ,
                                inputs,
                                work))
                        .filter(outputs -> outputs.uncertainty < toBeat)
                        .orElse(best);
            }
            return best;
        };
    }

    private static Outputs refined(
            ClosureSolver solver, UnaryOperator<PreciseMatrix> solve, Matrix timesZ, Matrix inputs, Work work) {
        Operator e = solver.e();
        PreciseSweep sweep = solver.sweep();
        PreciseMatrix x = solve.apply(PreciseMatrix.of(
                sweep.roughly(Matrix.zeros(sweep.order(), 2), inputs, work).state()));
        if (solver.isIterative()) {
            return Outputs.rounded(sweep.run(x, inputs, work).outputs());
        }
        double lastChange = Double.POSITIVE_INFINITY;
        double firstChange = 0;
        for (int done = 0; ; done++) {
            PreciseSweep.Swept swept = sweep.run(x, inputs, work);
            PreciseMatrix residual = swept.state()
                    .plus(-1, (e == null ? x : PreciseMatrix.product(e, x)).times(PreciseMatrix.of(timesZ)));
            PreciseMatrix correction = solve.apply(residual);
            Matrix added =
                    sweep.roughly(correction.rounded(), inputs.scaled(0), work).signal();
            Matrix y = swept.outputs().plus(added);
            double change = added.norm();
            firstChange = done == 0 ? change : firstChange;
            // The next correction would be smaller by the same factor as this one.
            double factor = done == 0
                    ? Math.max(
                            change / y.norm(),
                            correction.rounded().norm() / x.rounded().norm())
                    : change / lastChange;
            double left = change == 0 ? 0 : change * factor;
            if (y.isFinite() && left <= Matrix.EPSILON * Math.max(y.norm(), firstChange)) {
                return Outputs.rounded(y);
            }
            if (!(change <= lastChange / 2) || done == MOST_REFINEMENTS) {
                return new Outputs(y, MOST_REFINEMENTS * change);
            }
            lastChange = change;
            x = x.plus(correction);
        }
    }

    /** Returns the outputs of the transient and the first period, from a zero state. */
    public Outputs fromRest(Matrix inputs, Work work) {
        var steps = new ArrayList<>(model.storedSteps());
        StoredStep last = steps.remove(steps.size() - 1);
        steps.add(new StoredStep(last.a(), last.b(), last.c(), last.d(), null));
        return PreciseSweep.of(steps)
                .map(sweep -> sweep.run(PreciseMatrix.of(Matrix.zeros(sweep.order(), 2)), inputs, work)
                        .outputs())
                .filter(Matrix::isFinite)
                .map(Outputs::rounded)
                .orElse(new Outputs(Matrix.zeros(Arrays.stream(model.outputs()).sum(), 2), Double.POSITIVE_INFINITY));
    }
}
