package org.perimor.core.gramian.internal.lowrank;

import java.util.List;
import java.util.Optional;
import org.perimor.core.gramian.internal.GramianSolver;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Lu;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.transform.internal.StabilityRule;
import org.perimor.core.transform.internal.StabilitySplit;

/**
 * A Gramian of a time-invariant model, in continuous or discrete time, on a {@link RationalKrylov} space.
 *
 * <p>The Gramian is the integral of {@code X X*} over the frequencies, where {@code (z I - A) X = B}. So a space that
 * holds every {@code X} holds the Gramian, and the projected model has it. That model may have unstable poles. If the
 * full one is stable they carry no more than the residual, and are dropped; if they carry more, it is not.
 */
final class RationalLyapunov {

    /** Up to this share of the factor, unstable poles may be the work of rounding. */
    private static final double SPURIOUS = 1e-6;

    private RationalLyapunov() {}

    /** Returns a factor of the reachability Gramian, or of the dual model's. */
    static Matrix solve(SparseSystem system, boolean isDual, ConvergenceHistory history) {
        var space = new RationalKrylov(system, isDual, history.settings(), history.work());
        GalerkinSolution solution = converge(space, history);
        history.holds(system.order(0), space.basis().size());
        var small = new Realization(List.of(space.projected()), 0, system.isContinuous());
        // The notes of the dense solvers are about a model that the user never sees.
        var quiet = new Work(history.work());
        Optional<Matrix> whole = factor(small, quiet);
        if (whole.isPresent()) {
            return space.basis().times(whole.get());
        }
        StabilitySplit split = StabilitySplit.of(small, new StabilityRule(small, Matrix.ROOT_EPSILON), quiet);
        Matrix stable = split.stableProjection()
                .rights()
                .get(0)
                .times(GramianSolver.of(split.stable(), quiet)
                        .reachability()
                        .get(0)
                        .transposed());
        double unstable = factor(mirrored(split.unstable()), quiet)
                .map(factor ->
                        split.unstableProjection().rights().get(0).times(factor).norm())
                .orElse(Double.POSITIVE_INFINITY);
        if (!(unstable <= Math.max(SPURIOUS, 1e3 * solution.residual()) * stable.norm())) {
            throw solution.holds() ? history.divergence() : history.noConvergence(effort(space));
        }
        return space.basis().times(stable);
    }

    private static GalerkinSolution converge(RationalKrylov space, ConvergenceHistory history) {
        for (int rounds = 0; ; rounds++) {
            GalerkinSolution solution = space.solution();
            history.reached(solution.residual());
            if (solution.holds() || history.isCutShort(rounds)) {
                return solution;
            }
            if (!space.grow(solution)) {
                history.endUnconverged(effort(space));
                return solution;
            }
        }
    }

    private static String effort(RationalKrylov space) {
        return space.basis().size() + " basis vectors";
    }

    private static Optional<Matrix> factor(Realization small, Work work) {
        return GramianSolver.ifStable(small, Matrix.ROOT_EPSILON, work)
                .map(factors -> factors.reachability().get(0).transposed());
    }

    /** Returns the system run backward in time, whose states have the same size at every frequency. */
    private static Realization mirrored(Realization unstable) {
        return unstable.map((k, step) -> {
            if (unstable.isContinuous()) {
                return new Step(step.a().scaled(-1), step.b(), step.c(), step.d());
            }
            Lu lu = Lu.of(step.a());
            return new Step(lu.solve(Matrix.identity(step.order())), lu.solve(step.b()), step.c(), step.d());
        });
    }
}
