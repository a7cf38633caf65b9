package org.perimor.core.analysis.internal.sparse;

import org.perimor.core.gramian.internal.lowrank.SparseSystem;
import org.perimor.core.linalg.internal.Matrix;

/** The size of the first step's {@code E^-1 A}, as a few power steps see it. */
final class Growth {
    private static final int POWER_STEPS = 8;

    private Growth() {}

    static double of(SparseSystem system) {
        Matrix x = Ritz.randomVector(system.order(0));
        double largest = 0;
        for (int done = 0; done < POWER_STEPS && x.norm() > 0; done++) {
            x = system.advance(0, x.scaled(1 / x.norm()));
            largest = Math.max(largest, x.norm());
        }
        return largest;
    }
}
