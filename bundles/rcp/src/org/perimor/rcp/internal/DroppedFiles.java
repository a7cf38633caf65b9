package org.perimor.rcp.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.eclipse.swt.dnd.DND;
import org.eclipse.swt.dnd.DropTargetAdapter;
import org.eclipse.swt.dnd.DropTargetEvent;
import org.eclipse.ui.IWorkbenchWindow;

/** Opens the files that are dropped on the editor area. */
final class DroppedFiles extends DropTargetAdapter {
    private final IWorkbenchWindow window;

    DroppedFiles(IWorkbenchWindow window) {
        this.window = window;
    }

    @Override
    public void dragEnter(DropTargetEvent event) {
        dragOperationChanged(event);
    }

    /** A move would have the source delete the file. */
    @Override
    public void dragOperationChanged(DropTargetEvent event) {
        event.detail = DND.DROP_COPY;
    }

    @Override
    public void drop(DropTargetEvent event) {
        event.detail = DND.DROP_COPY;
        if (event.data instanceof String[] names) {
            List<Path> paths = Arrays.stream(names).map(Path::of).toList();
            event.display.asyncExec(() -> OpenAction.open(window, paths));
        }
    }
}
