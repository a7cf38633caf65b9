package org.perimor.ui.internal.wizard;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.ui.IWorkbenchPage;
import org.perimor.core.Options;
import org.perimor.core.analysis.Norms;
import org.perimor.core.analysis.Overview;
import org.perimor.core.model.Model;
import org.perimor.report.plot.Digits;
import org.perimor.report.plot.Frequencies;
import org.perimor.ui.internal.form.Fact;
import org.perimor.ui.internal.form.Fields;
import org.perimor.ui.internal.form.OptionFields;
import org.perimor.ui.internal.source.CommandLine;
import org.perimor.ui.internal.source.FileSource;
import org.perimor.ui.internal.source.Sources;
import org.perimor.ui.internal.view.Result;
import org.perimor.ui.internal.view.ResultsView;
import org.perimor.ui.parts.ModelSource;

/** Computes the norms of a model, or of its difference from another. */
public final class NormsWizard extends FormWizard {
    /** Creates the wizard. */
    public NormsWizard() {
        super("Norms", "Compute the induced, H2 and Hankel norms of a model, or of the difference of two.");
    }

    @Override
    Form createForm(Form.Site site) {
        Optional<ModelSource> active = Sources.active(site.page());
        List<Path> selected = active.orElse(null) instanceof FileSource files ? files.paths() : List.of();
        boolean isPair = selected.size() == 2 && !selected.get(0).toString().endsWith(".lin");
        var first = new SourceField(site, "&Model:", isPair ? Optional.of(FileSource.of(selected.get(0))) : active);
        var second = new SourceField(
                site, "M&inus:", isPair ? Optional.of(FileSource.of(selected.get(1))) : Optional.empty());
        second.hint("Leave empty for the norms of the model itself");
        OptionFields options = Fields.options(site.body(), site.changed());
        options.show(Overview.OPTIONS);
        first.restrict(options);
        return () -> plan(
                first.get(),
                second.isBlank() ? Optional.empty() : Optional.of(second.get()),
                options.values(),
                site.page());
    }

    private static WizardJob<?> plan(
            SourceField.Loaded first, Optional<SourceField.Loaded> second, Options options, IWorkbenchPage page) {
        String title = "Norms of " + first.source().name()
                + second.map(other -> " minus " + other.source().name()).orElse("");
        Optional<CommandLine> command =
                Optional.of(CommandLine.of("norm", first.source()).with(options.arguments()));
        if (second.isPresent()) {
            // The command line reads the second model from one path, without options of its own.
            Optional<Path> other = second.get().source() instanceof FileSource file && file.isPlain()
                    ? Optional.of(file.path())
                    : Optional.empty();
            command = command.flatMap(line -> other.map(line.with("--minus")::withFile));
        }
        return new WizardJob<>(
                title,
                command,
                progress -> second.isEmpty()
                        ? Norms.of(first.model(), options, progress)
                        : Norms.ofDifference(first.model(), second.get().model(), options, progress),
                norms -> ResultsView.show(page, Result.of(title, facts(norms, first.model()), norms.notes())));
    }

    private static List<Fact> facts(Norms norms, Model model) {
        String remark = norms.isEstimate() ? " (estimate)" : "";
        var facts = new ArrayList<>(List.of(
                new Fact("Induced norm" + remark, Digits.of(norms.induced())),
                new Fact("H2 norm" + remark, Digits.of(norms.h2())),
                new Fact("Hankel norm" + remark, Digits.of(norms.hankel()))));
        norms.peakFrequency().ifPresent(peak -> facts.add(1, new Fact("Peak at", Frequencies.ofPeak(peak, model))));
        return facts;
    }
}
