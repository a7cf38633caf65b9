package org.perimor.core.model.internal;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.perimor.core.internal.Parallel;
import org.perimor.core.linalg.internal.Matrix;

/**
 * The bare matrices of a model, dense and without {@code E}: what the dense algorithms work on. In continuous time it
 * has one step. A finite horizon ends without states, so its last {@code A} and {@code B} have no rows.
 */
public record Realization(List<Step> steps, int transientSteps, boolean isContinuous) {
    private static final Matrix NO_STATES = Matrix.zeros(0, 0);

    /** Makes a new step from an old one and its number. */
    @FunctionalInterface
    public interface StepMap {
        Step apply(int k, Step step);
    }

    public Realization {
        steps = List.copyOf(steps);
    }

    /** Returns the discrete-time system that repeats these steps. */
    public static Realization periodic(List<Step> steps) {
        return new Realization(steps, 0, false);
    }

    /** Returns the number of stored steps. */
    public int length() {
        return steps.size();
    }

    /** Returns the number of steps that repeat, which is 0 for a finite horizon. */
    public int period() {
        return length() - transientSteps;
    }

    public Step step(int k) {
        return steps.get(k);
    }

    /** Returns the step after {@code k}, which is {@link #length()} at the end of a finite horizon. */
    public int next(int k) {
        return k + 1 < length() ? k + 1 : transientSteps;
    }

    /** Returns the entry for the step after {@code k}, and an empty matrix at the end of a finite horizon. */
    public Matrix after(int k, List<Matrix> byStep) {
        return next(k) < length() ? byStep.get(next(k)) : NO_STATES;
    }

    /** Returns each {@code A_k}. */
    public List<Matrix> transitions() {
        return steps.stream().map(Step::a).toList();
    }

    public int[] orders() {
        return sizes(Step::order);
    }

    public int[] sizes(ToIntFunction<Step> size) {
        return steps.stream().mapToInt(size).toArray();
    }

    public int maxOrder() {
        return steps.stream().mapToInt(Step::order).max().orElse(0);
    }

    /** Returns the largest Frobenius norm that one of the matrices has at any step. */
    public double largest(Function<Step, Matrix> matrix) {
        return steps.stream().map(matrix).mapToDouble(Matrix::norm).max().orElse(0);
    }

    /** Returns the periodic part. There must be one. */
    public Realization tail() {
        return new Realization(steps.subList(transientSteps, length()), 0, isContinuous);
    }

    public Realization map(StepMap change) {
        return withSteps(IntStream.range(0, length())
                .mapToObj(k -> change.apply(k, step(k)))
                .toList());
    }

    public Realization mapInParallel(StepMap change) {
        return withSteps(Parallel.map(length(), k -> change.apply(k, step(k))));
    }

    public Realization withSteps(List<Step> others) {
        return new Realization(others, transientSteps, isContinuous);
    }

    /** Returns the system of the leading states alone. */
    public Realization truncated(int[] orders) {
        return map((k, step) -> step.truncated(orders[k], next(k) < length() ? orders[next(k)] : 0));
    }

    /**
     * Returns the transposed system of a periodic one, which runs backward: its step 0 starts where this one's does.
     */
    public Realization dual() {
        return map((k, step) -> step(length() - 1 - k).transposed());
    }

    /** Returns the sum of two systems with the same transient and period, with this one's states first. */
    public Realization plus(Realization other) {
        return map((k, step) -> step.plus(1, other.step(k)));
    }

    /** Returns the difference of two systems with the same transient and period. */
    public Realization minus(Realization other) {
        return map((k, step) -> step.plus(-1, other.step(k)));
    }
}
