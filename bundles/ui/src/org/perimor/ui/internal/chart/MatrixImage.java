package org.perimor.ui.internal.chart;

import java.util.Arrays;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparse;

/**
 * A matrix boiled down to at most {@value #MOST_CELLS} cells a side, each with the entry of the largest modulus that
 * falls in it. Making one takes time in proportion to the stored entries, so it is done off the UI thread.
 */
public final class MatrixImage {
    private static final int MOST_CELLS = 256;
    private static final int MOST_DECADES = 8;

    private final DMatrix matrix;
    private final DMatrixRMaj cells;
    private double largest;

    /** Takes a dense or a sparse matrix, which must not change afterwards. */
    public MatrixImage(DMatrix matrix) {
        this.matrix = matrix;
        cells = new DMatrixRMaj(Math.min(matrix.getNumRows(), MOST_CELLS), Math.min(matrix.getNumCols(), MOST_CELLS));
        if (matrix instanceof DMatrixSparse sparse) {
            sparse.createCoordinateIterator().forEachRemaining(entry -> add(entry.row, entry.col, entry.value));
            return;
        }
        for (int row = 0; row < matrix.getNumRows(); row++) {
            for (int column = 0; column < matrix.getNumCols(); column++) {
                add(row, column, matrix.unsafe_get(row, column));
            }
        }
    }

    private void add(int row, int column, double value) {
        int cellRow = (int) ((long) row * cells.numRows / matrix.getNumRows());
        int cellColumn = (int) ((long) column * cells.numCols / matrix.getNumCols());
        if (Math.abs(value) > Math.abs(cells.get(cellRow, cellColumn))) {
            cells.set(cellRow, cellColumn, value);
            largest = Math.max(largest, Math.abs(value));
        }
    }

    /** Returns the whole matrix. */
    public DMatrix matrix() {
        return matrix;
    }

    /** Returns the largest modulus of an entry. */
    double largest() {
        return largest;
    }

    /** Returns how many decades under the largest entry the cells reach, up to a limit. */
    int decades() {
        double smallest = Arrays.stream(cells.data)
                .map(Math::abs)
                .filter(size -> size > 0)
                .min()
                .orElse(0);
        return smallest == 0 ? 1 : (int) Math.min(MOST_DECADES, Math.log10(largest / smallest) + 1.5);
    }

    /** Returns the cell at a place, given as parts of the height and the width. */
    double cell(double down, double across) {
        return cells.get((int) (down * cells.numRows), (int) (across * cells.numCols));
    }
}
