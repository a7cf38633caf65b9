package org.perimor.core.linalg.internal;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.DoubleStream;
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

    /** Sees a stored entry. */
    @FunctionalInterface
    public interface Visitor {
        void visit(int row, int column, double value);
    }

    /** Gives a stored entry a new value. */
    @FunctionalInterface
    public interface EntryMap {
        double apply(int row, int column, double value);
    }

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

    /** Returns the matrix itself if it is sparse, and its nonzeros otherwise. */
    public static SparseMatrix of(Operator matrix) {
        if (matrix instanceof SparseMatrix sparse) {
            return sparse;
        }
        double[] entries = matrix.dense().data();
        int count = (int) Arrays.stream(entries).filter(value -> value != 0).count();
        var csc = new DMatrixSparseCSC(matrix.rows(), matrix.columns(), count);
        for (int column = 0; column < csc.numCols; column++) {
            for (int row = 0; row < csc.numRows; row++) {
                append(csc, row, entries[row + column * csc.numRows]);
            }
            csc.col_idx[column + 1] = csc.nz_length;
        }
        return sorted(csc);
    }

    public static SparseMatrix zeros(int rows, int columns) {
        return sorted(new DMatrixSparseCSC(rows, columns, 0));
    }

    public static SparseMatrix identity(int size) {
        return diagonal(DoubleStream.generate(() -> 1).limit(size).toArray());
    }

    public static SparseMatrix diagonal(double... values) {
        var csc = new DMatrixSparseCSC(values.length, values.length, values.length);
        for (int column = 0; column < values.length; column++) {
            append(csc, column, values[column]);
            csc.col_idx[column + 1] = csc.nz_length;
        }
        return sorted(csc);
    }

    public static SparseMatrix blockDiagonal(SparseMatrix first, SparseMatrix second) {
        return first.above(zeros(second.rows(), first.columns()))
                .beside(zeros(first.rows(), second.columns()).above(second));
    }

    private static void append(DMatrixSparseCSC csc, int row, double value) {
        if (value != 0) {
            csc.nz_rows[csc.nz_length] = row;
            csc.nz_values[csc.nz_length++] = value;
        }
    }

    private static SparseMatrix sorted(DMatrixSparseCSC csc) {
        csc.indicesSorted = true;
        return new SparseMatrix(csc);
    }

    /** Runs a task of the given cost for each column of a block, on the idle threads if that pays. */
    public static void forEachColumn(int columns, long costOfOne, IntConsumer task) {
        if (costOfOne * columns < PARALLEL_WORK) {
            for (int column = 0; column < columns; column++) {
                task.accept(column);
            }
        } else {
            Parallel.forEach(columns, task);
        }
    }

    /** Returns the number of stored entries. */
    public int nonzeros() {
        return csc.nz_length;
    }

    /** Visits the stored entries, column after column. */
    public void forEach(Visitor visitor) {
        for (int column = 0; column < csc.numCols; column++) {
            for (int at = csc.col_idx[column]; at < csc.col_idx[column + 1]; at++) {
                visitor.visit(csc.nz_rows[at], column, csc.nz_values[at]);
            }
        }
    }

    /** Returns the matrix with the same stored positions and new values. */
    public SparseMatrix map(EntryMap change) {
        DMatrixSparseCSC mapped = csc.copy();
        for (int column = 0; column < csc.numCols; column++) {
            for (int at = csc.col_idx[column]; at < csc.col_idx[column + 1]; at++) {
                mapped.nz_values[at] = change.apply(csc.nz_rows[at], column, csc.nz_values[at]);
            }
        }
        return sorted(mapped);
    }

    @Override
    public SparseMatrix scaled(double[] rowFactors, double[] columnFactors) {
        return map((i, j, value) -> rowFactors[i] * value * columnFactors[j]);
    }

    @Override
    public void addSquares(
            double[] rowWeights, double[] columnWeights, double[] rowSums, double[] columnSums, boolean skipsDiagonal) {
        forEach((i, j, value) -> {
            double square = skipsDiagonal && i == j ? 0 : value * value;
            rowSums[i] += square * columnWeights[j];
            columnSums[j] += square * rowWeights[i];
        });
    }

    public SparseMatrix transposed() {
        return wrap(CommonOps_DSCC.transpose(csc, null, null));
    }

    /** Returns {@code this + factor other}, which stores every position that either does. */
    public SparseMatrix plus(double factor, SparseMatrix other) {
        return wrap(CommonOps_DSCC.add(1, csc, factor, other.csc, null, null, null));
    }

    /** Returns {@code [this, right]}. */
    public SparseMatrix beside(SparseMatrix right) {
        return wrap(CommonOps_DSCC.concatColumns(csc, right.csc, null));
    }

    /** Returns {@code [this; below]}. */
    public SparseMatrix above(SparseMatrix below) {
        return wrap(CommonOps_DSCC.concatRows(csc, below.csc, null));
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

    /** Returns {@code this x}. */
    public SparseMatrix times(SparseMatrix x) {
        return wrap(CommonOps_DSCC.mult(csc, x.csc, null));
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
        forEachColumn(x.columns(), csc.nz_length, j -> {
            if (transpose) {
                gather(x.data(), j * x.rows(), y.data(), j * y.rows());
            } else {
                scatter(x.data(), j * x.rows(), y.data(), j * y.rows());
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
