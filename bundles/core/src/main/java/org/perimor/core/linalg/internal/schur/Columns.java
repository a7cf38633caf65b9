package org.perimor.core.linalg.internal.schur;

import java.util.Arrays;
import java.util.List;
import org.perimor.core.linalg.internal.Matrix;

/**
 * A matrix that rotations change in place. Each column is an array of its own, because the compiler turns a loop into
 * vector instructions only if all its arrays share one index. Ranges exclude their end.
 */
final class Columns {
    private final double[][] columns;
    private final int rows;

    Columns(Matrix source) {
        rows = source.rows();
        columns = new double[source.columns()][];
        Arrays.setAll(columns, j -> Arrays.copyOfRange(source.data(), j * rows, (j + 1) * rows));
    }

    int rows() {
        return rows;
    }

    double get(int row, int column) {
        return columns[column][row];
    }

    void set(int row, int column, double value) {
        columns[column][row] = value;
    }

    Matrix block(int firstRow, int endRow, int firstColumn, int endColumn) {
        Matrix block = Matrix.zeros(endRow - firstRow, endColumn - firstColumn);
        for (int j = 0; j < block.columns(); j++) {
            System.arraycopy(columns[firstColumn + j], firstRow, block.data(), j * block.rows(), block.rows());
        }
        return block;
    }

    Matrix toMatrix() {
        return block(0, rows, 0, columns.length);
    }

    /** Makes the entry below the given one zero by a rotation of their rows, applied up to the end column. */
    Rotation clearBelow(int row, int column, int endColumn) {
        Rotation rotation = Rotation.zeroing(row, get(row, column), get(row + 1, column));
        rotateRows(rotation, column, endColumn);
        set(row + 1, column, 0);
        return rotation;
    }

    void rotateRows(Rotation rotation, int firstColumn, int endColumn) {
        for (int j = firstColumn; j < endColumn; j++) {
            rotation.apply(columns[j]);
        }
    }

    void rotateRows(List<Rotation> rotations, int firstColumn, int endColumn) {
        int j = firstColumn;
        for (; j + 4 <= endColumn; j += 4) {
            // Each rotation waits for the one before it in its column, so four columns keep the processor busy.
            double[] first = columns[j];
            double[] second = columns[j + 1];
            double[] third = columns[j + 2];
            double[] fourth = columns[j + 3];
            for (int at = 0; at < rotations.size(); at++) {
                Rotation rotation = rotations.get(at);
                rotation.apply(first);
                rotation.apply(second);
                rotation.apply(third);
                rotation.apply(fourth);
            }
        }
        for (Rotation rotation : rotations) {
            rotateRows(rotation, j, endColumn);
        }
    }

    /** Rotates a few rows of two columns. It is apart from the long loop so that each is compiled for its length. */
    void rotateColumns(Rotation rotation, int firstRow, int endRow) {
        double[] left = columns[rotation.index()];
        double[] right = columns[rotation.index() + 1];
        for (int i = firstRow; i < endRow; i++) {
            double x = left[i];
            left[i] = rotation.first(x, right[i]);
            right[i] = rotation.second(x, right[i]);
        }
    }

    void rotateColumns(List<Rotation> rotations, int firstRow, int endRow) {
        if (firstRow < endRow) {
            for (Rotation rotation : rotations) {
                int j = rotation.index();
                rotate(columns[j], columns[j + 1], rotation.c(), rotation.s(), firstRow, endRow);
            }
        }
    }

    private static void rotate(double[] left, double[] right, double c, double s, int first, int end) {
        for (int i = first; i < end; i++) {
            double x = left[i];
            double y = right[i];
            left[i] = c * x + s * y;
            right[i] = c * y - s * x;
        }
    }
}
