package org.perimor.core.analysis.internal.sparse;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.gramian.internal.lowrank.KrylovSpace;
import org.perimor.core.gramian.internal.lowrank.SparseSystem;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Lu;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.sparse.SparseLu;
import org.perimor.core.linalg.internal.sparse.SparsePencil;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.transform.internal.sampling.Flow;

/**
 * Steps a sparse model through time. In continuous time the input is held, and the state moves by
 * {@code A^-1 (exp(t A) - I) f}, where {@code f} is its derivative.
 *
 * <p>That is evaluated on a Krylov space of {@code (I - A / s)^-1}, which converges at a rate that does not depend on
 * the stiffness. Cost: one sparse factorisation in all, and a few solves a step. Source: van den Eshof and Hochbruck
 * (2006).
 */
public final class SparseStepper {
    /** The error of a step, relative to the state. */
    private static final double TOLERANCE = 1e-9;

    /** The shift, times the length of a step. */
    private static final double SHIFT = 10;

    private static final int MOST_SOLVES = 60;
    private static final int MOST_HALVINGS = 10;

    private final SparseSystem system;
    private final Work work;
    private double stepTime;
    private int halvings;
    private @Nullable UnaryOperator<Matrix> inverse;

    private SparseStepper(SparseSystem system, double stepTime, Work work) {
        this.system = system;
        this.stepTime = stepTime;
        this.work = work;
    }

    /** Takes a model in discrete time, which ignores the step time, or a time-invariant one. */
    public static SparseStepper of(StoredModel model, double stepTime, Work work) {
        return new SparseStepper(SparseSystem.unscaled(model, work), stepTime, work);
    }

    /** Returns {@code E^-1 B u}: in continuous time, the state just after an impulse. */
    public Matrix kick(int step, Matrix input) {
        return system.advance(step, Matrix.zeros(system.order(step), input.columns()), input);
    }

    /** Returns the state after a step. The state and the input are one column each. */
    public Matrix advance(int step, Matrix state, Matrix input) {
        if (!system.isContinuous()) {
            return system.advance(step, state, input);
        }
        Matrix x = state;
        long left = 1L << halvings;
        while (left > 0) {
            Optional<Matrix> change = change(x, input);
            if (change.isPresent()) {
                x = x.plus(change.get());
                left--;
            } else {
                halve();
                left *= 2;
            }
        }
        return x;
    }

    private void halve() {
        if (++halvings > MOST_HALVINGS) {
            throw new RefusalException(
                    Kind.NUMERICAL,
                    "The simulation does not converge: the model swings or grows too much within a step. Give a shorter"
                            + " --step.");
        }
        stepTime /= 2;
        inverse = null;
    }

    private Optional<Matrix> change(Matrix x, Matrix input) {
        if (inverse == null) {
            SparsePencil pencil = system.pencil();
            double shift = SHIFT / stepTime;
            Optional<SparseLu> factored = pencil.factor(shift);
            if (factored.isEmpty()) {
                return Optional.empty();
            }
            inverse = v -> factored.get().solve(pencil.e().times(v)).scaled(-shift);
        }
        var space = new KrylovSpace(inverse, inverse.apply(system.advance(0, x, input)));
        Matrix previous = Matrix.zeros(0, 1);
        double size = x.norm();
        while (space.size() < MOST_SOLVES && !space.isInvariant()) {
            work.checkCancelled();
            space.step();
            Matrix change = onSpace(space);
            double moved = change.minus(previous.above(Matrix.zeros(1, 1))).norm();
            previous = change;
            if (space.size() > 1 && moved <= TOLERANCE * Math.max(size, change.norm()) && change.isFinite()) {
                return Optional.of(space.basis().times(change));
            }
        }
        return space.isInvariant() && previous.isFinite()
                ? Optional.of(space.basis().times(previous))
                : Optional.empty();
    }

    /** On the space {@code t A} is {@code SHIFT (I - H^-1)}, and the derivative is {@code H^-1 b}. */
    private Matrix onSpace(KrylovSpace space) {
        Matrix inverted = Lu.of(space.projected()).solve(Matrix.identity(space.size()));
        Matrix derivative = inverted.times(space.start());
        Matrix a = inverted.scaled(-1).plusIdentity(1).scaled(SHIFT / stepTime);
        return a.isFinite() ? Flow.of(a, derivative, stepTime, work).input() : derivative;
    }
}
