package org.perimor.core.transform.internal.wiring;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Operator;
import org.perimor.core.linalg.internal.SparseMatrix;
import org.perimor.core.model.Timing;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.model.internal.StoredStep;

/**
 * Spreads each step of a model over several. The first reads the input and moves the state; the others carry the
 * state along, and the output too, as further states {@code z}:
 *
 * <pre>    [E 0; 0 I] [x; z]+ = [A; C] x + [B; D] u,    y = C x + D u    and then    [x; z]+ = [x; z],    y = z</pre>
 */
final class Slowing {
    private Slowing() {}

    static StoredModel of(StoredModel model, int factor) {
        if (factor == 1) {
            return model;
        }
        var steps = new ArrayList<StoredStep>();
        for (StoredStep step : model.storedSteps()) {
            steps.add(update(step));
            if (factor > 2) {
                steps.addAll(
                        Collections.nCopies(factor - 2, carry(step, step.d().rows())));
            }
            steps.add(carry(step, 0));
        }
        return new StoredModel(
                steps,
                model.transientSteps() * factor,
                Timing.discrete(),
                model.names().withoutStates(),
                List.of());
    }

    /** Returns the number of states after a step. */
    static int nextOrder(StoredStep step) {
        Operator e = step.e();
        return e == null ? step.a().rows() : e.columns();
    }

    private static StoredStep update(StoredStep step) {
        int equations = step.a().rows();
        int outputs = step.d().rows();
        boolean isSparse = step.a() instanceof SparseMatrix;
        Operator e = step.e();
        return new StoredStep(
                new BlockMatrix(equations + outputs, step.a().columns(), isSparse)
                        .add(step.a(), 0, 0)
                        .add(step.c(), equations, 0)
                        .build(),
                step.b().dense().above(step.d().dense()),
                step.c(),
                step.d(),
                e == null
                        ? null
                        : new BlockMatrix(equations + outputs, e.columns() + outputs, isSparse)
                                .add(e, 0, 0)
                                .addIdentity(outputs, equations, e.columns())
                                .build());
    }

    /** Returns a step after the update, which hands on the states and {@code kept} of the outputs. */
    private static StoredStep carry(StoredStep step, int kept) {
        int order = nextOrder(step);
        int outputs = step.d().rows();
        int rows = order + kept;
        boolean isSparse = step.a() instanceof SparseMatrix;
        return new StoredStep(
                new BlockMatrix(rows, order + outputs, isSparse)
                        .addIdentity(rows, 0, 0)
                        .build(),
                Matrix.zeros(rows, step.d().columns()),
                Matrix.zeros(outputs, order).beside(Matrix.identity(outputs)),
                Matrix.zeros(outputs, step.d().columns()),
                step.e() == null
                        ? null
                        : new BlockMatrix(rows, rows, isSparse)
                                .addIdentity(rows, 0, 0)
                                .build());
    }
}
