package org.perimor.core.bound.internal.timevarying;

import java.util.ArrayList;
import java.util.List;
import org.perimor.core.gramian.internal.Balancing;
import org.perimor.core.gramian.internal.Factors;
import org.perimor.core.gramian.internal.GramianFactors;
import org.perimor.core.gramian.internal.StablePart;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.internal.Realization;

/**
 * The eventually periodic solutions of least trace of
 *
 * <pre>    X_{k+1} >= A_k X_k A_k' + B_k B_k'        Y_k >= A_k' Y_{k+1} A_k + C_k' C_k</pre>
 *
 * <p>Every solution lies above the exact Gramians from a zero state. The exact {@code Y} is eventually periodic, and
 * so is the answer. The exact {@code X} is the answer over the transient, and {@link TailSurplus} finds what the
 * periodic part needs beyond its own Gramian. A finite horizon has its exact Gramians, and needs no stability.
 *
 * <p>Cost: {@code O(n^3)} a step, and one semidefinite program. Source: Farhood and Dullerud (2006), problem (12).
 */
public final class GeneralisedGramians {
    private GeneralisedGramians() {}

    /**
     * Returns their balancing. The trace is least in the states of the part. Without a transient they are the exact
     * ones.
     */
    public static Balancing of(StablePart part, Work work) {
        Realization system = part.system();
        int start = system.transientSteps();
        if (start == 0 || system.period() == 0) {
            return part.balancing();
        }
        GramianFactors exact = part.balancing().factors();
        List<Matrix> periodic = part.steady().balancing().factors().reachability();
        Matrix surplus = new TailSurplus(
                        system.tail(), periodic.get(0), exact.reachability().get(start))
                .least(work);
        var reachability = new ArrayList<>(exact.reachability().subList(0, start));
        for (int k = start; k < system.length(); k++) {
            work.report("Generalised Gramians", (double) k / system.length());
            Matrix own = periodic.get(k - start);
            reachability.add(surplus.isEmpty() ? own : Factors.compress(own.above(surplus)));
            surplus = surplus.timesTranspose(system.step(k).a());
        }
        return Balancing.of(new GramianFactors(reachability, exact.observability()), work);
    }
}
