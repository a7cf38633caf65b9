package org.perimor.ui.internal.view;

import java.util.function.Function;
import org.perimor.core.Progress;
import org.perimor.report.plot.Plot;
import org.perimor.report.plot.ResponsePlots;
import org.perimor.ui.internal.source.PlottedModel;

/** The lifted frequency response of the model, and that of its reduction with the error and its bound. */
public final class FrequencyView extends PlotView {
    @Override
    protected Function<Progress, Plot> plotOf(PlottedModel plotted) {
        return progress -> plotted.reduction()
                .map(reduction -> ResponsePlots.frequency(reduction, progress))
                .orElseGet(() -> ResponsePlots.frequency(plotted.model(), progress));
    }
}
