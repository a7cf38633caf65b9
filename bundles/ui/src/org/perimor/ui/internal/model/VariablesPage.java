package org.perimor.ui.internal.model;

import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.perimor.core.Options;
import org.perimor.core.RefusalException;
import org.perimor.io.mapping.MapGuess;
import org.perimor.ui.internal.Wording;
import org.perimor.ui.internal.form.Fields;
import org.perimor.ui.internal.form.ReadingDialog;
import org.perimor.ui.internal.form.VariableFields;
import org.perimor.ui.internal.source.FileSource;

/** Takes the place of the overview while a file's matrices have names that say nothing. */
final class VariablesPage extends Composite {
    VariablesPage(Composite parent, FileSource source, MapGuess guess, Consumer<Options> chosen) {
        super(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults()
                .numColumns(4)
                .margins(6, 4)
                .spacing(8, 6)
                .applyTo(this);
        Fields.setText(
                Fields.paragraph(this),
                "Which of the " + Wording.count(guess.candidates().size(), "variable") + " in " + source.name()
                        + " hold the model?"
                        + (guess.likely().isEmpty() ? "" : " The lists show a guess from their names and sizes."));
        var variables = new VariableFields(this, guess, source.options(), () -> {});

        var fault = new Label(this, SWT.WRAP);
        Fields.across(this).hint(200, SWT.DEFAULT).applyTo(fault);
        Button open = Fields.button(this, "&Open the Model", () -> {
            try {
                chosen.accept(variables.addTo(source.options()));
            } catch (RefusalException e) {
                Fields.setText(fault, Wording.message(e.getMessage()));
            }
        });
        Button reading = Fields.button(
                this,
                "&Reading...",
                () -> ReadingDialog.ask(getShell(), soFar(variables, source.options()), Optional.of(guess))
                        .ifPresent(chosen));
        GridDataFactory.swtDefaults().span(2, 1).align(SWT.END, SWT.CENTER).applyTo(open);
        GridDataFactory.swtDefaults().span(2, 1).applyTo(reading);
        fault.moveBelow(reading);
    }

    /** The dialog has the same lists, so a choice that is not complete can be made there. */
    private static Options soFar(VariableFields variables, Options given) {
        try {
            return variables.addTo(given);
        } catch (RefusalException e) {
            return given;
        }
    }
}
