package org.perimor.report.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.stream.IntStream;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jspecify.annotations.Nullable;

/** Paints the cells of a {@link Grid}. Where they are too many, a tile shows the largest of those that it covers. */
final class GridLayer extends AbstractXYAnnotation {
    /** A tile reads at most this many cells each way. */
    private static final int MOST_READS = 8;

    private final Plot plot;
    private final Grid grid;
    private final Palette palette;
    private final Window window;
    private final double tilePixels;

    GridLayer(Plot plot, Grid grid, Palette palette, Window window, double tilePixels) {
        this.plot = plot;
        this.grid = grid;
        this.palette = palette;
        this.window = window;
        this.tilePixels = tilePixels;
    }

    @Override
    public void draw(
            Graphics2D graphics,
            XYPlot chart,
            Rectangle2D area,
            ValueAxis across,
            ValueAxis up,
            int index,
            @Nullable PlotRenderingInfo info) {
        var viewport = new Viewport(plot, area, window);
        int[] columns = edges(window.left(), window.right(), grid.columns(), area.getWidth());
        int[] rows = edges(window.bottom() - 1, window.top() - 1, grid.rows(), area.getHeight());
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
        for (int j = 0; j + 1 < rows.length; j++) {
            for (int i = 0; i + 1 < columns.length; i++) {
                double value = largest(columns[i], columns[i + 1], rows[j], rows[j + 1]);
                if (!Double.isNaN(value)) {
                    Point2D corner = viewport.toPixel(columns[i] - 0.5, rows[j] + 0.5);
                    var tile = new Rectangle2D.Double();
                    tile.setFrameFromDiagonal(corner, viewport.toPixel(columns[i + 1] - 0.5, rows[j + 1] + 0.5));
                    graphics.setPaint(new Color(grid.colourOf(value, palette)));
                    graphics.fill(tile.createIntersection(area).getBounds());
                }
            }
        }
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    }

    /** Returns the cells at which the visible tiles start, and the one after the last. */
    private int[] edges(double low, double high, int count, double pixels) {
        int first = (int) Math.max(0, Math.min(count, Math.floor(low + 0.5)));
        int end = (int) Math.max(first, Math.min(count, Math.ceil(high + 0.5)));
        int tiles = (int) Math.min(end - first, Math.ceil(pixels / tilePixels));
        return IntStream.rangeClosed(0, tiles)
                .map(tile -> first + (int) ((long) tile * (end - first) / Math.max(1, tiles)))
                .toArray();
    }

    private double largest(int firstColumn, int endColumn, int firstRow, int endRow) {
        double largest = Double.NaN;
        for (int column = firstColumn; column < endColumn; column += 1 + (endColumn - firstColumn) / MOST_READS) {
            for (int row = firstRow; row < endRow; row += 1 + (endRow - firstRow) / MOST_READS) {
                double value = grid.at(column, row);
                largest = Double.isNaN(largest) || Math.abs(value) > Math.abs(largest) ? value : largest;
            }
        }
        return largest;
    }
}
