package org.perimor.report.plot;

/** Values over whole-numbered columns and rows, shown as colours. NaN is an empty cell. */
public final class Grid {
    /** The colours of a logarithmic grid span at most this many powers of ten. */
    private static final int MOST_DECADES = 16;

    /** How values become colours. */
    public enum Scale {
        /** By the logarithm of a positive value. */
        LOG,
        /** One hue for each sign. */
        SIGNED
    }

    /** Gives the values, from any thread. Columns and rows count from 0. */
    @FunctionalInterface
    public interface Cells {
        double at(int column, int row);
    }

    private final String label;
    private final int columns;
    private final int rows;
    private final Scale scale;
    private final Cells cells;
    private final double least;
    private final double most;

    private Grid(String label, int columns, int rows, Scale scale, Cells cells) {
        this.label = label;
        this.columns = columns;
        this.rows = rows;
        this.scale = scale;
        this.cells = cells;
        double low = Double.POSITIVE_INFINITY;
        double high = 0;
        for (int column = 0; column < columns; column++) {
            for (int row = 0; row < rows; row++) {
                double size = Math.abs(cells.at(column, row));
                if (size > 0 && Double.isFinite(size)) {
                    low = Math.min(low, size);
                    high = Math.max(high, size);
                }
            }
        }
        most = high > 0 ? high : 1;
        least = Math.max(Math.min(low, most / 10), most * Math.pow(10, -MOST_DECADES));
    }

    /** Returns a grid whose cell in column {@code c} and row {@code r} lies at {@code x = c, y = r + 1}. */
    public static Grid sample(String label, int columns, int rows, Scale scale, Cells cells) {
        return new Grid(label, columns, rows, scale, cells);
    }

    public String label() {
        return label;
    }

    public int columns() {
        return columns;
    }

    public int rows() {
        return rows;
    }

    /** Returns the value of a cell, and NaN outside the grid. */
    public double at(int column, int row) {
        return column >= 0 && column < columns && row >= 0 && row < rows ? cells.at(column, row) : Double.NaN;
    }

    Scale scale() {
        return scale;
    }

    /** Returns the value at the low end of the colours. */
    double lowest() {
        return scale == Scale.LOG ? least : -most;
    }

    double highest() {
        return most;
    }

    int colourOf(double value, Palette palette) {
        if (scale == Scale.SIGNED) {
            return palette.signedShade(value / most);
        }
        return palette.shade(value > least ? Math.log(value / least) / Math.log(most / least) : 0);
    }
}
