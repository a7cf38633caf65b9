package org.perimor.core.linalg.internal.precise;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Operator;
import org.perimor.core.linalg.internal.SparseMatrix;

/**
 * A dense matrix of {@link DoubleDouble} entries, as a value. Each column is a pair of arrays, which lets the compiler
 * use vector instructions. An operation costs some fifty times that of a {@link Matrix}.
 */
public final class PreciseMatrix {
    private final int rows;
    private final double[][] high;
    private final double[][] low;

    private PreciseMatrix(int rows, int columns) {
        this.rows = rows;
        high = new double[columns][rows];
        low = new double[columns][rows];
    }

    public static PreciseMatrix of(Operator source) {
        Matrix dense = source.dense();
        var result = new PreciseMatrix(dense.rows(), dense.columns());
        for (int j = 0; j < dense.columns(); j++) {
            System.arraycopy(dense.data(), j * dense.rows(), result.high[j], 0, dense.rows());
        }
        return result;
    }

    /** Returns {@code a x}, without making a sparse {@code a} dense. */
    public static PreciseMatrix product(Operator a, PreciseMatrix x) {
        var result = new PreciseMatrix(a.rows(), x.columns());
        if (a instanceof SparseMatrix sparse) {
            IntStream.range(0, x.columns())
                    .forEach(j -> sparse.forEach((i, k, value) ->
                            result.set(i, j, result.get(i, j).plus(x.get(k, j).times(DoubleDouble.of(value))))));
            return result;
        }
        var column = new double[a.rows()];
        var products = new double[a.rows()];
        for (int k = 0; k < a.columns(); k++) {
            System.arraycopy(a.dense().data(), k * a.rows(), column, 0, a.rows());
            for (int j = 0; j < x.columns(); j++) {
                multiply(x.high[j][k], x.low[j][k], column, products, result.low[j]);
                accumulate(products, result.high[j], result.low[j]);
            }
        }
        return of(a.rows(), x.columns(), (i, j) -> result.get(i, j).plus(DoubleDouble.ZERO));
    }

    /** Writes the rounded products, and adds what they lack to the errors. Only loops this short are vectorised. */
    private static void multiply(double f, double fLow, double[] x, double[] products, double[] errors) {
        for (int i = 0; i < x.length; i++) {
            products[i] = f * x[i];
            errors[i] += Math.fma(fLow, x[i], Math.fma(f, x[i], -products[i]));
        }
    }

    private static void accumulate(double[] terms, double[] sums, double[] errors) {
        for (int i = 0; i < terms.length; i++) {
            double sum = sums[i] + terms[i];
            double part = sum - sums[i];
            errors[i] += (sums[i] - (sum - part)) + (terms[i] - part);
            sums[i] = sum;
        }
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return high.length;
    }

    /** Returns the nearest doubles. */
    public Matrix rounded() {
        return Matrix.of(rows, columns(), (i, j) -> high[j][i]);
    }

    public PreciseMatrix times(PreciseMatrix x) {
        var result = new PreciseMatrix(rows, x.columns());
        SparseMatrix.forEachColumn(x.columns(), (long) rows * columns(), j -> {
            for (int k = 0; k < columns(); k++) {
                result.addToColumn(j, x.get(k, j), this, k);
            }
        });
        return result;
    }

    /** Returns {@code this + factor other}. */
    public PreciseMatrix plus(double factor, PreciseMatrix other) {
        PreciseMatrix result = copy();
        for (int j = 0; j < columns(); j++) {
            result.addToColumn(j, DoubleDouble.of(factor), other, j);
        }
        return result;
    }

    public PreciseMatrix plus(PreciseMatrix other) {
        return plus(1, other);
    }

    public PreciseMatrix transposed() {
        return of(columns(), rows, (i, j) -> get(j, i));
    }

    /** Returns {@code this^-1 b}, by Gauss and Jordan with row pivoting. If this is singular, that is not finite. */
    public PreciseMatrix solve(PreciseMatrix b) {
        PreciseMatrix both = of(rows, rows + b.columns(), (i, j) -> j < rows ? get(i, j) : b.get(i, j - rows));
        for (int k = 0; k < rows; k++) {
            both.eliminate(k);
        }
        return of(rows, b.columns(), (i, j) -> both.get(i, rows + j));
    }

    /** Returns {@code (z I - this)^-1 b}. A complex vector has two columns, its real and its imaginary part. */
    public PreciseMatrix solveShifted(double zReal, double zImaginary, PreciseMatrix b) {
        PreciseMatrix realForm = of(2 * rows, 2 * rows, (i, j) -> {
            double shift = i % 2 == j % 2 ? zReal : i % 2 == 0 ? -zImaginary : zImaginary;
            return DoubleDouble.of(i / 2 == j / 2 ? shift : 0)
                    .minus(i % 2 == j % 2 ? get(i / 2, j / 2) : DoubleDouble.ZERO);
        });
        PreciseMatrix x = realForm.solve(of(2 * rows, 1, (i, j) -> b.get(i / 2, i % 2)));
        return of(rows, 2, (i, j) -> x.get(2 * i + j, 0));
    }

    private void eliminate(int k) {
        int pivot = k;
        for (int i = k + 1; i < rows; i++) {
            pivot = Math.abs(high[k][i]) > Math.abs(high[k][pivot]) ? i : pivot;
        }
        DoubleDouble divisor = get(pivot, k);
        set(pivot, k, get(k, k));
        for (int j = k + 1; j < columns(); j++) {
            DoubleDouble entry = get(pivot, j).dividedBy(divisor);
            set(pivot, j, get(k, j));
            addToColumn(j, entry.negated(), this, k);
            set(k, j, entry);
        }
    }

    static PreciseMatrix of(int rows, int columns, BiFunction<Integer, Integer, DoubleDouble> entries) {
        var result = new PreciseMatrix(rows, columns);
        for (int j = 0; j < columns; j++) {
            for (int i = 0; i < rows; i++) {
                result.set(i, j, entries.apply(i, j));
            }
        }
        return result;
    }

    PreciseMatrix copy() {
        var result = new PreciseMatrix(rows, columns());
        Arrays.setAll(result.high, j -> high[j].clone());
        Arrays.setAll(result.low, j -> low[j].clone());
        return result;
    }

    DoubleDouble get(int row, int column) {
        return new DoubleDouble(high[column][row], low[column][row]);
    }

    /** Changes an entry. Like the methods below, this is for the code that is still making the matrix. */
    void set(int row, int column, DoubleDouble value) {
        high[column][row] = value.high();
        low[column][row] = value.low();
    }

    /** Turns two neighbouring rows, within a range of columns that excludes its end. */
    void rotateRows(int first, DoubleDouble cosine, DoubleDouble sine, int firstColumn, int endColumn) {
        for (int j = firstColumn; j < endColumn; j++) {
            DoubleDouble x = get(first, j);
            DoubleDouble y = get(first + 1, j);
            set(first, j, cosine.times(x).plus(sine.times(y)));
            set(first + 1, j, cosine.times(y).minus(sine.times(x)));
        }
    }

    void rotateColumns(int first, DoubleDouble cosine, DoubleDouble sine) {
        var turned = new PreciseMatrix(rows, 2);
        turned.addToColumn(0, cosine, this, first);
        turned.addToColumn(0, sine, this, first + 1);
        turned.addToColumn(1, cosine, this, first + 1);
        turned.addToColumn(1, sine.negated(), this, first);
        System.arraycopy(turned.high, 0, high, first, 2);
        System.arraycopy(turned.low, 0, low, first, 2);
    }

    /** A product and a sum of {@link DoubleDouble}, written out. */
    private void addToColumn(int column, DoubleDouble factor, PreciseMatrix source, int sourceColumn) {
        if (factor.high() != 0) {
            add(
                    factor.high(),
                    factor.low(),
                    source.high[sourceColumn],
                    source.low[sourceColumn],
                    high[column],
                    low[column]);
        }
    }

    private static void add(double f, double fLow, double[] x, double[] xLow, double[] y, double[] yLow) {
        for (int i = 0; i < y.length; i++) {
            double product = f * x[i];
            double sum = y[i] + product;
            double part = sum - y[i];
            double rest = (y[i] - (sum - part))
                    + (product - part)
                    + yLow[i]
                    + Math.fma(f, x[i], -product)
                    + (f * xLow[i] + fLow * x[i]);
            y[i] = sum + rest;
            yLow[i] = rest - (y[i] - sum);
        }
    }
}
