package org.perimor.ui.internal.wizard;

import java.util.Optional;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.perimor.ui.internal.form.Fields;
import org.perimor.ui.internal.source.CommandLine;

/** Shows a command line, for the user to copy. */
final class CommandField {
    private final Text text;
    private final Button copy;

    CommandField(Composite parent) {
        Composite row = Fields.row(parent, 2);
        Fields.across(row).applyTo(Fields.label(row, "The same on the command line:"));
        text = new Text(row, SWT.BORDER | SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL);
        text.setFont(JFaceResources.getTextFont());
        GridDataFactory.fillDefaults()
                .grab(true, false)
                .hint(200, 3 * text.getLineHeight())
                .applyTo(text);
        copy = Fields.button(row, "Cop&y", () -> Fields.copy(text, text.getText()));
    }

    void show(Optional<CommandLine> command) {
        text.setText(command.map(CommandLine::toString).orElse(""));
        text.setToolTipText(command.map(line -> "Run it in " + line.folder()).orElse(null));
        copy.setEnabled(command.isPresent());
    }
}
