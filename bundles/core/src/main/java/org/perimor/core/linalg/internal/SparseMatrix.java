package org.perimor.core.linalg.internal;

import org.ejml.data.DMatrixSparse;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.perimor.core.internal.Parallel;

/** An immutable sparse matrix in compressed columns. Its products share their columns between the threads. */
public final class SparseMatrix implements Operator {
    private static final long PARALLEL_WORK = 1 << 18;

    private final DMatrixSparseCSC csc;

    private SparseMatrix(DMatrixSparseCSC csc) {
        this.csc = csc;
    }

    /** Takes over a matrix, which nobody may change afterwards. */
    public static SparseMatrix wrap(DMatrixSparseCSC csc) {
        if (!csc.isIndicesSorted()) {
            csc.sortIndices(null);
        }
        return new SparseMatrix(csc);
    }

    /** Copies a matrix. Entries at one position add up. */
    public static SparseMatrix copyOf(DMatrixSparse source) {
        DMatrixSparseCSC copy;
        if (source instanceof DMatrixSparseCSC compressed) {
            copy = compressed.copy();
        } else {
            var entries = new DMatrixSparseTriplet(source.getNumRows(), source.getNumCols(), source.getNonZeroLength());
            source.createCoordinateIterator()
                    .forEachRemaining(entry -> entries.addItem(entry.row, entry.col, entry.value));
            copy = DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null);
        }
        CommonOps_DSCC.duplicatesAdd(copy, null);
        copy.sortIndices(null);
        return new SparseMatrix(copy);
    }

    /** Returns the storage itself, for reading only. */
    public DMatrixSparseCSC csc() {
        return csc;
    }

    @Override
    public int rows() {
        return csc.numRows;
    }

    @Override
    public int columns() {
        return csc.numCols;
    }

    @Override
    public double get(int row, int column) {
        return csc.get(row, column);
    }

    @Override
    public Matrix times(Matrix x) {
        return product(x, false);
    }

    @Override
    public Matrix transposeTimes(Matrix x) {
        return product(x, true);
    }

    private Matrix product(Matrix x, boolean transpose) {
        Matrix.requireEqual(transpose ? rows() : columns(), x.rows());
        Matrix y = Matrix.zeros(transpose ? columns() : rows(), x.columns());
        int shares = (long) csc.nz_length * x.columns() < PARALLEL_WORK ? 1 : Parallel.available();
        Parallel.forEach(shares, share -> {
            for (int j = share; j < x.columns(); j += shares) {
                if (transpose) {
                    gather(x.data(), j * x.rows(), y.data(), j * y.rows());
                } else {
                    scatter(x.data(), j * x.rows(), y.data(), j * y.rows());
                }
            }
        });
        return y;
    }

    private void scatter(double[] x, int xStart, double[] y, int yStart) {
        for (int column = 0; column < csc.numCols; column++) {
            double factor = x[xStart + column];
            for (int at = csc.col_idx[column]; at < csc.col_idx[column + 1]; at++) {
                y[yStart + csc.nz_rows[at]] += csc.nz_values[at] * factor;
            }
        }
    }

    private void gather(double[] x, int xStart, double[] y, int yStart) {
        for (int column = 0; column < csc.numCols; column++) {
            double sum = 0;
            for (int at = csc.col_idx[column]; at < csc.col_idx[column + 1]; at++) {
                sum += csc.nz_values[at] * x[xStart + csc.nz_rows[at]];
            }
            y[yStart + column] = sum;
        }
    }

    @Override
    public boolean isFinite() {
        for (int at = 0; at < csc.nz_length; at++) {
            if (!Double.isFinite(csc.nz_values[at])) {
                return false;
            }
        }
        return true;
    }

    @Override
    public Matrix dense() {
        Matrix dense = Matrix.zeros(rows(), columns());
        for (int column = 0; column < csc.numCols; column++) {
            for (int at = csc.col_idx[column]; at < csc.col_idx[column + 1]; at++) {
                dense.data()[csc.nz_rows[at] + column * rows()] = csc.nz_values[at];
            }
        }
        return dense;
    }

    @Override
    public DMatrixSparseCSC toEjml() {
        return csc.copy();
    }
}
