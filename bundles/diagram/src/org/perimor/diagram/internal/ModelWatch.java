package org.perimor.diagram.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IResourceChangeListener;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.perimor.diagram.internal.document.Document;
import org.perimor.ui.parts.FileMoves;
import org.perimor.ui.parts.WorkspacePaths;

/** Tells an editor when a file in the workspace has changed that the model of its diagram may depend on. */
final class ModelWatch {
    private ModelWatch() {}

    /** Watches until the control is disposed. The callbacks run on the UI thread. */
    static void start(Control control, Document document, Consumer<FileMoves> moved, Runnable changed) {
        Display display = control.getDisplay();
        IResourceChangeListener listener = event -> {
            List<Path> files = changedFiles(event.getDelta()).toList();
            FileMoves moves = FileMoves.of(event.getDelta());
            if (!files.isEmpty() && !display.isDisposed()) {
                display.asyncExec(() -> {
                    if (!control.isDisposed() && !moves.targets().isEmpty()) {
                        moved.accept(moves);
                    }
                    if (!control.isDisposed() && files.stream().anyMatch(document.source()::mayDependOn)) {
                        changed.run();
                    }
                });
            }
        };
        ResourcesPlugin.getWorkspace().addResourceChangeListener(listener, IResourceChangeEvent.POST_CHANGE);
        control.addListener(
                SWT.Dispose, event -> ResourcesPlugin.getWorkspace().removeResourceChangeListener(listener));
    }

    /** Returns the files that a change has added, removed or given new content. */
    static Stream<Path> changedFiles(IResourceDelta delta) {
        if (delta.getResource().getType() != IResource.FILE) {
            return Arrays.stream(delta.getAffectedChildren()).flatMap(ModelWatch::changedFiles);
        }
        boolean hasNewContent =
                delta.getKind() != IResourceDelta.CHANGED || (delta.getFlags() & IResourceDelta.CONTENT) != 0;
        return hasNewContent ? WorkspacePaths.location(delta.getResource()).stream() : Stream.empty();
    }
}
