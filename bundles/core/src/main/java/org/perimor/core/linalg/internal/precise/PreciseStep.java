package org.perimor.core.linalg.internal.precise;

import org.perimor.core.linalg.internal.Operator;

/** The {@code A}, {@code B} and {@code C} of one step, with 32 digits. */
public record PreciseStep(PreciseMatrix a, PreciseMatrix b, PreciseMatrix c) {
    public static PreciseStep of(Operator a, Operator b, Operator c) {
        return new PreciseStep(PreciseMatrix.of(a), PreciseMatrix.of(b), PreciseMatrix.of(c));
    }

    /** Returns {@code (L A R, L B, C R)}. */
    public PreciseStep projected(PreciseMatrix left, PreciseMatrix right) {
        return new PreciseStep(left.times(a.times(right)), left.times(b), c.times(right));
    }

    /** Returns {@code (E^-1 A, E^-1 B, C)}. */
    public PreciseStep solvedWith(PreciseMatrix e) {
        return new PreciseStep(e.solve(a), e.solve(b), c);
    }
}
