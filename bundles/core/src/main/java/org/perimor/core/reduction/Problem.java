package org.perimor.core.reduction;

import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.model.Model;

/**
 * All that a {@link ReductionMethod} may ask for. Each part is computed once, when it is first asked for. Only Perimor
 * makes one, and later releases add to it; clients do not implement this interface.
 *
 * @since 0.2
 */
public interface Problem {
    /** Returns the model as the user gave it. */
    Model given();

    /**
     * Returns the model to reduce, in discrete time or time-invariant. For a {@linkplain ReductionMethod#isSparse()
     * sparse} method it is as it was stored. For any other it is the stable, causal part: dense, in well-scaled states,
     * and without {@code E}.
     */
    Model model();

    /** Returns the values of the method's options, and of {@link Reducer#OPTIONS}. */
    Options options();

    /**
     * Returns the Gramians of {@link #model()}: the generalised ones after a transient, and low-rank ones if sparse.
     */
    Gramians gramians(Progress progress);

    /** Returns the bounds of truncating on {@link #gramians}. The lower one holds for any method. */
    ErrorBound bound(Progress progress);

    /** Returns what measures a reduction of {@link #model()}. */
    Gauge measure();
}
