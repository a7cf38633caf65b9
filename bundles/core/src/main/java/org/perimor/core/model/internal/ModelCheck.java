package org.perimor.core.model.internal;

import java.util.List;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.linalg.internal.Operator;
import org.perimor.core.linalg.internal.SparseMatrix;
import org.perimor.core.model.Model;
import org.perimor.core.model.Names;
import org.perimor.core.model.Signal;
import org.perimor.core.model.Timing;

/** Refuses matrices that do not make a model, naming the first matrix and step at fault. */
final class ModelCheck {
    private ModelCheck() {}

    static void require(List<StoredStep> steps, int transientSteps, Timing timing, Names names) {
        requireSchedule(steps.size(), transientSteps, timing);
        for (int k = 0; k < steps.size(); k++) {
            StoredStep step = steps.get(k);
            if ((step.e() == null) != (steps.get(0).e() == null)) {
                throw refusal("Step 0 and step %d differ in having E. Give E at every step, or at none.", k);
            }
            requireStep(step, k);
            int next = k + 1 < steps.size() ? k + 1 : transientSteps;
            if (next < steps.size()) {
                requireLink(step, k, steps.get(next), next);
            }
            if (timing.isContinuous()) {
                requireSameSizes(steps.get(0), step, k);
            }
            requireNames(names.inputs(), step.b().columns(), "inputs", k);
            requireNames(names.outputs(), step.c().rows(), "outputs", k);
            requireNames(names.states(), step.a().columns(), "states", k);
        }
    }

    private static void requireSchedule(int steps, int transientSteps, Timing timing) {
        if (steps == 0) {
            throw refusal("A model needs at least one step. Give A, B and C.");
        }
        if (steps > Model.MAX_STEPS) {
            throw new RefusalException(
                    Kind.LIMIT, "The model has %d steps, and at most %d are allowed.", steps, Model.MAX_STEPS);
        }
        if (transientSteps < 0 || transientSteps > steps) {
            throw refusal(
                    "h is %d, but it counts the steps before the periodic part. Give a number from 0 to %d.",
                    transientSteps, steps);
        }
        if (!timing.isContinuous()) {
            return;
        }
        if (transientSteps > 0) {
            throw refusal("A continuous-time model cannot have a transient. Remove h, or discretise the model.");
        }
        int samples = timing.periodTime().isPresent() ? timing.sampleTimes().length : 1;
        if (samples != steps) {
            throw refusal(
                    "The continuous-time model has %d steps. Give its period, and one sample time for each.", steps);
        }
    }

    private static void requireStep(StoredStep step, int k) {
        requireFit("B", step.b().rows(), "A", step.a().rows(), "rows", k);
        requireFit("C", step.c().columns(), "A", step.a().columns(), "columns", k);
        requireFit("D", step.d().rows(), "C", step.c().rows(), "rows", k);
        requireFit("D", step.d().columns(), "B", step.b().columns(), "columns", k);
        requireFinite("A", step.a(), k);
        requireFinite("B", step.b(), k);
        requireFinite("C", step.c(), k);
        requireFinite("D", step.d(), k);
        Operator e = step.e();
        if (e != null) {
            requireFit("E", e.rows(), "A", step.a().rows(), "rows", k);
            requireFinite("E", e, k);
        }
    }

    private static void requireFit(String name, int size, String other, int otherSize, String dimension, int k) {
        if (size != otherSize) {
            throw refusal(
                    "%s at step %d has %d %s, but %s has %d. Give both the same number of %s.",
                    name, k, size, dimension, other, otherSize, dimension);
        }
    }

    private static void requireLink(StoredStep step, int k, StoredStep following, int next) {
        Operator e = step.e();
        int given = e == null ? step.a().rows() : e.columns();
        if (given != following.a().columns()) {
            throw refusal(
                    "%s at step %d has %d %s, but A at step %d has %d columns. Both count the states at step %d, so"
                            + " make them equal.",
                    e == null ? "A" : "E",
                    k,
                    given,
                    e == null ? "rows" : "columns",
                    next,
                    following.a().columns(),
                    next);
        }
    }

    private static void requireSameSizes(StoredStep first, StoredStep step, int k) {
        if (step.a().columns() != first.a().columns()
                || step.d().rows() != first.d().rows()
                || step.d().columns() != first.d().columns()) {
            throw refusal("Step %d has other sizes than step 0. In continuous time the sizes cannot change.", k);
        }
    }

    private static void requireNames(List<Signal> names, int count, String signals, int k) {
        if (!names.isEmpty() && names.size() != count) {
            throw refusal(
                    "There are %d names for the %d %s of step %d. Give one name for each, or none.",
                    names.size(), count, signals, k);
        }
    }

    private static void requireFinite(String name, Operator matrix, int k) {
        if (matrix.isFinite()) {
            return;
        }
        if (matrix instanceof SparseMatrix sparse) {
            sparse.csc()
                    .createCoordinateIterator()
                    .forEachRemaining(entry -> requireFinite(name, entry.value, entry.row, entry.col, k));
        }
        for (int j = 0; j < matrix.columns(); j++) {
            for (int i = 0; i < matrix.rows(); i++) {
                requireFinite(name, matrix.get(i, j), i, j, k);
            }
        }
    }

    private static void requireFinite(String name, double value, int row, int column, int k) {
        if (!Double.isFinite(value)) {
            throw refusal(
                    "%s at step %d has %s in row %d, column %d (counted from 1). Replace it with a finite number.",
                    name, k, value, row + 1, column + 1);
        }
    }

    private static RefusalException refusal(String format, Object... arguments) {
        return new RefusalException(Kind.MODEL, format, arguments);
    }
}
