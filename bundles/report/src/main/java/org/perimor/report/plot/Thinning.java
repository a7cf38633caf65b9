package org.perimor.report.plot;

import java.util.BitSet;
import java.util.HashSet;
import java.util.stream.IntStream;

/** Leaves out the points of a series that would not change the picture, so that a million draw as fast as a few. */
final class Thinning {
    /** Points are told apart on a lattice of this many cells each way. */
    private static final int CELLS = 700;

    private final Plot plot;
    private final Window window;

    Thinning(Plot plot, Window window) {
        this.plot = plot;
        this.window = window;
    }

    /** Returns the points to draw, in their order. */
    int[] keep(Series series) {
        if (series.size() <= CELLS) {
            return IntStream.range(0, series.size()).toArray();
        }
        return series.isJoined() || series.style() == Series.Style.BARS ? extremes(series) : distinct(series);
    }

    /** Keeps the ends, the lowest and the highest of each run of points in one column, so that no peak is lost. */
    private int[] extremes(Series series) {
        var kept = new BitSet(series.size());
        double[] y = series.y();
        int point = 0;
        while (point < series.size()) {
            int first = point;
            int lowest = point;
            int highest = point;
            for (int column = column(series, first); point < y.length && column(series, point) == column; point++) {
                lowest = y[point] < y[lowest] || Double.isNaN(y[lowest]) ? point : lowest;
                highest = y[point] > y[highest] || Double.isNaN(y[highest]) ? point : highest;
            }
            kept.set(highest);
            if (series.isJoined()) {
                IntStream.of(first, lowest, point - 1).forEach(kept::set);
            }
        }
        return kept.stream().toArray();
    }

    /** Keeps one point in each cell. */
    private int[] distinct(Series series) {
        var taken = new HashSet<Integer>();
        return IntStream.range(0, series.size())
                .filter(point -> plot.shows(series, point))
                .filter(point -> taken.add(column(series, point) * (CELLS + 2) + row(series, point)))
                .toArray();
    }

    private int column(Series series, int point) {
        return cell(plot.x().share(series.x()[point], window.left(), window.right()));
    }

    private int row(Series series, int point) {
        return cell(plot.y().share(series.y()[point], window.bottom(), window.top()));
    }

    private static int cell(double share) {
        return (int) Math.max(-1, Math.min(CELLS, Math.floor(share * CELLS)));
    }
}
