package org.perimor.ui.parts;

import java.util.function.Consumer;
import org.eclipse.swt.widgets.Shell;
import org.perimor.core.reduction.Reduction;
import org.perimor.ui.internal.wizard.FormWizard;
import org.perimor.ui.internal.wizard.ReduceWizard;

/** The Reduce wizard, for a caller that takes the result in place of a file. */
public final class ReduceDialog {
    private ReduceDialog() {}

    /** Opens the wizard. If the user finishes it and its job succeeds, {@code done} runs on the UI thread. */
    public static void open(Shell shell, ModelSource source, Consumer<Reduction> done) {
        FormWizard.open(shell, new ReduceWizard(source, done));
    }
}
