package org.perimor.ui.internal.wizard;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IWorkbenchPage;
import org.perimor.core.Noted;
import org.perimor.ui.internal.Wording;
import org.perimor.ui.internal.form.Fields;
import org.perimor.ui.internal.reduction.ReductionEditor;
import org.perimor.ui.internal.source.CommandLine;
import org.perimor.ui.internal.source.Formats;
import org.perimor.ui.internal.source.ReductionResult;
import org.perimor.ui.internal.source.Sources;
import org.perimor.ui.parts.WorkspacePaths;

/** Writes a model in another format. From the reduction editor, it writes the reduced model. */
public final class ExportWizard extends FormWizard {
    /** Creates the wizard. */
    public ExportWizard() {
        super("Export a Model", "Write the model in the format that the file's ending names.");
    }

    @Override
    Form createForm(Form.Site site) {
        return ReductionEditor.activeOutcome(site.page())
                .<Form>map(outcome -> new ReductionForm(site, outcome))
                .orElseGet(() -> modelForm(site));
    }

    private static Form modelForm(Form.Site site) {
        var source = new SourceField(site, "&Model:", Sources.active(site.page()));
        Destination destination = Destination.ofModel(site);
        source.onLoad(loaded -> destination.suggest(
                Sources.folderBeside(loaded.source()),
                WorkspacePaths.stem(loaded.source().name()),
                Formats.MATLAB));
        return Form.writingTo(destination, () -> {
            SourceField.Loaded loaded = source.get();
            Path file = destination.get(loaded.source());
            return WizardJob.writing(
                    "Exporting " + loaded.source().name(),
                    CommandLine.of("convert", loaded.source()).writing(file),
                    progress -> new Noted<>(loaded.model(), List.of()),
                    file,
                    site.page());
        });
    }

    /** Adds the line that says which reduction is written. */
    static void describe(Composite body, ReductionResult outcome) {
        Fields.label(body, "Reduction:");
        Fields.setText(
                Fields.label(body, ""),
                outcome.source().name() + " with "
                        + Wording.range(outcome.reduction().orders(), "state") + ", error " + outcome.error());
    }

    private static final class ReductionForm implements Form {
        private final IWorkbenchPage page;
        private final ReductionResult outcome;
        private final Destination destination;
        private final OutputChoices extras;

        ReductionForm(Form.Site site, ReductionResult outcome) {
            this.page = site.page();
            this.outcome = outcome;
            describe(site.body(), outcome);
            destination = Destination.ofModel(site);
            destination.suggest(
                    Sources.folderBeside(outcome.source()),
                    WorkspacePaths.stem(outcome.source().name()) + "-reduced",
                    Formats.MATLAB);
            extras = new OutputChoices(site, false);
        }

        @Override
        public WizardJob<?> plan() {
            ReductionOutputs files = files();
            return new WizardJob<>(
                    "Exporting the reduced model",
                    files.addTo(outcome.command()),
                    progress -> files.write(outcome, progress),
                    notes -> ReductionEditor.show(page, outcome, notes));
        }

        @Override
        public Optional<String> warning() {
            return destination.warning().or(files()::warning);
        }

        private ReductionOutputs files() {
            return extras.with(destination.get(outcome.source()));
        }
    }
}
