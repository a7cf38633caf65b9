package org.perimor.ui.internal.wizard;

import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.swt.widgets.Button;
import org.perimor.ui.internal.form.Fields;
import org.perimor.ui.parts.WorkspacePaths;

/** The check boxes for what is written besides a reduced model. */
final class OutputChoices {
    private final Button projections;
    private final Button report;

    OutputChoices(Form.Site site, boolean withReport) {
        report = Fields.tick(site.body(), "Also write an HTML &report", site.changed());
        report.setSelection(withReport);
        projections = Fields.tick(site.body(), "Store the &projections with the model", site.changed());
    }

    /** Returns a model with, if asked for, a report of the same name beside it. */
    ReductionOutputs with(Path model) {
        Path page = model.resolveSibling(WorkspacePaths.stem(model.getFileName().toString()) + ".html");
        return new ReductionOutputs(
                Optional.of(model),
                projections.getSelection(),
                Optional.of(page).filter(file -> report.getSelection()));
    }
}
