package org.perimor.diagram.internal.canvas;

import org.eclipse.draw2d.FigureUtilities;
import org.eclipse.draw2d.Graphics;
import org.eclipse.draw2d.geometry.Dimension;
import org.eclipse.draw2d.geometry.Rectangle;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.widgets.Display;

/** The fonts of the canvas. Their sizes are fixed in pixels, as those of the blocks are. */
enum CanvasFont {
    NORMAL(12),
    SMALL(10.5);

    private final double pixels;

    CanvasFont(double pixels) {
        this.pixels = pixels;
    }

    /** Writes text in the middle of an area, and shortens it if it does not fit. */
    void centre(Graphics graphics, String text, Rectangle area) {
        write(graphics, text, area, 0.5);
    }

    /** Writes text in that way, with a share of the spare room to its left. */
    void write(Graphics graphics, String text, Rectangle area, double share) {
        Font font = font();
        String shown = text;
        for (int kept = Math.min(text.length(), area.width / 2);
                kept > 0 && FigureUtilities.getStringExtents(shown, font).width > area.width;
                kept--) {
            shown = text.substring(0, kept - 1) + "…";
        }
        Dimension size = FigureUtilities.getStringExtents(shown, font);
        graphics.setFont(font);
        graphics.drawString(
                shown, area.x + (int) (share * (area.width - size.width)), area.y + (area.height - size.height) / 2);
    }

    private Font font() {
        int points = (int) Math.round(pixels * 72 / Display.getCurrent().getDPI().y);
        return JFaceResources.getResources()
                .createFont(JFaceResources.getDefaultFontDescriptor().setHeight(points));
    }
}
