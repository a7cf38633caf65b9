package org.perimor.ui.internal.source;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.jface.viewers.ISelectionProvider;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchPage;
import org.jspecify.annotations.Nullable;
import org.perimor.core.Options;
import org.perimor.ui.parts.ModelSource;
import org.perimor.ui.parts.WorkspacePaths;

/** Finds the model that the user means. */
public final class Sources {
    private Sources() {}

    /** Returns the model that is selected in the active view, or else that of the active editor. */
    public static Optional<ModelSource> active(IWorkbenchPage page) {
        return selected(page)
                .or(() -> Optional.ofNullable(page.getActiveEditor()).flatMap(Sources::in));
    }

    /** Returns the model that is selected in the active view. */
    public static Optional<ModelSource> selected(IWorkbenchPage page) {
        return page.getActivePart() instanceof IEditorPart ? Optional.empty() : in(page.getSelection());
    }

    /** Returns the model of the selected files or folder. A project is not taken for a model. */
    public static Optional<ModelSource> in(@Nullable ISelection selection) {
        List<Path> paths = resources(selection)
                .filter(resource -> !(resource instanceof IProject))
                .flatMap(resource -> WorkspacePaths.location(resource).stream())
                .toList();
        return paths.isEmpty() ? Optional.empty() : Optional.of(new FileSource(paths, Options.NONE));
    }

    /** Returns the model that is selected in an editor, or else the editor's own. */
    public static Optional<ModelSource> in(IEditorPart editor) {
        ISelectionProvider provider = editor.getSite().getSelectionProvider();
        Object selected = provider != null
                        && provider.getSelection() instanceof IStructuredSelection elements
                        && elements.size() == 1
                ? elements.getFirstElement()
                : null;
        return Adapters.of(selected, ModelSource.class).or(() -> Adapters.of(editor, ModelSource.class));
    }

    /** Returns the folder for a new model: the selected one, or that of the selected file. */
    public static Path selectedFolder(@Nullable ISelection selection) {
        return resources(selection)
                .map(resource -> resource instanceof IContainer ? resource : resource.getParent())
                .flatMap(folder -> WorkspacePaths.location(folder).stream())
                .findFirst()
                .orElseGet(WorkspacePaths::defaultFolder);
    }

    /** Returns the folder for what is made from a model: the model's own, if that can be written to. */
    public static Path folderBeside(ModelSource source) {
        return source instanceof FileSource file && WorkspacePaths.isWritable(file.folder())
                ? file.folder()
                : WorkspacePaths.defaultFolder();
    }

    /** Returns the one file or folder that a model is read from, if it has one. */
    public static Optional<Path> file(ModelSource source) {
        return source instanceof FileSource files && files.paths().size() == 1
                ? Optional.of(files.path())
                : Optional.empty();
    }

    /** Returns the source that reads the {@link #file} of another in its new place, with the same options. */
    public static ModelSource moved(ModelSource source, Path file) {
        return source instanceof FileSource files ? new FileSource(List.of(file), files.options()) : source;
    }

    private static Stream<IResource> resources(@Nullable ISelection selection) {
        return selection instanceof IStructuredSelection elements
                ? elements.stream().flatMap(element -> Adapters.of(element, IResource.class).stream())
                : Stream.empty();
    }
}
