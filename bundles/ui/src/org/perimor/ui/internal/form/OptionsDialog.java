package org.perimor.ui.internal.form;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.core.runtime.Status;
import org.eclipse.jface.dialogs.StatusDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;
import org.jspecify.annotations.Nullable;
import org.perimor.core.Option;
import org.perimor.core.Options;
import org.perimor.core.RefusalException;

/** Asks for the values of some options, and checks them as they are typed. */
public final class OptionsDialog extends StatusDialog {
    private final List<? extends Option<?>> declared;
    private Options values;
    private @Nullable OptionFields fields;

    private OptionsDialog(Shell shell, String title, List<? extends Option<?>> declared, Options values) {
        super(shell);
        this.declared = declared;
        this.values = values;
        setTitle(title);
        setHelpAvailable(false);
    }

    /** Returns the new values, unless the user cancels. */
    public static Optional<Options> ask(Shell shell, String title, List<? extends Option<?>> declared, Options values) {
        var dialog = new OptionsDialog(shell, title, declared, values);
        return dialog.open() == OK ? Optional.of(dialog.values) : Optional.empty();
    }

    @Override
    protected boolean isResizable() {
        return true;
    }

    @Override
    protected Control createDialogArea(Composite parent) {
        var area = (Composite) super.createDialogArea(parent);
        fields = new OptionFields(area, this::check);
        GridDataFactory.fillDefaults()
                .grab(true, true)
                .hint(convertWidthInCharsToPixels(72), SWT.DEFAULT)
                .applyTo(fields);
        fields.show(declared, values);
        return area;
    }

    private void check() {
        try {
            values = Objects.requireNonNull(fields).values();
            updateStatus(Status.OK_STATUS);
        } catch (RefusalException e) {
            updateStatus(Status.error(e.getMessage()));
        }
    }
}
