package org.perimor.core.linalg.internal;

/** The tolerances that several algorithms share. One that serves a single algorithm stands in it, with its reason. */
public final class Tolerances {
    /** What one orthogonal decomposition leaves in a matrix, relative to its norm. */
    public static final double BACKWARD_ERROR = 32 * Matrix.EPSILON;

    /** What a whole computation of many such steps leaves in its result, relative to the largest number in it. */
    public static final double ROUNDING = 1e3 * Matrix.EPSILON;

    private Tolerances() {}
}
