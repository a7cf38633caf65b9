package org.perimor.core.reduction.internal;

import org.perimor.core.bound.Bounds;
import org.perimor.core.internal.Work;

/** A measured error, held against its bounds. The two come by independent routes, so each checks the other. */
record Measurement(double error, double norm, Bounds bounds) {
    private static final double ACCURACY = 1e-6;

    /**
     * Returns the measurement. A bound that it passes by no more than rounding gives way; any more is a warning.
     *
     * @param rounding the size of the errors that rounding alone makes in a response
     */
    static Measurement checked(double error, double norm, Bounds bounds, double rounding, Work work) {
        if (bounds.isEstimate() || Double.isInfinite(error)) {
            return new Measurement(error, norm, bounds);
        }
        double slack = ACCURACY * error + 8 * rounding;
        if (error > bounds.upper() + slack || error < bounds.lower() - slack) {
            work.warn(
                    "The measured error %.6g lies outside its bounds, %.6g and %.6g. Rounding has spoilt the reduction"
                            + " or its measurement, so compare the responses before you rely on either.",
                    error, bounds.lower(), bounds.upper());
            return new Measurement(error, norm, bounds);
        }
        return new Measurement(
                error,
                norm,
                new Bounds(
                        Math.min(bounds.lower(), error),
                        Math.max(bounds.upper(), error),
                        false,
                        bounds.source(),
                        bounds.terms()));
    }
}
