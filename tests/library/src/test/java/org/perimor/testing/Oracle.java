package org.perimor.testing;

import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;

/** Slow, plain routes to what the product computes by clever ones. */
public final class Oracle {
    private Oracle() {}

    /** Returns the block lower triangular matrix that maps the inputs of the first steps to their outputs. */
    public static Matrix inputOutputMap(Realization system, int steps) {
        Matrix map = Matrix.zeros(0, 0);
        Matrix state = Matrix.zeros(system.step(0).order(), 0);
        for (int time = 0, k = 0; time < steps; time++, k = system.next(k)) {
            Step step = system.step(k);
            map = map.beside(Matrix.zeros(map.rows(), step.inputs()))
                    .above(step.c().times(state).beside(step.d()));
            state = step.a().times(state).beside(step.b());
        }
        return map;
    }
}
