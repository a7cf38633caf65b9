package org.perimor.ui.internal.view;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.analysis.Simulation;
import org.perimor.core.model.Model;
import org.perimor.core.model.Signal;
import org.perimor.report.plot.Plot;
import org.perimor.report.plot.ResponsePlots;
import org.perimor.report.plot.ResponsePlots.Stimulus;
import org.perimor.ui.internal.Wording;
import org.perimor.ui.internal.form.Choice;
import org.perimor.ui.internal.form.Fields;
import org.perimor.ui.internal.source.PlottedModel;

/** The response of one output to a step or an impulse on one input, of the model and of its reduction. */
public final class TimeView extends PlotView {
    private @Nullable Settings settings;

    private record Channel(int index, String name) {}

    private record Settings(Choice<Stimulus> stimulus, Choice<Channel> input, Choice<Channel> output, Text steps) {}

    @Override
    protected void createSettings(Composite row) {
        var stimulus = new Choice<>(
                row,
                List.of(Stimulus.values()),
                choice -> Wording.label(choice.name().toLowerCase(Locale.ROOT)),
                this::refresh);
        settings = new Settings(stimulus, addChannels(row, "on"), addChannels(row, "to"), addSteps(row));
    }

    @Override
    protected Function<Progress, Plot> plotOf(PlottedModel plotted) {
        Settings chosen = Objects.requireNonNull(settings);
        Model model = plotted.model();
        chosen.input().setValues(channels(model.names().inputs(), "Input", model.inputs()));
        chosen.output().setValues(channels(model.names().outputs(), "Output", model.outputs()));
        Stimulus stimulus = chosen.stimulus().get();
        int input = chosen.input().get().index();
        int output = chosen.output().get().index();
        String steps = chosen.steps().getText();
        return progress -> {
            Options options = steps.isBlank() ? Options.NONE : Options.NONE.withText(Simulation.STEPS, steps);
            return plotted.reduction()
                    .map(reduction -> ResponsePlots.time(reduction, stimulus, input, output, options, progress))
                    .orElseGet(() -> ResponsePlots.time(model, stimulus, input, output, options, progress));
        };
    }

    private Text addSteps(Composite row) {
        var steps = new Text(row, SWT.BORDER);
        steps.setMessage("Steps");
        steps.setToolTipText(Simulation.STEPS.description());
        GridDataFactory.swtDefaults().hint(44, SWT.DEFAULT).applyTo(steps);
        steps.addListener(SWT.Modify, event -> refresh());
        return steps;
    }

    private Choice<Channel> addChannels(Composite row, String label) {
        Fields.label(row, label);
        var choice = new Choice<>(row, List.<Channel>of(), Channel::name, this::refresh);
        GridDataFactory.fillDefaults().grab(true, false).hint(60, SWT.DEFAULT).applyTo(choice.control());
        return choice;
    }

    private static List<Channel> channels(List<Signal> signals, String noun, int[] counts) {
        return IntStream.range(0, Math.max(1, Arrays.stream(counts).max().orElse(0)))
                .mapToObj(index -> new Channel(index, Wording.signal(signals, noun, index)))
                .toList();
    }
}
