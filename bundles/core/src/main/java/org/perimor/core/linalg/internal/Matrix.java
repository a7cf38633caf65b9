package org.perimor.core.linalg.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;

/**
 * A dense matrix as a value: every operation returns a new one, so equations can be written as they are printed.
 * Entries lie column after column, as LAPACK wants them. Either size may be zero. Ranges exclude their end.
 */
public final class Matrix implements Operator {
    /** The spacing of doubles at 1. */
    public static final double EPSILON = Math.ulp(1.0);

    /** Half the digits of a double: how far rounding moves a double root. */
    public static final double ROOT_EPSILON = Math.sqrt(EPSILON);

    private final int rows;
    private final int columns;
    private final double[] data;

    /** Gives the entries of a new matrix. */
    @FunctionalInterface
    public interface Entries {
        double at(int row, int column);
    }

    private Matrix(int rows, int columns, double[] data) {
        this.rows = rows;
        this.columns = columns;
        this.data = data;
    }

    /** Takes over entries that lie column after column. */
    public static Matrix wrap(int rows, int columns, double[] data) {
        requireEqual(Math.multiplyExact(rows, columns), data.length);
        return new Matrix(rows, columns, data);
    }

    public static Matrix zeros(int rows, int columns) {
        return new Matrix(rows, columns, new double[Math.multiplyExact(rows, columns)]);
    }

    public static Matrix identity(int size) {
        return zeros(size, size).plusIdentity(1);
    }

    public static Matrix diagonal(double... values) {
        return identity(values.length).scaledColumns(values);
    }

    public static Matrix of(int rows, int columns, Entries entries) {
        Matrix result = zeros(rows, columns);
        for (int j = 0; j < columns; j++) {
            for (int i = 0; i < rows; i++) {
                result.data[i + j * rows] = entries.at(i, j);
            }
        }
        return result;
    }

    public static Matrix ofRows(double[]... rows) {
        return of(rows.length, rows.length == 0 ? 0 : rows[0].length, (i, j) -> rows[i][j]);
    }

    public static Matrix copyOf(DMatrix source) {
        if (source instanceof DMatrixRMaj dense) {
            return new Matrix(dense.numCols, dense.numRows, dense.data).transposed();
        }
        return of(source.getNumRows(), source.getNumCols(), source::unsafe_get);
    }

    /** Sets blocks of equal height side by side. There is at least one. */
    public static Matrix beside(List<Matrix> blocks) {
        Matrix result = zeros(
                blocks.get(0).rows, blocks.stream().mapToInt(Matrix::columns).sum());
        int column = 0;
        for (Matrix block : blocks) {
            requireEqual(result.rows, block.rows);
            block.copyInto(result, 0, column);
            column += block.columns;
        }
        return result;
    }

    /** Stacks blocks of equal width. There is at least one. */
    public static Matrix above(List<Matrix> blocks) {
        Matrix result = zeros(blocks.stream().mapToInt(Matrix::rows).sum(), blocks.get(0).columns);
        int row = 0;
        for (Matrix block : blocks) {
            requireEqual(result.columns, block.columns);
            block.copyInto(result, row, 0);
            row += block.rows;
        }
        return result;
    }

    public static Matrix blockDiagonal(Matrix first, Matrix second) {
        Matrix result = zeros(first.rows + second.rows, first.columns + second.columns);
        first.copyInto(result, 0, 0);
        second.copyInto(result, first.rows, first.columns);
        return result;
    }

    @Override
    public int rows() {
        return rows;
    }

    @Override
    public int columns() {
        return columns;
    }

    public boolean isEmpty() {
        return rows == 0 || columns == 0;
    }

    @Override
    public double get(int row, int column) {
        return data[row + column * rows];
    }

    /** Returns the storage itself. Only the code that made this matrix may write to it, before it hands it on. */
    public double[] data() {
        return data;
    }

    /** Writes this matrix into one that is still being made, with its first entry at the given place. */
    public void copyInto(Matrix target, int row, int column) {
        for (int j = 0; j < columns; j++) {
            System.arraycopy(data, j * rows, target.data, row + (column + j) * target.rows, rows);
        }
    }

    public Matrix copy() {
        return new Matrix(rows, columns, data.clone());
    }

    public Matrix block(int firstRow, int endRow, int firstColumn, int endColumn) {
        if (firstRow < 0 || endRow > rows || firstColumn < 0 || endColumn > columns) {
            throw new IndexOutOfBoundsException("The block lies outside a " + rows + "-by-" + columns + " matrix");
        }
        Matrix result = zeros(endRow - firstRow, endColumn - firstColumn);
        for (int j = 0; j < result.columns; j++) {
            System.arraycopy(data, firstRow + (firstColumn + j) * rows, result.data, j * result.rows, result.rows);
        }
        return result;
    }

    public Matrix rowRange(int first, int end) {
        return block(first, end, 0, columns);
    }

    public Matrix columnRange(int first, int end) {
        return block(0, rows, first, end);
    }

    /** Returns {@code [this, right]}. */
    public Matrix beside(Matrix right) {
        return beside(List.of(this, right));
    }

    /** Returns {@code [this; below]}. */
    public Matrix above(Matrix below) {
        return above(List.of(this, below));
    }

    public Matrix transposed() {
        Matrix result = zeros(columns, rows);
        int tile = 32;
        for (int first = 0; first < columns; first += tile) {
            int end = Math.min(columns, first + tile);
            for (int i = 0; i < rows; i++) {
                for (int j = first; j < end; j++) {
                    result.data[j + i * columns] = data[i + j * rows];
                }
            }
        }
        return result;
    }

    @Override
    public Matrix times(Matrix x) {
        return Product.of(this, false, x, false);
    }

    @Override
    public Matrix transposeTimes(Matrix x) {
        return Product.of(this, true, x, false);
    }

    /** Returns {@code this x'}. */
    public Matrix timesTranspose(Matrix x) {
        return Product.of(this, false, x, true);
    }

    public Matrix plus(Matrix other) {
        return plus(1, other);
    }

    public Matrix minus(Matrix other) {
        return plus(-1, other);
    }

    /** Returns {@code this + factor other}. */
    public Matrix plus(double factor, Matrix other) {
        requireEqual(rows, other.rows);
        requireEqual(columns, other.columns);
        Matrix result = zeros(rows, columns);
        for (int at = 0; at < data.length; at++) {
            result.data[at] = data[at] + factor * other.data[at];
        }
        return result;
    }

    /** Returns {@code this + shift I}. */
    public Matrix plusIdentity(double shift) {
        Matrix result = copy();
        for (int i = 0; i < Math.min(rows, columns); i++) {
            result.data[i + i * rows] += shift;
        }
        return result;
    }

    public Matrix scaled(double factor) {
        Matrix result = zeros(rows, columns);
        for (int at = 0; at < data.length; at++) {
            result.data[at] = factor * data[at];
        }
        return result;
    }

    /** Returns {@code diag(factors) this}. */
    public Matrix scaledRows(double[] factors) {
        requireEqual(rows, factors.length);
        Matrix result = zeros(rows, columns);
        for (int j = 0; j < columns; j++) {
            for (int i = 0; i < rows; i++) {
                result.data[i + j * rows] = factors[i] * data[i + j * rows];
            }
        }
        return result;
    }

    /** Returns {@code this diag(factors)}. */
    public Matrix scaledColumns(double[] factors) {
        requireEqual(columns, factors.length);
        Matrix result = zeros(rows, columns);
        for (int j = 0; j < columns; j++) {
            for (int at = j * rows; at < (j + 1) * rows; at++) {
                result.data[at] = factors[j] * data[at];
            }
        }
        return result;
    }

    @Override
    public Matrix scaled(double[] rowFactors, double[] columnFactors) {
        return scaledRows(rowFactors).scaledColumns(columnFactors);
    }

    @Override
    public void addSquares(
            double[] rowWeights, double[] columnWeights, double[] rowSums, double[] columnSums, boolean skipsDiagonal) {
        var squares = new double[rows];
        for (int j = 0; j < columns; j++) {
            System.arraycopy(data, j * rows, squares, 0, rows);
            if (skipsDiagonal) {
                squares[j] = 0;
            }
            double weight = columnWeights[j];
            for (int i = 0; i < rows; i++) {
                squares[i] *= squares[i];
                rowSums[i] += weight * squares[i];
            }
            columnSums[j] += Vectors.dot(squares, 0, rowWeights, 0, rows);
        }
    }

    public Matrix map(DoubleUnaryOperator function) {
        return new Matrix(rows, columns, Arrays.stream(data).map(function).toArray());
    }

    /** Returns {@code (this + this') / 2}. */
    public Matrix symmetricPart() {
        return plus(transposed()).scaled(0.5);
    }

    public double trace() {
        double sum = 0;
        for (int i = 0; i < Math.min(rows, columns); i++) {
            sum += get(i, i);
        }
        return sum;
    }

    /** Returns the sum of the products of corresponding entries. */
    public double dot(Matrix other) {
        requireEqual(data.length, other.data.length);
        return Vectors.dot(data, 0, other.data, 0, data.length);
    }

    /** Returns the Frobenius norm. */
    public double norm() {
        return Vectors.norm(data, 0, data.length);
    }

    public double[] columnNorms() {
        var norms = new double[columns];
        Arrays.setAll(norms, j -> Vectors.norm(data, j * rows, rows));
        return norms;
    }

    public double maxAbs() {
        return Vectors.maxAbs(data, 0, data.length);
    }

    @Override
    public boolean isFinite() {
        return Double.isFinite(maxAbs());
    }

    @Override
    public Matrix dense() {
        return this;
    }

    @Override
    public DMatrixRMaj toEjml() {
        return DMatrixRMaj.wrap(rows, columns, transposed().data);
    }

    static void requireEqual(int expected, int actual) {
        if (expected != actual) {
            throw new IllegalArgumentException("Sizes do not fit: " + expected + " and " + actual);
        }
    }

    @Override
    public String toString() {
        return toEjml().toString();
    }
}
