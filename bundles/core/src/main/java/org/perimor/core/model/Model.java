package org.perimor.core.model;

import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrix;

/**
 * An immutable linear model,
 *
 * <pre>    E_k x_{k+1} = A_k x_k + B_k u_k        y_k = C_k x_k + D_k u_k</pre>
 *
 * <p>or, in continuous time, the same with the derivative of {@code x} on the left. {@link #transientSteps()} steps,
 * which start from a zero state, are followed by {@link #period()} steps that repeat. Every size may change from step
 * to step, and may be zero. Steps count from 0.
 *
 * <p>Matrices are returned as copies: a {@code DMatrixSparseCSC} where the model holds a sparse one, and a
 * {@code DMatrixRMaj} otherwise. Only {@link ModelBuilder} makes models; clients do not implement this interface.
 */
public interface Model {
    /** The most steps that a model may have. */
    int MAX_STEPS = 1_000_000;

    /** The most states at one step for which dense methods are tried. */
    int MAX_DENSE_ORDER = 10_000;

    /** Starts an empty model in discrete time. */
    static ModelBuilder builder() {
        return new ModelBuilder();
    }

    /** Starts a model from this one, to change a part of it. */
    default ModelBuilder toBuilder() {
        return new ModelBuilder(this);
    }

    /** Returns the number of stored steps: the transient and one period. */
    int steps();

    /** Returns the number of steps before the periodic part. */
    int transientSteps();

    /** Returns the number of steps that repeat: 1 for a time-invariant model, and 0 for a finite horizon. */
    default int period() {
        return steps() - transientSteps();
    }

    /** Returns the stored step that holds at a time from 0 on, which lies before the end of a finite horizon. */
    default int stepAt(long time) {
        return time < steps() ? (int) time : transientSteps() + (int) ((time - transientSteps()) % period());
    }

    /** Returns the number of states at each step. */
    int[] orders();

    /** Returns the number of inputs at each step. */
    int[] inputs();

    /** Returns the number of outputs at each step. */
    int[] outputs();

    /** Returns {@code A} at a step. */
    DMatrix a(int step);

    /** Returns {@code B} at a step. */
    DMatrix b(int step);

    /** Returns {@code C} at a step. */
    DMatrix c(int step);

    /** Returns {@code D} at a step. */
    DMatrix d(int step);

    /** Returns {@code E} at a step, or nothing if the model is not a descriptor model. */
    Optional<DMatrix> e(int step);

    /** Returns whether the model has {@code E}. */
    boolean isDescriptor();

    /** Returns whether every {@code A} is held as a sparse matrix. */
    boolean isSparse();

    /** Returns how the steps lie in time. */
    Timing timing();

    /** Returns the names and units of the signals. */
    Names names();

    /** Returns how the model was made, one sentence for each operation, the earliest first. */
    List<String> history();
}
