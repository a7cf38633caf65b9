package org.perimor.ui.internal.view;

import java.util.List;
import java.util.function.Function;
import org.perimor.core.Progress;
import org.perimor.report.plot.Plot;
import org.perimor.report.plot.ResponsePlots;
import org.perimor.ui.internal.source.PlottedModel;

/** The multipliers of the model, and of its reduction, against the unit circle. */
public final class MultiplierView extends PlotView {
    @Override
    protected Function<Progress, List<Plot>> plotsOf(PlottedModel plotted) {
        return progress -> List.of(plotted.reduction()
                .map(reduction -> ResponsePlots.multipliers(reduction, progress))
                .orElseGet(() -> ResponsePlots.multipliers(plotted.model(), progress)));
    }
}
