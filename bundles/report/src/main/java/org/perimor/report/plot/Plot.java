package org.perimor.report.plot;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A plot as plain data: views, files and the report all draw from it.
 *
 * @param series drawn in this order, over the grid
 * @param isSquare true if a unit is to be as long on one axis as on the other
 */
public record Plot(String title, Axis x, Axis y, List<Series> series, Optional<Grid> grid, boolean isSquare) {
    public Plot {
        series = List.copyOf(series);
    }

    public static Plot of(String title, Axis x, Axis y, List<Series> series) {
        return new Plot(title, x, y, series, Optional.empty(), false);
    }

    public static Plot map(String title, Axis x, Axis y, Grid grid, List<Series> series) {
        return new Plot(title, x, y, series, Optional.of(grid), false);
    }

    /** Returns this plot with one more series on top. */
    public Plot with(Series more) {
        return new Plot(
                title, x, y, Stream.concat(series.stream(), Stream.of(more)).toList(), grid, isSquare);
    }

    public Plot titled(String other) {
        return new Plot(other, x, y, series, grid, isSquare);
    }

    /** Returns whether a point of a series has a place on both axes. */
    boolean shows(Series points, int point) {
        return x.shows(points.x()[point]) && y.shows(points.y()[point]);
    }
}
