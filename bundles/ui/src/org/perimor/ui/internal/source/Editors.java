package org.perimor.ui.internal.source;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.resources.IFile;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.ui.IEditorDescriptor;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IFileEditorInput;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IURIEditorInput;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.ide.FileStoreEditorInput;
import org.eclipse.ui.intro.IIntroManager;
import org.eclipse.ui.part.FileEditorInput;
import org.eclipse.ui.part.ISetSelectionTarget;
import org.eclipse.ui.statushandlers.StatusManager;
import org.perimor.io.reduction.ReductionFile;
import org.perimor.ui.parts.ModelSource;
import org.perimor.ui.parts.WorkspacePaths;

/** Opens the two editors, and maps between their inputs and the sources of models. */
public final class Editors {
    /** The id of the model editor. */
    public static final String MODEL = "org.perimor.ui.editors.model";

    /** The id of the reduction editor. */
    public static final String REDUCTION = "org.perimor.ui.editors.reduction";

    private Editors() {}

    /** Opens an editor on a model, or brings forward the one that has it open. */
    public static Optional<IEditorPart> open(IWorkbenchPage page, ModelSource source, String id) {
        IIntroManager intro = page.getWorkbenchWindow().getWorkbench().getIntroManager();
        if (intro.getIntro() != null) {
            intro.closeIntro(intro.getIntro());
        }
        IEditorInput input = input(source);
        if (input instanceof IFileEditorInput file
                && page.findView(IPageLayout.ID_PROJECT_EXPLORER) instanceof ISetSelectionTarget explorer) {
            explorer.selectReveal(new StructuredSelection(file.getFile()));
        }
        try {
            return Optional.ofNullable(page.openEditor(
                    input,
                    ReductionFile.isNamed(source.name()) ? REDUCTION : id,
                    true,
                    IWorkbenchPage.MATCH_ID | IWorkbenchPage.MATCH_INPUT));
        } catch (PartInitException e) {
            StatusManager.getManager().handle(e.getStatus(), StatusManager.SHOW | StatusManager.LOG);
            return Optional.empty();
        }
    }

    /**
     * Opens a model in the editor that is registered for its file, such as that of diagrams, or else in the model
     * editor.
     */
    public static void open(IWorkbenchPage page, ModelSource source) {
        IEditorDescriptor own =
                page.getWorkbenchWindow().getWorkbench().getEditorRegistry().getDefaultEditor(source.name());
        boolean isOurs = own != null
                && own.getId().startsWith("org.perimor.")
                && !own.getId().equals(REDUCTION);
        open(page, source, isOurs && !(input(source) instanceof SourceInput) ? own.getId() : MODEL);
    }

    /** Returns the input that stands for a source. */
    public static IEditorInput input(ModelSource source) {
        if (!(source instanceof FileSource file) || !file.isPlain() || Files.isDirectory(file.path())) {
            return new SourceInput(source);
        }
        return WorkspacePaths.resource(file.path()).orElse(null) instanceof IFile resource
                ? new FileEditorInput(resource)
                : new FileStoreEditorInput(
                        EFS.getLocalFileSystem().getStore(file.path().toUri()));
    }

    /** Returns the source that an input stands for. */
    public static ModelSource source(IEditorInput input) throws PartInitException {
        if (input instanceof SourceInput given) {
            return given.source();
        }
        if (input instanceof IURIEditorInput file
                && file.getURI() != null
                && "file".equals(file.getURI().getScheme())) {
            return FileSource.of(Path.of(file.getURI()));
        }
        throw new PartInitException(input.getName() + " is not a file on a local disk. Copy it to one first.");
    }
}
