package org.perimor.ui.internal.view;

import java.util.function.Function;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.reduction.Reduction;
import org.perimor.report.plot.BoundPlots;
import org.perimor.report.plot.Plot;
import org.perimor.ui.internal.source.Subject;

/** Where a reduction's bound comes from: the terms of a time-varying one, or how a low-rank run converged. */
public final class BoundView extends PlotView {
    @Override
    protected Function<Progress, Plot> plotOf(Subject subject) {
        return progress -> plotOf(subject.reduction()
                .orElseThrow(() -> new RefusalException(
                        RefusalException.Kind.MODEL, "Reduce the model to see where the bound comes from.")));
    }

    private static Plot plotOf(Reduction reduction) {
        if (!reduction.analysis().convergence().isEmpty()) {
            return BoundPlots.convergence(reduction.analysis());
        }
        if (!reduction.bounds().terms().isEmpty()) {
            return BoundPlots.terms(reduction.bounds());
        }
        throw new RefusalException(
                RefusalException.Kind.MODEL,
                "This bound is from %s.%n%nThe groups of a time-varying bound and the convergence of a low-rank run"
                        + " are plotted here.",
                reduction.bounds().source());
    }
}
