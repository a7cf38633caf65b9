package org.perimor.ui.internal.model;

import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;
import org.perimor.ui.internal.source.FileSource;
import org.perimor.ui.internal.source.Formats;
import org.perimor.ui.internal.source.Sources;
import org.perimor.ui.parts.ModelSource;
import org.perimor.ui.parts.WorkspacePaths;

/** Decides, with the user, where an edited model is saved. Nothing else in a file is overwritten unasked. */
final class SavePlace {
    private static final String NATIVE = "." + Formats.NATIVE;

    private SavePlace() {}

    /** Returns the source's own file if that is safe or the user agrees, and otherwise asks for another. */
    static Optional<Path> of(Shell shell, ModelSource source) {
        if (!(source instanceof FileSource file)
                || !file.isPlain()
                || Formats.writerOf(file.name()).isEmpty()) {
            return ask(shell, source);
        }
        if (file.name().endsWith(NATIVE)) {
            return Optional.of(file.path());
        }
        int answer = MessageDialog.open(
                MessageDialog.QUESTION,
                shell,
                "Save",
                "Saving replaces " + file.name()
                        + " with the model alone. Other variables in it, and how they were stored, are lost.",
                SWT.SHEET,
                "Save &As...",
                "&Replace",
                IDialogConstants.CANCEL_LABEL);
        return answer == 0 ? ask(shell, source) : Optional.of(file.path()).filter(path -> answer == 1);
    }

    /** Asks for a new file. */
    static Optional<Path> ask(Shell shell, ModelSource source) {
        var dialog = new FileDialog(shell, SWT.SAVE);
        dialog.setText("Save As");
        dialog.setFilterPath(Sources.folderBeside(source).toString());
        dialog.setFileName(WorkspacePaths.stem(source.name()) + NATIVE);
        dialog.setOverwrite(true);
        return Optional.ofNullable(dialog.open()).map(Path::of);
    }
}
