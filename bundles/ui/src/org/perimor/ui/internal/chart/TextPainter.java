package org.perimor.ui.internal.chart;

import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.LocalResourceManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.graphics.TextLayout;
import org.eclipse.swt.graphics.Transform;
import org.eclipse.swt.widgets.Control;

/** WorkspacePaths the text of a drawn widget. */
final class TextPainter {
    private TextPainter() {}

    /** Returns the font of axes and legends, a little smaller than the control's own. */
    static Font smallFont(Control control) {
        var resources = new LocalResourceManager(JFaceResources.getResources(), control);
        return resources.create(JFaceResources.getDialogFontDescriptor().increaseHeight(-1));
    }

    static void centred(GC gc, String text, int x, int y) {
        Point size = gc.textExtent(text);
        gc.drawText(text, x - size.x / 2, y - size.y / 2, true);
    }

    static void rightAligned(GC gc, String text, int x, int y) {
        Point size = gc.textExtent(text);
        gc.drawText(text, x - size.x, y - size.y / 2, true);
    }

    static void leftAligned(GC gc, String text, int x, int y) {
        gc.drawText(text, x, y - gc.textExtent(text).y / 2, true);
    }

    static void upright(GC gc, String text, int x, int y) {
        var turn = new Transform(gc.getDevice());
        turn.translate(x, y);
        turn.rotate(-90);
        gc.setTransform(turn);
        centred(gc, text, 0, 0);
        gc.setTransform(null);
        turn.dispose();
    }

    /** Draws a message in the middle of an area, wrapped to its width. */
    static void message(GC gc, String text, Rectangle area) {
        var layout = new TextLayout(gc.getDevice());
        int width = Math.max(40, Math.min(460, area.width - 24));
        layout.setFont(gc.getFont());
        layout.setAlignment(SWT.CENTER);
        layout.setWidth(width);
        layout.setText(text);
        layout.draw(gc, area.x + (area.width - width) / 2, area.y + (area.height - layout.getBounds().height) / 2);
        layout.dispose();
    }

    /** Returns the least of 1, 2, 5, 10, 20 and so on that sets ticks at least {@code gap} pixels apart. */
    static int tickSpacing(double pixelsPerUnit, int gap) {
        for (int decade = 1; decade < 100_000_000; decade *= 10) {
            for (int factor : new int[] {1, 2, 5}) {
                if (decade * factor * pixelsPerUnit >= gap) {
                    return decade * factor;
                }
            }
        }
        return 100_000_000;
    }
}
