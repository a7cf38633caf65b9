package org.perimor.report.plot;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Where a plot was drawn: it turns pixels into data and back, for tooltips, zoom and dragging.
 *
 * @param area the pixels between the axes, which no one may change
 */
public record Viewport(Plot plot, Rectangle2D area, Window window) {
    private static final double REACH = 12;

    /** A window is no narrower than this share of its distance from zero, so that its ticks can be told apart. */
    private static final double FINEST = 1e-9;

    public Point2D toData(double pixelX, double pixelY) {
        return new Point2D.Double(
                plot.x().valueAtShare((pixelX - area.getMinX()) / area.getWidth(), window.left(), window.right()),
                plot.y().valueAtShare((area.getMaxY() - pixelY) / area.getHeight(), window.bottom(), window.top()));
    }

    public Point2D toPixel(double x, double y) {
        return new Point2D.Double(
                area.getMinX() + area.getWidth() * plot.x().share(x, window.left(), window.right()),
                area.getMaxY() - area.getHeight() * plot.y().share(y, window.bottom(), window.top()));
    }

    /** Returns the window that is magnified by a factor about a pixel. */
    public Window zoomed(double factor, double pixelX, double pixelY) {
        return zoomedTo(new Rectangle2D.Double(
                pixelX - (pixelX - area.getMinX()) / factor,
                pixelY - (pixelY - area.getMinY()) / factor,
                area.getWidth() / factor,
                area.getHeight() / factor));
    }

    /** Returns the window after its content was dragged by that many pixels. */
    public Window panned(double right, double down) {
        return zoomedTo(
                new Rectangle2D.Double(area.getX() - right, area.getY() - down, area.getWidth(), area.getHeight()));
    }

    /** Returns the window of a rectangle of pixels, or the present one if that cannot be drawn. */
    public Window zoomedTo(Rectangle2D pixels) {
        Point2D low = toData(pixels.getMinX(), pixels.getMaxY());
        Point2D high = toData(pixels.getMaxX(), pixels.getMinY());
        return spans(plot.x(), low.getX(), high.getX()) && spans(plot.y(), low.getY(), high.getY())
                ? new Window(low.getX(), high.getX(), low.getY(), high.getY())
                : window;
    }

    private static boolean spans(Axis axis, double low, double high) {
        return axis.shows(low)
                && axis.shows(high)
                && Double.isFinite(high - low)
                && high - low > FINEST * Math.abs(high);
    }

    /** Describes the cell under a pixel, or else the nearest point if there is one close by. */
    public Optional<String> tooltipAt(double pixelX, double pixelY) {
        if (!area.contains(pixelX, pixelY)) {
            return Optional.empty();
        }
        return plot.grid()
                .flatMap(grid -> cellAt(grid, toData(pixelX, pixelY)))
                .or(() -> pointNear(new Point2D.Double(pixelX, pixelY)));
    }

    private Optional<String> cellAt(Grid grid, Point2D place) {
        int column = (int) Math.round(place.getX());
        int row = (int) Math.round(place.getY());
        double value = grid.at(column, row - 1);
        return Double.isNaN(value)
                ? Optional.empty()
                : Optional.of(lines(grid.label() + ": " + Digits.precise(value), coordinates(column, row)));
    }

    private Optional<String> pointNear(Point2D pixel) {
        double nearest = REACH;
        Series found = null;
        int foundPoint = 0;
        for (Series series : plot.series()) {
            for (int point = 0; point < series.size() && !series.name().isEmpty(); point++) {
                double distance = distance(series, point, pixel);
                if (distance <= nearest) {
                    nearest = distance;
                    found = series;
                    foundPoint = point;
                }
            }
        }
        return found == null
                ? Optional.empty()
                : Optional.of(lines(
                        found.name(),
                        coordinates(found.x()[foundPoint], found.y()[foundPoint]),
                        found.detail().apply(foundPoint)));
    }

    private double distance(Series series, int point, Point2D pixel) {
        double x = series.x()[point];
        Point2D place = toPixel(x, series.y()[point]);
        if (series.isLevel() || series.isUpright()) {
            return Math.abs(series.isLevel() ? place.getY() - pixel.getY() : place.getX() - pixel.getX());
        }
        boolean isInBar = series.style() == Series.Style.BARS
                && pixel.getY() >= place.getY()
                && Math.abs(toData(pixel.getX(), pixel.getY()).getX() - x) <= 0.5;
        return isInBar ? 0 : place.distance(pixel);
    }

    private String coordinates(double x, double y) {
        return lines(
                Double.isFinite(x) ? plot.x().label() + ": " + Digits.precise(x) : "",
                Double.isFinite(y) ? plot.y().label() + ": " + Digits.precise(y) : "");
    }

    private static String lines(String... lines) {
        return Arrays.stream(lines).filter(line -> !line.isEmpty()).collect(Collectors.joining("\n"));
    }
}
