package org.perimor.core.analysis.internal.descriptor;

import java.util.Arrays;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Qr;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.transform.internal.pencil.Block;
import org.perimor.core.transform.internal.pencil.NoncausalPart;

/**
 * A causal system with the same gains as a causal part plus a noncausal one. In input-normal states the rows of
 * {@code [N_k, -B_k]} are orthonormal. With rows {@code [P_k, S_k]} that complete them,
 *
 * <pre>    x_{k+1} = N_k' x_k + P_k' v_k        u_k = -B_k' x_k + S_k' v_k</pre>
 *
 * <p>is a stable all-pass, and its state is the noncausal state that its output {@code u} gives. So the model driven
 * by {@code v} is causal, with the same norms and no more states. Cost: one QR a step, however long the period.
 */
final class AllPassCompletion {
    private AllPassCompletion() {}

    static Realization of(Realization causal, NoncausalPart inputNormal) {
        return causal.mapInParallel((k, step) -> driven(step, inputNormal.at(k)));
    }

    private static Step driven(Step causal, Block noncausal) {
        int order = noncausal.order();
        int nextOrder = noncausal.dynamics().columns();
        Matrix allPass =
                completed(noncausal.dynamics().beside(noncausal.b().scaled(-1)).transposed());
        Matrix update = allPass.rowRange(0, nextOrder);
        Matrix input = allPass.rowRange(nextOrder, allPass.rows());
        int unused = allPass.columns() - order;
        Matrix next = causal.a()
                .beside(causal.b().times(input))
                .above(Matrix.zeros(nextOrder, causal.order()).beside(update));
        Matrix output = causal.c()
                .beside(causal.d().times(input).plus(noncausal.c().beside(Matrix.zeros(causal.outputs(), unused))));
        int states = causal.order() + order;
        return new Step(
                next.columnRange(0, states),
                next.columnRange(states, next.columns()),
                output.columnRange(0, states),
                output.columnRange(states, output.columns()));
    }

    /** Returns an orthogonal matrix that starts with these nearly orthonormal columns. */
    private static Matrix completed(Matrix columns) {
        Qr qr = Qr.full(columns);
        var signs = new double[columns.rows()];
        Arrays.setAll(signs, j -> j < columns.columns() && qr.r().get(j, j) < 0 ? -1 : 1);
        return qr.q().scaledColumns(signs);
    }
}
