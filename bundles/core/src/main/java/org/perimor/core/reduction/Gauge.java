package org.perimor.core.reduction;

import org.perimor.core.Progress;
import org.perimor.core.model.Model;

/** Measures reduced models against the model that was analysed, in the induced norm. Clients may implement it. */
public interface Gauge {
    /** Returns whether the figures are estimates. */
    boolean isEstimate();

    /** Returns the norm of the analysed model. */
    double norm(Progress progress);

    /** Returns the norm of the difference, which is infinite if the reduced model is unstable. */
    double error(Model reduced, Progress progress);

    /** Returns whether the error is at most {@code level}. A search asks this often, so a quicker answer pays. */
    default boolean isWithin(Model reduced, double level, Progress progress) {
        return error(reduced, progress) <= level;
    }
}
