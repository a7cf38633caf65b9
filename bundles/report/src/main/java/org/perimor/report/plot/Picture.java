package org.perimor.report.plot;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import org.jspecify.annotations.Nullable;

/** A plot drawn into pixels. Drawing needs no display, and any thread may do it. */
public record Picture(BufferedImage image, Viewport viewport) {
    /**
     * Draws a plot.
     *
     * @param zoom the part to show, or null for all of it
     * @param pixelScale the image's pixels for each of the viewport's, such as 2 on a dense screen
     */
    public static Picture draw(
            Plot plot, Palette palette, @Nullable Window zoom, int width, int height, double pixelScale) {
        var image = new BufferedImage(
                Math.max(1, (int) Math.round(width * pixelScale)),
                Math.max(1, (int) Math.round(height * pixelScale)),
                BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        try {
            graphics.scale(pixelScale, pixelScale);
            graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
            graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
            return new Picture(image, new PlotRenderer(plot, palette, 2).draw(graphics, zoom, width, height));
        } finally {
            graphics.dispose();
        }
    }
}
