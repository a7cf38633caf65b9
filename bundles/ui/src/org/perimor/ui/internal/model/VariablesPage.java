package org.perimor.ui.internal.model;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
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
        GridLayoutFactory.fillDefaults().margins(6, 4).spacing(0, 8).applyTo(this);
        Fields.setText(
                Fields.paragraph(this),
                "Which of the " + Wording.count(guess.candidates().size(), "variable") + " in " + source.name()
                        + " hold the model?"
                        + (guess.likely().isEmpty() ? "" : " The lists show a guess from their names and sizes."));
        var variables = new VariableFields(this, guess, source.options(), () -> {});
        Composite buttons = Fields.row(this, 2);
        var fault = new Label(this, SWT.WRAP);
        Fields.across(this).hint(200, SWT.DEFAULT).applyTo(fault);
        Consumer<Consumer<Options>> withChoice = action -> {
            try {
                action.accept(variables.addTo(source.options()));
            } catch (RefusalException e) {
                Fields.setText(fault, Wording.message(e.getMessage()));
            }
        };
        Arrays.stream(getChildren()).forEach(child -> child.setBackground(parent.getBackground()));
        Fields.button(buttons, "&Open the Model", () -> withChoice.accept(chosen));
        Fields.button(
                buttons,
                "&Reading...",
                () -> withChoice.accept(options -> ReadingDialog.ask(getShell(), options, Optional.of(guess))
                        .ifPresent(chosen)));
    }
}
