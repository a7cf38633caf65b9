package org.perimor.ui.parts;

import java.nio.file.Path;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IResourceChangeListener;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IFileEditorInput;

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

    private final IEditorPart editor;
    private final Control control;
    private final Display display;
    private final Watcher watcher;

    private FileWatch(IEditorPart editor, Control control, Watcher watcher) {
        this.editor = editor;
        this.control = control;
        this.display = control.getDisplay();
        this.watcher = watcher;
    }

    /** Watches whichever file the editor has, until a control of it is disposed. */
    public static void start(IEditorPart editor, Control control, Watcher watcher) {
        var watch = new FileWatch(editor, control, watcher);
        ResourcesPlugin.getWorkspace().addResourceChangeListener(watch, IResourceChangeEvent.POST_CHANGE);
        control.addListener(SWT.Dispose, event -> ResourcesPlugin.getWorkspace().removeResourceChangeListener(watch));
    }

    @Override
    public void resourceChanged(IResourceChangeEvent event) {
        if (!(editor.getEditorInput() instanceof IFileEditorInput input)) {
            return;
        }
        IResourceDelta delta = event.getDelta().findMember(input.getFile().getFullPath());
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
