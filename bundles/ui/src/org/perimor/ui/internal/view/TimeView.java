package org.perimor.ui.internal.view;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.analysis.Simulation;
import org.perimor.core.model.Model;
import org.perimor.report.plot.Plot;
import org.perimor.report.plot.ResponsePlots;
import org.perimor.report.plot.ResponsePlots.Stimulus;
import org.perimor.report.plot.Series;
import org.perimor.ui.internal.Wording;
import org.perimor.ui.internal.form.Choice;
import org.perimor.ui.internal.source.PlottedModel;

/** The response of one output to a step or an impulse on one input, of the model and of its reduction. */
public final class TimeView extends PlotView {
    private @Nullable Settings settings;

    private record Settings(Choice<Stimulus> stimulus, ChannelFields channels, Text steps) {}

    @Override
    protected void createSettings(Composite column) {
        var stimulus = new Choice<>(
                column,
                List.of(Stimulus.values()),
                choice -> Wording.label(choice.name().toLowerCase(Locale.ROOT)),
                this::refresh);
        settings = new Settings(stimulus, new ChannelFields(column, this::refresh), addSteps(column));
    }

    @Override
    protected boolean hasSettings(PlottedModel plotted) {
        return true;
    }

    @Override
    protected Function<Progress, List<Plot>> plotsOf(PlottedModel plotted) {
        Settings chosen = Objects.requireNonNull(settings);
        Model model = plotted.model();
        chosen.channels().show(model);
        Stimulus stimulus = chosen.stimulus().get();
        int input = chosen.channels().input();
        int output = chosen.channels().output();
        String steps = chosen.steps().getText();
        return progress -> {
            Options options = steps.isBlank() ? Options.NONE : Options.NONE.withText(Simulation.STEPS, steps);
            return plotted.reduction()
                    .map(reduction -> withDifferenceApart(
                            ResponsePlots.time(reduction, plotted.kept(), stimulus, input, output, options, progress)))
                    .orElseGet(() -> List.of(ResponsePlots.time(model, stimulus, input, output, options, progress)));
        };
    }

    private Text addSteps(Composite column) {
        var steps = new Text(column, SWT.BORDER);
        steps.setMessage("Steps");
        steps.setToolTipText(Simulation.STEPS.description());

        steps.addListener(SWT.Modify, event -> refresh());
        return steps;
    }

    /** The difference is small beside the responses, so it gets a scale of its own. */
    private static List<Plot> withDifferenceApart(Plot all) {
        Predicate<Series> isDifference = series -> series.role() == Series.Role.ERROR;
        return List.of(
                Plot.of(
                        all.title(),
                        all.x(),
                        all.y(),
                        all.series().stream().filter(isDifference.negate()).toList()),
                Plot.of(
                        all.title() + ", difference",
                        all.x(),
                        all.y(),
                        all.series().stream().filter(isDifference).toList()));
    }
}
