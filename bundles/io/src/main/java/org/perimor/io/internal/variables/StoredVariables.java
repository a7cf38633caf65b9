package org.perimor.io.internal.variables;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.ejml.data.DMatrix;
import org.perimor.core.Progress;
import org.perimor.core.model.Model;
import org.perimor.core.model.Signal;
import org.perimor.io.Writing;
import org.perimor.io.internal.variables.Value.Cells;
import org.perimor.io.internal.variables.Value.Numbers;

/** The variables in which a model is written. {@link ModelAssembly} reads them back. */
public final class StoredVariables {
    private final Map<String, Value> variables = new LinkedHashMap<>();
    private final Progress progress;

    private StoredVariables(Progress progress) {
        this.progress = progress;
    }

    /** Returns the variables by name: lists of matrices, lists of text, and rows of numbers. */
    public static Map<String, Value> of(Writing writing) {
        var stored = new StoredVariables(writing.progress());
        Model model = writing.model();
        stored.addMatrices(model);
        stored.addTiming(model);
        stored.addSignals(Role.INPUT_NAMES, Role.INPUT_UNITS, model.names().inputs());
        stored.addSignals(Role.OUTPUT_NAMES, Role.OUTPUT_UNITS, model.names().outputs());
        stored.addSignals(Role.STATE_NAMES, Role.STATE_UNITS, model.names().states());
        stored.addTexts(Role.HISTORY, model.history());
        writing.projections().ifPresent(projections -> {
            stored.addSteps("L", projections.steps(), projections::left);
            stored.addSteps("R", projections.steps(), projections::right);
        });
        return stored.variables;
    }

    private void addMatrices(Model model) {
        addSteps("A", model.steps(), model::a);
        addSteps("B", model.steps(), model::b);
        addSteps("C", model.steps(), model::c);
        addSteps("D", model.steps(), model::d);
        if (model.isDescriptor()) {
            addSteps("E", model.steps(), k -> model.e(k).orElseThrow());
        }
    }

    private void addSteps(String name, int steps, IntFunction<DMatrix> matrix) {
        variables.put(name, Cells.row(steps, k -> {
            progress.checkCancelled();
            progress.report("Writing " + name, (double) k / steps);
            return new Value.Single(matrix.apply(k));
        }));
    }

    private void addTiming(Model model) {
        StatedTiming timing = StatedTiming.of(model.timing());
        timing.stepTime().ifPresent(seconds -> add(Role.STEP_TIME, Numbers.scalar(seconds)));
        timing.periodTime().ifPresent(seconds -> add(Role.PERIOD_TIME, Numbers.scalar(seconds)));
        timing.sampleTimes().ifPresent(times -> add(Role.SAMPLE_TIMES, Numbers.row(times)));
        if (model.transientSteps() > 0) {
            add(Role.TRANSIENT_STEPS, Numbers.scalar(model.transientSteps()));
        }
    }

    private void addSignals(Role names, Role units, List<Signal> signals) {
        addTexts(names, signals.stream().map(Signal::name).toList());
        addTexts(units, signals.stream().map(Signal::unit).toList());
    }

    private void addTexts(Role role, List<String> texts) {
        if (!texts.isEmpty()) {
            add(role, Cells.ofTexts(texts));
        }
    }

    private void add(Role role, Value value) {
        variables.put(role.variable(), value);
    }
}
