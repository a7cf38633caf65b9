package org.perimor.core.reduction.internal;

import org.perimor.core.bound.Bounds;
import org.perimor.core.model.internal.Projection;

/** One of the two ways to project on low-rank factors. */
sealed interface LowRankCut permits TwoSidedCut, DominantCut {
    /** Returns the limits, lowered to the states that the factors have. */
    int[] clip(int[] limits);

    /** Returns the bounds that would hold if the factors were exact, or what stands in for them. */
    Bounds bounds(int[] orders);

    Projection projection(int[] orders);
}
