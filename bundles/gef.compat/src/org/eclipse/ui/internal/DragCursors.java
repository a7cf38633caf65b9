package org.eclipse.ui.internal;

import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Cursor;
import org.eclipse.swt.widgets.Display;

/** Stands in for a class that the workbench has dropped and GEF 3.2 calls while its palette is dragged. */
public final class DragCursors {
    private DragCursors() {}

    public static Cursor getCursor(int side) {
        return Display.getCurrent().getSystemCursor(SWT.CURSOR_SIZEALL);
    }
}
