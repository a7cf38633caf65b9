package org.perimor.core.analysis.internal.norm;

import java.util.List;
import java.util.Optional;
import org.perimor.core.Progress;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Qr;
import org.perimor.core.linalg.internal.Triangular;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;

/**
 * Decides whether the induced norm lies below a level, by the bounded real lemma: with the level scaled to 1,
 *
 * <pre>    X_k = A' X A + C' C + W' W,    U' U = I - D' D - B' X B,    U' W = B' X A + D' C,    X = X_{k+1}</pre>
 *
 * <p>must have its Cholesky factor {@code U} at every step. One period is composed into a single step, which is then
 * doubled until its past is forgotten. {@code X} is held as a factor. Cost: a few products a step, and as many for each
 * doubling.
 */
final class LevelTest {
    private static final int MOST_DOUBLINGS = 60;
    private static final double FORGOTTEN = 1e-11;

    /** A transition this small is set to zero before it underflows, which would be slow. */
    private static final double NOTHING = 1e-100;

    /**
     * A stretch of time under the worst input.
     *
     * @param transition takes the state from its start to its end
     * @param reach a factor of what inputs within it can add to the state at its end
     * @param cost a factor of {@code X} at its start
     */
    private record Stretch(Matrix transition, Matrix reach, Matrix cost) {
        /** Returns the one step that acts as this stretch does. */
        Step asStep() {
            return new Step(transition, reach.transposed(), cost, Matrix.zeros(cost.rows(), reach.rows()));
        }
    }

    private LevelTest() {}

    /** Returns whether a discrete-time system is stable with a norm below the level. */
    static boolean isBelow(Realization system, double level, Progress progress) {
        if (!(level > 0)) {
            return false;
        }
        Optional<Matrix> cost =
                system.period() == 0 ? Optional.of(Matrix.zeros(0, 0)) : periodicCost(system.tail(), level, progress);
        List<Step> transientSteps = system.steps().subList(0, system.transientSteps());
        return cost.map(end -> new Stretch(Matrix.zeros(0, end.columns()), Matrix.zeros(0, 0), end))
                .flatMap(end -> prependAll(transientSteps, end, level, progress))
                .isPresent();
    }

    private static Optional<Matrix> periodicCost(Realization system, double level, Progress progress) {
        int order = system.step(0).order();
        var empty = new Stretch(Matrix.identity(order), Matrix.zeros(0, order), Matrix.zeros(0, order));
        Optional<Stretch> stretch = prependAll(system.steps(), empty, level, progress);
        for (int doublings = 0; doublings < MOST_DOUBLINGS && stretch.isPresent(); doublings++) {
            progress.checkCancelled();
            stretch = prepend(stretch.get().asStep(), stretch.get());
            if (stretch.isPresent() && stretch.get().transition().norm() < FORGOTTEN) {
                return stretch.map(Stretch::cost);
            }
        }
        return Optional.empty();
    }

    private static Optional<Stretch> prependAll(List<Step> steps, Stretch end, double level, Progress progress) {
        Optional<Stretch> stretch = Optional.of(end);
        for (int k = steps.size() - 1; k >= 0 && stretch.isPresent(); k--) {
            progress.checkCancelled();
            Step step = steps.get(k);
            stretch = prepend(
                    new Step(
                            step.a(),
                            step.b().scaled(1 / level),
                            step.c(),
                            step.d().scaled(1 / level)),
                    stretch.get());
        }
        return stretch;
    }

    /** Returns the stretch that starts one step earlier, or nothing if an input there gains more than 1. */
    private static Optional<Stretch> prepend(Step step, Stretch later) {
        Matrix ofState = later.cost().times(step.a()).above(step.c());
        Matrix ofInput = later.cost().times(step.b()).above(step.d());
        return Triangular.cholesky(ofInput.transposeTimes(ofInput).scaled(-1).plusIdentity(1))
                .map(u -> {
                    Matrix w = Triangular.solveTransposed(u, ofInput.transposeTimes(ofState));
                    Matrix reached = Triangular.solveTransposed(
                            u, later.transition().times(step.b()).transposed());
                    Matrix transition = later.transition().times(step.a()).plus(reached.transposeTimes(w));
                    return new Stretch(
                            transition.norm() < NOTHING ? transition.scaled(0) : transition,
                            thinned(later.reach().above(reached)),
                            thinned(ofState.above(w)));
                });
    }

    private static Matrix thinned(Matrix factor) {
        return factor.rows() > factor.columns() + factor.columns() / 4 ? Qr.triangle(factor) : factor;
    }
}
