package org.perimor.core.model;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrix;
import org.jspecify.annotations.Nullable;
import org.perimor.core.linalg.internal.Operator;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.model.internal.StoredStep;

/**
 * Puts a {@link Model} together, step by step. Matrices are copied by {@link #build()}, and one that is given for
 * several steps is then stored once.
 */
public final class ModelBuilder {
    private final List<Pending> steps = new ArrayList<>();
    private final List<String> history = new ArrayList<>();
    private int transientSteps;
    private Timing timing = Timing.discrete();
    private Names names = Names.NONE;

    private interface Pending {
        StoredStep store(Map<DMatrix, Operator> copies);
    }

    ModelBuilder() {}

    ModelBuilder(Model model) {
        StoredModel.of(model).storedSteps().forEach(step -> steps.add(copies -> step));
        history.addAll(model.history());
        transientSteps = model.transientSteps();
        timing = model.timing();
        names = model.names();
    }

    /** Adds a step. A missing {@code d} is zero. */
    public ModelBuilder addStep(DMatrix a, DMatrix b, DMatrix c, @Nullable DMatrix d) {
        return addStep(a, b, c, d, null);
    }

    /** Adds a step. A missing {@code d} is zero. Either every step has an {@code e}, or none has. */
    public ModelBuilder addStep(DMatrix a, DMatrix b, DMatrix c, @Nullable DMatrix d, @Nullable DMatrix e) {
        steps.add(pending(a, b, c, d, e));
        return this;
    }

    /** Replaces the matrices of a step. */
    public ModelBuilder setStep(int step, DMatrix a, DMatrix b, DMatrix c, @Nullable DMatrix d, @Nullable DMatrix e) {
        steps.set(step, pending(a, b, c, d, e));
        return this;
    }

    /** Sets the number of steps before the periodic part. All of them make a finite horizon. The default is none. */
    public ModelBuilder transientSteps(int count) {
        transientSteps = count;
        return this;
    }

    /** Sets how the steps lie in time. */
    public ModelBuilder timing(Timing value) {
        timing = value;
        return this;
    }

    /** Sets the names and units of the signals. */
    public ModelBuilder names(Names value) {
        names = value;
        return this;
    }

    /** Adds a sentence on how the model was made. */
    public ModelBuilder addHistory(String sentence) {
        history.add(sentence);
        return this;
    }

    /**
     * Returns the model.
     *
     * @throws org.perimor.core.RefusalException if the matrices do not fit together or are not finite
     */
    public Model build() {
        var copies = new IdentityHashMap<DMatrix, Operator>();
        List<StoredStep> stored = steps.stream().map(step -> step.store(copies)).toList();
        return new StoredModel(stored, transientSteps, timing, names, history);
    }

    private static Pending pending(DMatrix a, DMatrix b, DMatrix c, @Nullable DMatrix d, @Nullable DMatrix e) {
        return copies -> new StoredStep(
                copy(a, copies),
                copy(b, copies),
                copy(c, copies),
                d == null ? StoredStep.zeros(c.getNumRows(), b.getNumCols()) : copy(d, copies),
                e == null ? null : copy(e, copies));
    }

    private static Operator copy(DMatrix matrix, Map<DMatrix, Operator> copies) {
        return copies.computeIfAbsent(matrix, Operator::copyOf);
    }
}
