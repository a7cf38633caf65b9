package org.perimor.ui.internal.form;

import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.jface.dialogs.StatusDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;
import org.perimor.core.Options;
import org.perimor.core.RefusalException;
import org.perimor.ui.internal.Wording;
import org.perimor.ui.parts.Help;
import org.perimor.ui.parts.Theme;

/** Asks for the values of some options, and checks them as they are typed. */
public final class OptionsDialog extends StatusDialog {
    private final String helpTopic;
    private final Form form;
    private Supplier<Options> typed = () -> Options.NONE;
    private Options values = Options.NONE;

    /** The fields of the dialog. */
    public interface Form {
        /** Adds them to a grid of one column, and returns what reads or refuses their values. */
        Supplier<Options> create(Composite parent, Runnable changed);
    }

    private OptionsDialog(Shell shell, String title, String helpTopic, Form form) {
        super(shell);
        this.helpTopic = helpTopic;
        this.form = form;
        setTitle(title);
        setHelpAvailable(true);
    }

    /** Returns the new values, unless the user cancels. */
    public static Optional<Options> ask(Shell shell, String title, String helpTopic, Form form) {
        var dialog = new OptionsDialog(shell, title, helpTopic, form);
        return dialog.open() == OK ? Optional.of(dialog.values) : Optional.empty();
    }

    @Override
    protected boolean isResizable() {
        return true;
    }

    @Override
    protected Control createDialogArea(Composite parent) {
        var area = (Composite) super.createDialogArea(parent);
        Composite body = Fields.row(area, 1);
        Fields.across(area)
                .grab(true, true)
                .hint(convertWidthInCharsToPixels(84), SWT.DEFAULT)
                .applyTo(body);
        typed = form.create(body, this::check);
        Help.attach(getShell(), helpTopic);
        Theme.fadeDisabledButtons(getShell());
        return area;
    }

    @Override
    public void create() {
        super.create();
        check();
    }

    private void check() {
        try {
            values = typed.get();
            updateStatus(new Status(IStatus.OK, OptionsDialog.class, ""));
        } catch (RefusalException e) {
            updateStatus(Status.error(Wording.message(e.getMessage())));
        }
    }
}
