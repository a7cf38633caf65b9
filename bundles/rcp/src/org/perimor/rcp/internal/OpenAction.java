package org.perimor.rcp.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.core.commands.Command;
import org.eclipse.core.commands.ParameterizedCommand;
import org.eclipse.core.commands.common.CommandException;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.ui.IEditorDescriptor;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.commands.ICommandService;
import org.eclipse.ui.handlers.IHandlerService;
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

    /** Opens each file in its editor. A folder, or the .lin files of a turbine, are one model and have no editor. */
    static void open(IWorkbenchWindow window, List<Path> paths) {
        var turbineFiles = new ArrayList<Path>();
        for (Path path : paths) {
            if (!Files.exists(path)) {
                refuse(window, path + " does not exist.");
            } else if (Files.isDirectory(path)) {
                openAsOneModel(window, List.of(path));
            } else if (path.toString().toLowerCase(Locale.ROOT).endsWith(".lin")) {
                turbineFiles.add(path);
            } else {
                openEditor(window, path);
            }
        }
        if (!turbineFiles.isEmpty()) {
            openAsOneModel(window, turbineFiles);
        }
    }

    private static void openEditor(IWorkbenchWindow window, Path file) {
        closeWelcome(window);
        try {
            IWorkbenchPage page = window.getActivePage();
            IEditorPart shown =
                    IDE.openEditorOnFileStore(page, EFS.getLocalFileSystem().fromLocalFile(file.toFile()));
            // An unsaved reduction has its model's file for its input, and is brought forward in the model's place.
            IEditorDescriptor own = window.getWorkbench()
                    .getEditorRegistry()
                    .getDefaultEditor(file.toFile().getName());
            if (shown != null && own != null && shown.getSite().getId().equals("org.perimor.ui.editors.reduction")) {
                page.openEditor(
                        shown.getEditorInput(),
                        own.getId(),
                        true,
                        IWorkbenchPage.MATCH_ID | IWorkbenchPage.MATCH_INPUT);
            }
        } catch (PartInitException e) {
            refuse(window, file + " cannot be opened: " + e.getMessage());
        }
    }

    private static void openAsOneModel(IWorkbenchWindow window, List<Path> paths) {
        closeWelcome(window);
        Command open = window.getService(ICommandService.class).getCommand("org.perimor.ui.commands.open");
        String lines = paths.stream().map(Path::toString).collect(Collectors.joining("\n"));
        try {
            window.getService(IHandlerService.class)
                    .executeCommand(ParameterizedCommand.generateCommand(open, Map.of("paths", lines)), null);
        } catch (CommandException e) {
            refuse(window, paths.get(0) + " cannot be opened: " + e.getMessage());
        }
    }

    private static void closeWelcome(IWorkbenchWindow window) {
        IIntroManager welcome = window.getWorkbench().getIntroManager();
        if (welcome.getIntro() != null) {
            welcome.closeIntro(welcome.getIntro());
        }
    }

    private static void refuse(IWorkbenchWindow window, String message) {
        MessageDialog.openError(window.getShell(), "Open", message);
    }
}
