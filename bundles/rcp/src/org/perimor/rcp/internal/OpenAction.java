package org.perimor.rcp.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.intro.IIntroManager;

/** File &gt; Open: opens files from anywhere, each in its editor. */
final class OpenAction extends Action {
    private final IWorkbenchWindow window;

    OpenAction(IWorkbenchWindow window) {
        super("&Open...");
        this.window = window;
        setId("org.perimor.rcp.open");
        setActionDefinitionId(getId());
    }

    @Override
    public void run() {
        var dialog = new FileDialog(window.getShell(), SWT.OPEN | SWT.MULTI);
        dialog.setText("Open");
        if (dialog.open() != null) {
            open(
                    window,
                    Arrays.stream(dialog.getFileNames())
                            .map(Path.of(dialog.getFilterPath())::resolve)
                            .toList());
        }
    }

    static void open(IWorkbenchWindow window, List<Path> files) {
        for (Path file : files) {
            if (Files.isRegularFile(file)) {
                openEditor(window, file);
            } else {
                refuse(window, file + (Files.exists(file) ? " is a folder. Use File > Import." : " does not exist."));
            }
        }
    }

    private static void openEditor(IWorkbenchWindow window, Path file) {
        IIntroManager welcome = window.getWorkbench().getIntroManager();
        if (welcome.getIntro() != null) {
            welcome.closeIntro(welcome.getIntro());
        }
        try {
            IDE.openEditorOnFileStore(
                    window.getActivePage(), EFS.getLocalFileSystem().fromLocalFile(file.toFile()));
        } catch (PartInitException e) {
            refuse(window, file + " cannot be opened: " + e.getMessage());
        }
    }

    private static void refuse(IWorkbenchWindow window, String message) {
        MessageDialog.openError(window.getShell(), "Open", message);
    }
}
