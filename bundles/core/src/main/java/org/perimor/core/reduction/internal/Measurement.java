package org.perimor.core.reduction.internal;

import java.util.List;
import org.perimor.core.analysis.internal.check.Check;
import org.perimor.core.analysis.internal.norm.Peak;
import org.perimor.core.analysis.internal.sparse.SparseGain;
import org.perimor.core.bound.Bounds;
import org.perimor.core.internal.Work;

/** A measured error, held against its bounds. The two come by independent routes, so each checks the other. */
record Measurement(Peak error, double norm, Bounds bounds) {
    /**
     * Returns the measurement. A bound that it passes by no more than rounding gives way; any more is a warning. An
     * estimate of the error is a gain that was found, and so the error is at least the larger of it and the lower
     * bound.
     *
     * @param rounding the size of the errors that rounding alone makes in a response
     */
    static Measurement checked(Peak peak, double norm, Bounds bounds, double rounding, Work work) {
        double error = peak.norm();
        if (Double.isInfinite(error)) {
            return new Measurement(
                    peak,
                    norm,
                    new Bounds(
                            bounds.lower(),
                            error,
                            bounds.isEstimate(),
                            "none holds for an unstable result",
                            List.of()));
        }
        double slack = peak.uncertainty()
                + (bounds.isEstimate()
                        ? SparseGain.ACCURACY * error + Check.ACCURACY * norm
                        : Check.ACCURACY * error + 8 * rounding);
        if (!(error <= bounds.upper() + slack && error >= bounds.lower() - slack)) {
            work.warn(
                    "The measured error %.6g lies outside its %s, %.6g and %.6g. The reduction or its measurement is"
                            + " off, so compare the responses before you rely on either.",
                    error, bounds.isEstimate() ? "estimated range" : "bounds", bounds.lower(), bounds.upper());
            return new Measurement(peak.withNorm(Math.max(error, bounds.lower())), norm, bounds);
        }
        return new Measurement(
                peak,
                norm,
                new Bounds(
                        Math.min(bounds.lower(), error),
                        Math.max(bounds.upper(), error),
                        bounds.isEstimate(),
                        bounds.source(),
                        bounds.terms()));
    }
}
