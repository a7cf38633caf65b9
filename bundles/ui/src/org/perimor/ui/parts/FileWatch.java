package org.perimor.ui.parts;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IResourceChangeListener;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.IWorkspaceRoot;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.IPath;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;

/** Tells an editor, on the UI thread, when its file in the workspace has changed, moved or gone. */
public final class FileWatch implements IResourceChangeListener {
    /** The editor that is told. */
    public interface Watcher {
        /** The file has new content. */
        void changed();

        /** The file has a new name or folder. */
        void moved(Path file);

        /** The file is no more. */
        void deleted();
    }

    private final Supplier<Optional<Path>> watched;
    private final Control control;
    private final Display display;
    private final Watcher watcher;

    private FileWatch(Supplier<Optional<Path>> watched, Control control, Watcher watcher) {
        this.watched = watched;
        this.control = control;
        this.display = control.getDisplay();
        this.watcher = watcher;
    }

    /** Watches whichever file is supplied, on any thread, until a control of the editor is disposed. */
    public static void start(Supplier<Optional<Path>> watched, Control control, Watcher watcher) {
        var watch = new FileWatch(watched, control, watcher);
        ResourcesPlugin.getWorkspace().addResourceChangeListener(watch, IResourceChangeEvent.POST_CHANGE);
        control.addListener(SWT.Dispose, event -> ResourcesPlugin.getWorkspace().removeResourceChangeListener(watch));
    }

    @Override
    public void resourceChanged(IResourceChangeEvent event) {
        IResourceDelta delta =
                watched.get().flatMap(file -> find(event.getDelta(), file)).orElse(null);
        if (delta == null) {
            return;
        }
        if ((delta.getFlags() & IResourceDelta.MOVED_TO) != 0) {
            IFile moved = ResourcesPlugin.getWorkspace().getRoot().getFile(delta.getMovedToPath());
            WorkspacePaths.location(moved).ifPresent(file -> tell(() -> watcher.moved(file)));
        } else if (delta.getKind() == IResourceDelta.REMOVED) {
            tell(watcher::deleted);
        } else if ((delta.getFlags() & (IResourceDelta.CONTENT | IResourceDelta.REPLACED)) != 0) {
            tell(watcher::changed);
        }
    }

    /** A project that has been renamed or deleted no longer knows its files, so they are sought by their place too. */
    private static Optional<IResourceDelta> find(IResourceDelta changes, Path file) {
        IWorkspaceRoot root = ResourcesPlugin.getWorkspace().getRoot();
        IPath location = IPath.fromPath(file);
        IFile known = root.getFileForLocation(location);
        return Optional.ofNullable(
                changes.findMember(known == null ? location.makeRelativeTo(root.getLocation()) : known.getFullPath()));
    }

    private void tell(Runnable news) {
        if (!display.isDisposed()) {
            display.asyncExec(() -> {
                if (!control.isDisposed()) {
                    news.run();
                }
            });
        }
    }
}
