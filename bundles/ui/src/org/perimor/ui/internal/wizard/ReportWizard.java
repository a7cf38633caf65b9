package org.perimor.ui.internal.wizard;

import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.swt.widgets.Button;
import org.eclipse.ui.IWorkbenchPage;
import org.perimor.ui.internal.form.Fields;
import org.perimor.ui.internal.reduction.ReductionEditor;
import org.perimor.ui.internal.source.ReductionResult;
import org.perimor.ui.parts.Help;

/** Writes the HTML report on the reduction that is on show. */
public final class ReportWizard extends FormWizard {
    private final ReductionResult outcome;

    private ReportWizard(ReductionResult outcome) {
        super("Report", "Write one HTML page with the figures, the plots and the command that repeats the reduction.");
        this.outcome = outcome;
    }

    /** Returns this wizard if a reduction is on show, and otherwise the Reduce wizard, set to write a report. */
    public static FormWizard on(IWorkbenchPage page) {
        return ReductionEditor.activeOutcome(page)
                .<FormWizard>map(ReportWizard::new)
                .orElseGet(ReduceWizard::withReport);
    }

    @Override
    Form createForm(Form.Site site) {
        ExportWizard.describe(site.body(), outcome);
        Destination destination = Destination.of(site, "&Write to:", "html");
        destination.suggestBeside(outcome.source(), "-report");
        Button browse = Fields.tick(site.body(), "&Open it", site.changed());
        browse.setSelection(true);
        return Form.writingTo(destination, () -> {
            Path file = destination.get(outcome.source());
            var files = new ReductionOutputs(Optional.empty(), false, Optional.of(file));
            boolean opens = browse.getSelection();
            return new WizardJob<>(
                    "Writing the report",
                    files.addTo(outcome.command()),
                    progress -> files.write(outcome, progress),
                    notes -> {
                        ReductionEditor.show(site.page(), outcome, notes);
                        if (opens) {
                            Help.browse(file);
                        }
                    });
        });
    }
}
