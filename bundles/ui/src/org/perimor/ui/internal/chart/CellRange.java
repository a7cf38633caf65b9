package org.perimor.ui.internal.chart;

/** A block of a matrix, from its first cell to its last. */
public record CellRange(Cell first, Cell last) {
    /** Returns the block that has two cells at opposite corners. */
    public static CellRange between(Cell one, Cell other) {
        return new CellRange(
                new Cell(Math.min(one.row(), other.row()), Math.min(one.column(), other.column())),
                new Cell(Math.max(one.row(), other.row()), Math.max(one.column(), other.column())));
    }

    int rows() {
        return last.row() - first.row() + 1;
    }

    int columns() {
        return last.column() - first.column() + 1;
    }

    boolean contains(Cell cell) {
        return cell.row() >= first.row()
                && cell.row() <= last.row()
                && cell.column() >= first.column()
                && cell.column() <= last.column();
    }
}
