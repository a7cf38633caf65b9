package org.perimor.core.analysis.internal.descriptor;

import java.util.ArrayList;
import org.perimor.core.Progress;
import org.perimor.core.gramian.internal.GramianFactors;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Qr;
import org.perimor.core.transform.internal.pencil.NoncausalPart;

/**
 * Factors of the finite sums {@code P_k = N_k P_{k+1} N_k' + B_k B_k'} and {@code Q_k = N_{k-1}' Q_{k-1} N_{k-1} + C_k'
 * C_k}.
 */
final class NoncausalGramians {
    private NoncausalGramians() {}

    static GramianFactors of(NoncausalPart part, Progress progress) {
        int period = part.period();
        var reachability = new ArrayList<Matrix>();
        part.blocks().forEach(block -> reachability.add(Matrix.zeros(0, block.order())));
        var observability = new ArrayList<>(reachability);
        int steps = part.depth() + period - 1;
        for (int time = 0; time < steps; time++) {
            progress.report("Noncausal Gramians", (double) time / steps);
            int back = Math.floorMod(-time, period);
            Matrix ahead = reachability
                    .get((back + 1) % period)
                    .timesTranspose(part.at(back).dynamics());
            reachability.set(back, stacked(ahead, part.at(back).b().transposed()));
            Matrix behind = observability
                    .get(Math.floorMod(time - 1, period))
                    .times(part.at(time - 1).dynamics());
            observability.set(time % period, stacked(behind, part.at(time).c()));
        }
        return new GramianFactors(reachability, observability);
    }

    private static Matrix stacked(Matrix carried, Matrix fresh) {
        Matrix factor = carried.above(fresh);
        return factor.rows() > factor.columns() ? Qr.triangle(factor) : factor;
    }
}
