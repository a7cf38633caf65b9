package org.perimor.core.analysis.internal.norm;

import java.util.List;
import org.perimor.core.gramian.internal.Factors;
import org.perimor.core.gramian.internal.StablePart;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Svd;
import org.perimor.core.model.internal.Realization;

/** The largest Hankel singular value at any time. After a transient that may come many periods later. */
public final class HankelNorm {
    private static final int MOST_STEPS = 20_000;
    private static final double TOLERANCE = 1e-7;

    private HankelNorm() {}

    /**
     * Follows {@code P_k} through the periodic part. It is at most the periodic Gramian plus what is left of the
     * transient's, and once that sum cannot beat the largest value so far, nothing later can.
     */
    public static double of(StablePart part, Work work) {
        Realization system = part.system();
        if (system.transientSteps() == 0 || system.period() == 0) {
            return part.largestValue();
        }
        StablePart tail = part.steady();
        List<Matrix> observability = tail.balancing().factors().observability();
        double largest = part.largestValue();
        Matrix reached = part.balancing().factors().reachability().get(system.transientSteps());
        Matrix left = reached;
        double most = Double.POSITIVE_INFINITY;
        for (int time = 0; time < MOST_STEPS + system.period() && most > (1 + TOLERANCE) * largest; time++) {
            work.checkCancelled();
            int k = time % system.period();
            largest = Math.max(largest, Svd.norm(observability.get(k).timesTranspose(reached)));
            most = Math.hypot(
                    tail.largestValue(),
                    observability.get(k).timesTranspose(left).norm());
            reached = Factors.forward(reached, tail.system().step(k));
            left = left.timesTranspose(tail.system().step(k).a());
        }
        if (most > (1 + TOLERANCE) * largest) {
            work.warn(
                    "The transient dies away slowly, so the Hankel norm is only known to lie between %.6g and %.6g.",
                    largest, most);
        }
        return largest;
    }
}
