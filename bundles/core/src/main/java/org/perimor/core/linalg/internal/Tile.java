package org.perimor.core.linalg.internal;

/** A block of a matrix, where it lies. Ranges exclude their end. */
public record Tile(Matrix matrix, int firstRow, int endRow, int firstColumn, int endColumn) {
    public static Tile of(Matrix matrix) {
        return new Tile(matrix, 0, matrix.rows(), 0, matrix.columns());
    }

    /** Returns into how many shares a length must be cut so that none exceeds the limit. */
    public static int shares(int length, int limit) {
        return (length + limit - 1) / limit;
    }

    public int rows() {
        return endRow - firstRow;
    }

    public int columns() {
        return endColumn - firstColumn;
    }

    /** Returns where one of this tile's columns starts in the storage of the matrix. */
    public int start(int column) {
        return firstRow + (firstColumn + column) * matrix.rows();
    }

    /** Returns one of several nearly equal shares of the rows, or else of the columns. */
    public Tile share(boolean ofRows, int share, int shares) {
        long length = ofRows ? rows() : columns();
        int first = (int) (length * share / shares);
        int end = (int) (length * (share + 1) / shares);
        return ofRows
                ? new Tile(matrix, firstRow + first, firstRow + end, firstColumn, endColumn)
                : new Tile(matrix, firstRow, endRow, firstColumn + first, firstColumn + end);
    }

    Matrix toMatrix() {
        return equals(of(matrix)) ? matrix : matrix.block(firstRow, endRow, firstColumn, endColumn);
    }
}
