package org.perimor.core.bound.internal.timevarying;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.perimor.core.gramian.internal.Factors;
import org.perimor.core.gramian.internal.GramianSolver;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Qr;
import org.perimor.core.linalg.internal.SymmetricEigen;
import org.perimor.core.linalg.internal.Tolerances;
import org.perimor.core.linalg.internal.Triangular;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;

/**
 * A feasible point of a {@link TraceProgram} from Stein equations alone: {@code S = F S F' + Q} lies above the floor
 * {@code N} whenever {@code Q} is a positive part of {@code N}.
 *
 * <p>That sum is far too large along slow modes, so three things trim it. The positive part is taken in the metric of
 * how long a state lasts. The sum is shrunk while it stays feasible. And a small multiple of it, which covers the
 * slowest modes, is set aside before the rest of {@code N} is treated likewise.
 *
 * <p>Cost: {@code O(n^3)}, times the logarithm of the slowest time constant.
 */
final class ClosedFormSurplus {

    /** How closely the least feasible multiple is found. */
    private static final double RESOLUTION = 1.01;

    private final TraceProgram program;
    private final Work work;

    /** The triangular factor of {@code sum_j F'^j F^j}. */
    private final Matrix lasting;

    ClosedFormSurplus(TraceProgram program, Work work) {
        this.program = program;
        this.work = work;
        Matrix f = program.monodromy();
        lasting = Qr.triangle(sum(List.of(f.transposed()), Matrix.identity(f.rows()), work));
    }

    /** Returns a factor of a feasible {@code S}. What is set aside doubles for as long as that can pay. */
    Matrix feasible() {
        Matrix rest = program.floor();
        Matrix setAside = Matrix.zeros(0, rest.columns());
        Matrix sum = sumAbove(rest);
        Matrix best = shrunk(sum, rest);
        double budget = program.cost(positiveFactor(rest));
        while (budget > 0 && 2 * budget < Math.min(program.cost(best), program.cost(sum))) {
            work.report("Generalised Gramians", Double.NaN);
            setAside = Factors.compress(setAside.above(withCost(sum, budget)));
            rest = program.floor().minus(setAside.transposeTimes(setAside));
            sum = sumAbove(rest);
            Matrix candidate = setAside.above(shrunk(sum, rest));
            best = program.cost(candidate) < program.cost(best) ? candidate : best;
            budget *= 2;
        }
        return best;
    }

    /** Returns a factor of a point well inside both constraints, from the factor of a feasible one. */
    Matrix strictlyFeasible(Matrix feasible) {
        Matrix everywhere = Triangular.solveTransposed(lasting, Matrix.identity(lasting.rows()));
        Matrix margin = sum(List.of(program.monodromy()), everywhere, work);
        return feasible.scaled(Math.sqrt(2)).above(withCost(margin, program.offset() + program.cost(feasible)));
    }

    private Matrix withCost(Matrix factor, double cost) {
        return factor.scaled(Math.sqrt(cost / program.cost(factor)));
    }

    private Matrix sumAbove(Matrix floor) {
        Matrix part =
                positiveFactor(lasting.times(floor).timesTranspose(lasting).symmetricPart());
        return sum(
                List.of(program.monodromy()),
                Triangular.solve(lasting, part.transposed()).transposed(),
                work);
    }

    /** Returns the factor of the least multiple of {@code Z' Z}, up to 1, that still lies above the floor. */
    private static Matrix shrunk(Matrix factor, Matrix floor) {
        Matrix gramian = factor.transposeTimes(factor);
        Matrix lowered = floor.plusIdentity(-Tolerances.ROUNDING * floor.maxAbs());
        double enough = 1;
        double tooLittle = Matrix.EPSILON;
        while (enough > RESOLUTION * tooLittle) {
            double share = Math.sqrt(enough * tooLittle);
            if (Triangular.cholesky(gramian.scaled(share).minus(lowered)).isPresent()) {
                enough = share;
            } else {
                tooLittle = share;
            }
        }
        return factor.scaled(Math.sqrt(enough));
    }

    /** Returns a factor of the positive part of a symmetric matrix. */
    static Matrix positiveFactor(Matrix symmetric) {
        SymmetricEigen eigen = SymmetricEigen.of(symmetric);
        double[] roots = Arrays.stream(eigen.values())
                .filter(value -> value > 0)
                .map(Math::sqrt)
                .toArray();
        int order = symmetric.rows();
        return eigen.vectors()
                .columnRange(order - roots.length, order)
                .scaledColumns(roots)
                .transposed();
    }

    /**
     * Returns a factor of the solution of {@code S = F S F' + Z' Z}, where {@code F} is the product over a period. It
     * is the Gramian of inputs that act at the last step alone.
     */
    static Matrix sum(List<Matrix> period, Matrix factor, Work work) {
        if (factor.isEmpty()) {
            return factor;
        }
        var steps = new ArrayList<Step>();
        for (Matrix a : period) {
            Matrix b = steps.size() + 1 == period.size() ? factor.transposed() : Matrix.zeros(a.rows(), 0);
            steps.add(new Step(a, b, Matrix.zeros(0, a.columns()), Matrix.zeros(0, b.columns())));
        }
        return GramianSolver.of(Realization.periodic(steps), new Work(work))
                .reachability()
                .get(0);
    }
}
