package org.perimor.core.gramian.internal.lowrank;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import org.perimor.core.gramian.internal.Balancing;
import org.perimor.core.gramian.internal.GramianFactors;
import org.perimor.core.internal.Parallel;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Qr;
import org.perimor.core.linalg.internal.SymmetricEigen;

/**
 * Runs one solver for both Gramians, side by side.
 *
 * <p>After a transient, the reachability Gramian is not periodic. A periodic one that lies above it takes its place:
 * {@code P + X}, with {@code X = F X F' + positivePart(M - P)}, where the transient ends with {@code M} and {@code P}
 * is the periodic Gramian.
 */
final class GramianPair {
    private final SparseSystem system;
    private final SolverSettings settings;
    private final Work work;
    private final ConvergenceHistory forward;
    private final ConvergenceHistory backward;
    private final int transientSteps;
    private final int steps;

    private record Swept(List<Matrix> wideFactors, Accuracy accuracy) {
        static Swept of(List<Matrix> factors, Accuracy accuracy) {
            factors.replaceAll(Matrix::transposed);
            return new Swept(factors, accuracy);
        }
    }

    GramianPair(SparseSystem system, SolverSettings settings, Work work) {
        this.system = system;
        this.settings = settings;
        this.work = work;
        forward = new ConvergenceHistory("reachability", settings, work);
        backward = new ConvergenceHistory("observability", settings, work);
        transientSteps = system.model().transientSteps();
        steps = system.model().steps();
    }

    LowRankGramians solve() {
        List<Swept> both = settings.solver() == Solver.RATIONAL
                ? Parallel.map(2, side -> timeInvariant(side == 1))
                : Parallel.map(2, side -> side == 0 ? reachability() : observability());
        var factors = new GramianFactors(both.get(0).wideFactors(), both.get(1).wideFactors());
        var convergence = new LinkedHashMap<String, double[]>();
        forward.closeInto(convergence);
        backward.closeInto(convergence);
        Accuracy accuracy = both.get(0).accuracy().worse(both.get(1).accuracy());
        double residual = Math.max(forward.residual(), backward.residual());
        double tolerance =
                Math.max(forward.settings().tolerance(), backward.settings().tolerance());
        double relative = Math.max(tolerance, Math.max(residual, Math.sqrt(accuracy.gramianError())));
        return new LowRankGramians(
                Balancing.of(factors, work),
                steps == transientSteps ? Solver.RECURSION : settings.solver(),
                Collections.unmodifiableMap(convergence),
                residual,
                accuracy,
                relative * LowRankGramians.product(factors));
    }

    private Swept timeInvariant(boolean isDual) {
        ConvergenceHistory history = isDual ? backward : forward;
        Matrix factor = RationalLyapunov.solve(system, isDual, history);
        Compression cut = Compression.of(factor, history.settings());
        return new Swept(List.of(cut.kept().transposed()), Accuracy.of(cut));
    }

    private Swept reachability() {
        var recursion = new Recursion(forward);
        recursion.startFrom(Matrix.zeros(system.order(0), 0));
        var factors = new ArrayList<>(recursion.sweep(Chain.forward(system, 0, transientSteps)));
        Matrix reached = factors.remove(transientSteps);
        if (transientSteps < steps) {
            Chain period = Chain.period(system);
            Matrix periodic = settle(period, recursion, forward);
            Matrix excess = positivePart(reached, periodic);
            if (excess.columns() > 0) {
                recursion.cutTo(periodic.beside(settle(period.withLastSource(excess), recursion, forward)));
            }
            factors.addAll(recursion.sweep(period).subList(0, period.length()));
        }
        return Swept.of(factors, recursion.accuracy());
    }

    private Swept observability() {
        var recursion = new Recursion(backward);
        var factors = new ArrayList<Matrix>();
        if (transientSteps < steps) {
            Chain period = Chain.backward(system, transientSteps, steps);
            settle(period, recursion, backward);
            factors.addAll(recursion.sweep(period).subList(1, period.length() + 1));
        }
        factors.addAll(
                recursion.sweep(Chain.backward(system, 0, transientSteps)).subList(1, transientSteps + 1));
        Collections.reverse(factors);
        return Swept.of(factors, recursion.accuracy());
    }

    /** Returns the factor that a period maps to itself, and leaves the recursion standing at it. */
    private Matrix settle(Chain period, Recursion recursion, ConvergenceHistory history) {
        return switch (settings.solver()) {
            case RECURSION -> recursion.settle(period);
            case SMITH -> recursion.cutTo(Smith.solve(period, recursion.gather(period), history));
            default -> recursion.cutTo(KrylovStein.solve(period, recursion.gather(period), history));
        };
    }

    /** Returns a factor of the positive part of {@code M M' - P P'}. */
    private static Matrix positivePart(Matrix m, Matrix p) {
        if (m.columns() == 0) {
            return m;
        }
        Qr qr = Qr.of(m.beside(p));
        Matrix first = qr.r().columnRange(0, m.columns());
        Matrix second = qr.r().columnRange(m.columns(), qr.r().columns());
        SymmetricEigen eigen = SymmetricEigen.of(first.timesTranspose(first).minus(second.timesTranspose(second)));
        double rounding = Matrix.EPSILON * qr.r().dot(qr.r());
        double[] roots = Arrays.stream(eigen.values())
                .filter(value -> value > rounding)
                .map(Math::sqrt)
                .toArray();
        int count = eigen.values().length;
        return qr.q()
                .times(eigen.vectors().columnRange(count - roots.length, count).scaledColumns(roots));
    }
}
