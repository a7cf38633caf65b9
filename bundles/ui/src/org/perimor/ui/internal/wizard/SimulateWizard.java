package org.perimor.ui.internal.wizard;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.analysis.Simulation;
import org.perimor.io.Tables;
import org.perimor.report.plot.Axis;
import org.perimor.report.plot.InputTable;
import org.perimor.report.plot.Plot;
import org.perimor.report.plot.ResponseTable;
import org.perimor.report.plot.Series;
import org.perimor.ui.internal.Wording;
import org.perimor.ui.internal.form.Choice;
import org.perimor.ui.internal.form.Fact;
import org.perimor.ui.internal.form.Fields;
import org.perimor.ui.internal.form.OptionFields;
import org.perimor.ui.internal.source.CommandLine;
import org.perimor.ui.internal.source.Sources;
import org.perimor.ui.internal.view.Result;
import org.perimor.ui.internal.view.ResultsView;
import org.perimor.ui.parts.WorkspacePaths;
import org.perimor.ui.parts.WorkspaceWriter;

/** Computes the response of a model to a step, an impulse or a table of inputs, and writes it to a table. */
public final class SimulateWizard extends FormWizard {
    private static final int MOST_CURVES = 8;

    private enum Stimulus {
        STEP("A step on each input in turn"),
        IMPULSE("An impulse on each input in turn"),
        TABLE("A table with a row for each step and a column for each input");

        private final String label;

        Stimulus(String label) {
            this.label = label;
        }
    }

    private record Request(SourceField.Loaded loaded, Stimulus stimulus, Optional<Path> table, Options options) {
        CommandLine command() {
            CommandLine line = CommandLine.of("simulate", loaded.source())
                    .with(options.arguments())
                    .with("--signal");
            return table.map(line::withFile)
                    .orElseGet(() -> line.with(stimulus.name().toLowerCase(Locale.ROOT)));
        }

        ResponseTable run(Progress progress) {
            if (table.isEmpty()) {
                return ResponseTable.ofEachInput(loaded.model(), stimulus == Stimulus.IMPULSE, options, progress);
            }
            var inputs = Tables.readColumns(table.get());
            var signal = new InputTable(inputs.value().headers(), inputs.value().matrix(), inputs.notes());
            return signal.respond(loaded.model(), options, progress);
        }
    }

    /** Creates the wizard. */
    public SimulateWizard() {
        super("Simulate", "Compute the outputs of a model from a zero state, and write them to a table.");
    }

    @Override
    Form createForm(Form.Site site) {
        Composite body = site.body();
        var source = new SourceField(site, "&Model:", Sources.active(site.page()));
        Fields.label(body, "&Signal:");
        var stimulus = new Choice<>(body, List.of(Stimulus.values()), choice -> choice.label, site.changed());
        var table = new PathField(body, "&Table:", site.changed());
        table.browseFiles("Browse...", SWT.OPEN);
        OptionFields options = Fields.options(body, site.changed());
        options.show(Simulation.OPTIONS);
        source.restrict(options);
        Destination destination = Destination.of(site, "&Write to:", "csv");
        source.onLoad(loaded -> destination.suggestBeside(loaded.source(), "-response"));
        return Form.writingTo(destination, () -> {
            boolean isGiven = stimulus.get() == Stimulus.TABLE;
            table.setEnabled(isGiven);
            SourceField.Loaded loaded = source.get();
            Optional<Path> inputs =
                    isGiven ? Optional.of(table.existing("Choose the table of inputs.")) : Optional.empty();
            var request = new Request(loaded, stimulus.get(), inputs, options.values());
            Path file = destination.get(loaded.source());
            destination.get(inputs.stream().toList());
            return new WizardJob<>(
                    "Simulating " + loaded.source().name(),
                    request.command().writing(file),
                    progress -> write(request, file, progress),
                    result -> ResultsView.show(site.page(), result));
        });
    }

    private static Result write(Request request, Path file, Progress progress) {
        ResponseTable response = request.run(progress);
        WorkspaceWriter.write(file, progress, () -> {
            Tables.write(file, response.headers(), response.rows());
            return file;
        });
        List<double[]> columns = response.columns();
        List<Series> curves = IntStream.range(1, columns.size())
                .limit(MOST_CURVES)
                .mapToObj(at -> Series.of(
                        response.headers().get(at),
                        Series.Style.LINE,
                        Series.Role.OTHER,
                        columns.get(0),
                        columns.get(at)))
                .toList();
        String title = "Response of " + request.loaded().source().name();
        List<Fact> facts = List.of(
                new Fact("Written to", WorkspacePaths.text(file)),
                new Fact("Steps", Integer.toString(columns.get(0).length)),
                new Fact("Curves", curves.size() + " of " + (columns.size() - 1) + " shown"));
        Plot plot =
                Plot.of(title, Axis.linear(Wording.label(response.headers().get(0))), Axis.linear("Output"), curves);
        return Result.of(title, facts, response.notes()).with(response.headers(), columns, plot);
    }
}
