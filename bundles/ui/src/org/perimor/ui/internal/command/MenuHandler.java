package org.perimor.ui.internal.command;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.jface.wizard.IWizard;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;
import org.perimor.core.Options;
import org.perimor.ui.internal.Commands;
import org.perimor.ui.internal.reduction.ReductionEditor;
import org.perimor.ui.internal.source.Editors;
import org.perimor.ui.internal.source.FileSource;
import org.perimor.ui.internal.source.Sources;
import org.perimor.ui.internal.wizard.BoundsWizard;
import org.perimor.ui.internal.wizard.ExampleWizard;
import org.perimor.ui.internal.wizard.ExportWizard;
import org.perimor.ui.internal.wizard.FormWizard;
import org.perimor.ui.internal.wizard.HankelWizard;
import org.perimor.ui.internal.wizard.ImportWizard;
import org.perimor.ui.internal.wizard.NormsWizard;
import org.perimor.ui.internal.wizard.ReduceWizard;
import org.perimor.ui.internal.wizard.ReportWizard;
import org.perimor.ui.internal.wizard.SimulateWizard;
import org.perimor.ui.internal.wizard.TransformWizard;
import org.perimor.ui.parts.Help;
import org.perimor.ui.parts.ModelSource;

/** Handles every command of the Perimor menu, by the last word of its id. */
public final class MenuHandler extends AbstractHandler {
    @Override
    public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
        IWorkbenchPage page = HandlerUtil.getActiveWorkbenchWindowChecked(event).getActivePage();
        String name = event.getCommand().getId().substring(Commands.PREFIX.length());
        if (page == null) {
            return null;
        }
        switch (name) {
            case "help" -> Help.show("workbench");
            case "open" ->
                given(event)
                        .ifPresentOrElse(
                                files -> Editors.open(page, files),
                                () -> open(page, Sources.selected(page), Editors.MODEL));
            case "example" -> open(page, new ExampleWizard());
            case "import" -> open(page, new ImportWizard());
            case "bounds" -> open(page, new BoundsWizard());
            default -> workOnModel(page, name);
        }
        return null;
    }

    private static void workOnModel(IWorkbenchPage page, String name) throws ExecutionException {
        if (!saveEdits(page)) {
            return;
        }
        switch (name) {
            case "explore" -> open(page, Sources.active(page), Editors.REDUCTION);
            case "reduce" -> open(page, new ReduceWizard());
            case "transform" -> open(page, new TransformWizard());
            case "norms" -> open(page, new NormsWizard());
            case "hsv" -> open(page, new HankelWizard());
            case "simulate" -> open(page, new SimulateWizard());
            case "export" -> open(page, new ExportWizard());
            case "report" -> open(page, ReportWizard.on(page));
            default -> throw new ExecutionException("There is no command " + name);
        }
    }

    /** These commands read files, so the user is asked to save an edited model first. Returns false on Cancel. */
    private static boolean saveEdits(IWorkbenchPage page) {
        Optional<IEditorPart> editor = Sources.active(page)
                .filter(FileSource.class::isInstance)
                .map(Editors::input)
                .flatMap(input -> Arrays.stream(page.getDirtyEditors())
                        .filter(dirty -> !(dirty instanceof ReductionEditor)
                                && dirty.getEditorInput().equals(input))
                        .findFirst());
        return editor.map(dirty -> page.saveEditor(dirty, true)).orElse(true);
    }

    private static Optional<ModelSource> given(ExecutionEvent event) {
        return Optional.ofNullable(event.getParameter("paths"))
                .map(paths -> new FileSource(paths.lines().map(Path::of).toList(), Options.NONE));
    }

    private static void open(IWorkbenchPage page, Optional<ModelSource> source, String editor) {
        source.or(() -> ask(page.getWorkbenchWindow().getShell()))
                .ifPresent(model -> Editors.open(page, model, editor));
    }

    private static Optional<ModelSource> ask(Shell shell) {
        var dialog = new FileDialog(shell, SWT.OPEN | SWT.MULTI);
        dialog.setText("Open a Model");
        return Optional.ofNullable(dialog.open())
                .map(first -> new FileSource(
                        Arrays.stream(dialog.getFileNames())
                                .map(Path.of(dialog.getFilterPath())::resolve)
                                .toList(),
                        Options.NONE));
    }

    private static void open(IWorkbenchPage page, IWizard wizard) {
        FormWizard.open(page.getWorkbenchWindow().getShell(), wizard);
    }
}
