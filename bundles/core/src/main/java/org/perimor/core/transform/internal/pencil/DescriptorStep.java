package org.perimor.core.transform.internal.pencil;

import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Operator;
import org.perimor.core.model.internal.StoredStep;

/** One dense step {@code E x+ = A x + B u, y = C x}. Its rows are the equations of the step. */
public record DescriptorStep(Matrix e, Matrix a, Matrix b, Matrix c) {
    /** Returns the step with the identity for a missing {@code E}. */
    public static DescriptorStep of(StoredStep step) {
        Operator e = step.e();
        return new DescriptorStep(
                e == null ? Matrix.identity(step.a().rows()) : e.dense(),
                step.a().dense(),
                step.b().dense(),
                step.c().dense());
    }

    int equations() {
        return a.rows();
    }

    int states() {
        return a.columns();
    }

    public DescriptorStep scaled(double[] equations, double[] states, double[] nextStates) {
        return new DescriptorStep(
                e.scaledRows(equations).scaledColumns(nextStates),
                a.scaledRows(equations).scaledColumns(states),
                b.scaledRows(equations),
                c.scaledColumns(states));
    }

    /** Returns the step of the listed equations and states alone. */
    DescriptorStep selected(int[] equations, int[] states, int[] nextStates) {
        return new DescriptorStep(
                Matrix.of(equations.length, nextStates.length, (i, j) -> e.get(equations[i], nextStates[j])),
                Matrix.of(equations.length, states.length, (i, j) -> a.get(equations[i], states[j])),
                Matrix.of(equations.length, b.columns(), (i, j) -> b.get(equations[i], j)),
                Matrix.of(c.rows(), states.length, (i, j) -> c.get(i, states[j])));
    }
}
