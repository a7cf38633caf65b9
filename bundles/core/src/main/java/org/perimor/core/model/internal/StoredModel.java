package org.perimor.core.model.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.ejml.data.DMatrix;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.internal.Memory;
import org.perimor.core.linalg.internal.Operator;
import org.perimor.core.linalg.internal.SparseMatrix;
import org.perimor.core.model.Model;
import org.perimor.core.model.Names;
import org.perimor.core.model.Timing;

/** The one implementation of {@link Model}. It lets the core read the matrices without copying them. */
public record StoredModel(
        List<StoredStep> storedSteps, int transientSteps, Timing timing, Names names, List<String> history)
        implements Model {
    /** At their peak, dense methods on Gramians of full rank hold about this many copies of the matrices. */
    private static final int COPIES_OF_EVERY_STEP = 9;

    /** Their work on the product of a period takes this many more of the largest step. */
    private static final int COPIES_OF_ONE_STEP = 44;

    public StoredModel {
        storedSteps = List.copyOf(storedSteps);
        history = List.copyOf(history);
        ModelCheck.require(storedSteps, transientSteps, timing, names);
    }

    public static StoredModel of(Model model) {
        return (StoredModel) model;
    }

    /** Returns a model without names or history. */
    public static StoredModel of(Realization system) {
        return new StoredModel(
                system.steps().stream().map(StoredStep::of).toList(),
                system.transientSteps(),
                system.isContinuous() ? Timing.continuous() : Timing.discrete(),
                Names.NONE,
                List.of());
    }

    /** Returns this model in other coordinates: timing, channel names and history carry over. */
    public StoredModel with(Realization system) {
        return withSteps(system.steps().stream().map(StoredStep::of).toList());
    }

    /** Returns this model in other coordinates: timing, channel names and history carry over. */
    public StoredModel withSteps(List<StoredStep> others) {
        return new StoredModel(others, transientSteps, timing, names.withoutStates(), history);
    }

    public StoredModel withHistory(String sentence) {
        List<String> longer =
                Stream.concat(history.stream(), Stream.of(sentence)).toList();
        return new StoredModel(storedSteps, transientSteps, timing, names, longer);
    }

    /** Returns the dense matrices of a model without {@code E}, in discrete time or time-invariant. */
    public Realization realization() {
        if (isDescriptor() || (timing.isContinuous() && steps() > 1)) {
            throw new IllegalStateException("Split off E, and discretise a periodic model, first");
        }
        if (storedSteps.stream().anyMatch(step -> step.a() instanceof SparseMatrix)) {
            requireDenseFits();
        }
        var dense = new ArrayList<Step>(steps());
        storedSteps.forEach(step -> dense.add(step.dense()));
        if (period() == 0) {
            Step last = dense.get(steps() - 1);
            dense.set(steps() - 1, last.truncated(last.order(), 0));
        }
        return new Realization(dense, transientSteps, timing.isContinuous());
    }

    /** Returns whether the model is small enough for the dense methods. */
    public boolean fitsDense() {
        return Arrays.stream(orders()).allMatch(order -> order <= MAX_DENSE_ORDER) && Memory.fits(denseWork());
    }

    /** Refuses a model that is not. */
    public void requireDenseFits() {
        int order = Arrays.stream(orders()).max().orElse(0);
        if (order > MAX_DENSE_ORDER) {
            throw new RefusalException(
                    Kind.LIMIT,
                    "The model has %d states, and dense methods take at most %d.%s",
                    order,
                    MAX_DENSE_ORDER,
                    isSparse() ? "" : " Store A as a sparse matrix.");
        }
        Memory.require(denseWork(), "Dense work on this model", "");
    }

    private double denseWork() {
        DoubleSummaryStatistics entries = storedSteps.stream()
                .mapToDouble(step -> ((double) step.a().rows() + step.c().rows())
                        * (step.a().columns() + step.b().columns()))
                .summaryStatistics();
        return COPIES_OF_EVERY_STEP * entries.getSum() + COPIES_OF_ONE_STEP * entries.getMax();
    }

    public StoredStep step(int k) {
        return storedSteps.get(k);
    }

    @Override
    public int steps() {
        return storedSteps.size();
    }

    @Override
    public int[] orders() {
        return sizes(step -> step.a().columns());
    }

    @Override
    public int[] inputs() {
        return sizes(step -> step.b().columns());
    }

    @Override
    public int[] outputs() {
        return sizes(step -> step.c().rows());
    }

    private int[] sizes(ToIntFunction<StoredStep> size) {
        return storedSteps.stream().mapToInt(size).toArray();
    }

    @Override
    public DMatrix a(int step) {
        return step(step).a().toEjml();
    }

    @Override
    public DMatrix b(int step) {
        return step(step).b().toEjml();
    }

    @Override
    public DMatrix c(int step) {
        return step(step).c().toEjml();
    }

    @Override
    public DMatrix d(int step) {
        return step(step).d().toEjml();
    }

    @Override
    public Optional<DMatrix> e(int step) {
        return Optional.ofNullable(step(step).e()).map(Operator::toEjml);
    }

    @Override
    public boolean isDescriptor() {
        return step(0).e() != null;
    }

    @Override
    public boolean isSparse() {
        return storedSteps.stream().allMatch(step -> step.a() instanceof SparseMatrix);
    }

    @Override
    public String toString() {
        return "Model of " + transientSteps + " + " + period() + " steps in " + timing;
    }
}
