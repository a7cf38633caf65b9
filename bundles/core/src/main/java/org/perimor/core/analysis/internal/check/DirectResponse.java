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
 * Where the corrections do not shrink, the next solver takes over. Cost: about three sweeps for each input.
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
        PreciseMatrix x = PreciseMatrix.of(Matrix.zeros(solver.sweep().order(), 2));
        PreciseSweep.Swept swept = solver.sweep().run(x, inputs, work);
        double largest = 0;
        double change = Double.NaN;
        for (int done = 0; done < MOST_REFINEMENTS; done++) {
            PreciseMatrix turned = (e == null ? x : PreciseMatrix.product(e, x)).times(PreciseMatrix.of(timesZ));
            x = x.plus(solve.apply(swept.state().plus(-1, turned)));
            Matrix before = swept.outputs();
            double lastChange = change;
            swept = solver.sweep().run(x, inputs, work);
            change = swept.outputs().minus(before).norm();
            largest = Math.max(largest, swept.outputs().norm());
            double left = solver.isIterative() || change == 0 ? 0 : change * Math.min(1, change / lastChange);
            if (Double.isFinite(change) && left <= Matrix.EPSILON * largest && (done > 0 || solver.isIterative())) {
                return new Outputs(
                        swept.outputs(), 2 * Matrix.EPSILON * swept.outputs().norm());
            }
            if (!Double.isFinite(change) || change > lastChange / 2) {
                break;
            }
        }
        return new Outputs(swept.outputs(), MOST_REFINEMENTS * change);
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
                .map(outputs -> new Outputs(outputs, 2 * Matrix.EPSILON * outputs.norm()))
                .orElse(new Outputs(Matrix.zeros(Arrays.stream(model.outputs()).sum(), 2), Double.POSITIVE_INFINITY));
    }
}
