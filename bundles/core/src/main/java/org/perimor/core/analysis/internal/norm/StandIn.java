package org.perimor.core.analysis.internal.norm;

import org.perimor.core.gramian.internal.Balancing;
import org.perimor.core.gramian.internal.Monodromy;
import org.perimor.core.gramian.internal.StablePart;
import org.perimor.core.internal.Work;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.transform.internal.StateScaling;

/**
 * A system with the response of a stable one, for measuring: its balanced truncation at an accuracy far beyond that of
 * the result. That has few states where the Hankel singular values fall, so measuring costs about as much as reducing.
 */
public final class StandIn {
    /** How far a stand-in may be from the system, relative to the figure that is sought. */
    private static final double ACCURACY = 1e-8;

    /** From this order on, a stand-in saves so much time that its own rounding may show in a small figure. */
    private static final int WORTH_ROUNDING = 48;

    private StandIn() {}

    /** Returns a system with the response of the difference from a smaller one. */
    public static Realization minus(StablePart part, Realization reduced, Work work) {
        return of(part, part.balancing().largestBeyond(reduced.orders()), ACCURACY, work)
                .minus(reduced);
    }

    /** Returns a system whose difference from the given one is at most about that share of that size. */
    public static Realization of(StablePart part, double size, double share, Work work) {
        Realization system = part.system();
        Balancing balancing = part.balancing();
        if (system.transientSteps() > 0) {
            return system;
        }
        if (size >= part.sensitivity() * (system.maxOrder() < WORTH_ROUNDING ? 1 / share : 1e3)) {
            Realization standIn = part.balanced(work)
                    .truncated(balancing.clip(balancing.counts(share * size / (8 * system.length()))));
            if (Monodromy.isStable(standIn, work)) {
                return standIn;
            }
        }
        return StateScaling.byGramians(
                        balancing.factors().reachability(), balancing.factors().observability())
                .apply(system);
    }
}
