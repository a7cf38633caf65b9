package org.perimor.ui.internal.view;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.eclipse.swt.widgets.Composite;
import org.jspecify.annotations.Nullable;
import org.perimor.core.Progress;
import org.perimor.core.analysis.ChannelResponse;
import org.perimor.core.model.Model;
import org.perimor.core.reduction.Reduction;
import org.perimor.report.plot.BodePlots;
import org.perimor.report.plot.Plot;
import org.perimor.report.plot.ResponsePlots;
import org.perimor.ui.internal.form.Choice;
import org.perimor.ui.internal.source.PlottedModel;

/** The Bode plot of one channel of a time-invariant model, or the largest singular value of all channels, lifted. */
public final class FrequencyView extends PlotView {
    private static final String BODE = "Bode plot";
    private static final String SINGULAR = "Singular value";

    private @Nullable Settings settings;

    private record Settings(Choice<String> kind, ChannelFields channels) {}

    @Override
    protected void createSettings(Composite column) {
        settings = new Settings(
                new Choice<>(column, List.of(BODE, SINGULAR), name -> name, this::refresh),
                new ChannelFields(column, this::refresh));
    }

    /** Only a time-invariant model has a phase. */
    @Override
    protected boolean hasSettings(PlottedModel plotted) {
        return ChannelResponse.takes(plotted.model())
                && plotted.reduction()
                        .map(Reduction::model)
                        .map(ChannelResponse::takes)
                        .orElse(true);
    }

    @Override
    protected Function<Progress, List<Plot>> plotsOf(PlottedModel plotted) {
        Settings chosen = Objects.requireNonNull(settings);
        Model model = plotted.model();

        boolean isBode = hasSettings(plotted) && chosen.kind().get().equals(BODE);
        chosen.channels().show(model);
        chosen.channels().setEnabled(isBode);
        int input = chosen.channels().input();
        int output = chosen.channels().output();
        if (isBode) {
            return progress -> plotted.reduction()
                    .map(reduction -> BodePlots.of(reduction, plotted.kept(), input, output, progress))
                    .orElseGet(() -> BodePlots.of(model, input, output, progress));
        }
        return progress -> List.of(plotted.reduction()
                .map(reduction -> ResponsePlots.frequency(reduction, plotted.kept(), progress))
                .orElseGet(() -> ResponsePlots.frequency(model, progress)));
    }
}
