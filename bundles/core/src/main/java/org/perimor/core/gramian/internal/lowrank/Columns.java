package org.perimor.core.gramian.internal.lowrank;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.SparseMatrix;

/**
 * A tall matrix that grows by columns, and its products with narrow blocks. Those are bound by memory, so they read it
 * in place, once, a tile at a time: handing it to the back end would take three passes.
 */
final class Columns {
    /** Rows of a tile, so that four columns of it stay in the nearest cache. */
    private static final int TILE = 1024;

    private static final int GROUP = 4;

    private final int rows;
    private final List<double[]> columns;

    private Columns(int rows, List<double[]> columns) {
        this.rows = rows;
        this.columns = columns;
    }

    static Columns empty(int rows) {
        return new Columns(rows, List.of());
    }

    int rows() {
        return rows;
    }

    int count() {
        return columns.size();
    }

    Columns with(Matrix more) {
        var longer = new ArrayList<>(columns);
        longer.addAll(split(more));
        return new Columns(rows, longer);
    }

    Columns from(int first) {
        return new Columns(rows, columns.subList(first, count()));
    }

    private static List<double[]> split(Matrix block) {
        return IntStream.range(0, block.columns())
                .mapToObj(j -> block.columnRange(j, j + 1).data())
                .toList();
    }

    /** Returns {@code this' x}. */
    Matrix transposeTimes(Matrix x) {
        List<double[]> sides = split(x);
        var sums = new double[x.columns()][count() + GROUP];
        SparseMatrix.forEachColumn((count() + GROUP - 1) / GROUP, (long) GROUP * rows * x.columns(), group -> {
            for (int first = 0; first < rows; first += TILE) {
                for (int j = 0; j < sums.length; j++) {
                    addDots(GROUP * group, sides.get(j), first, Math.min(rows, first + TILE), sums[j]);
                }
            }
        });
        return Matrix.of(count(), x.columns(), (i, j) -> sums[j][i]);
    }

    /** Returns {@code x + this weights}. */
    Matrix addTimes(Matrix x, Matrix weights) {
        List<double[]> sums = split(x);
        Matrix padded = weights.above(Matrix.zeros(GROUP, x.columns()));
        Matrix result = Matrix.zeros(rows, x.columns());
        SparseMatrix.forEachColumn((rows + TILE - 1) / TILE, (long) TILE * count() * x.columns(), tile -> {
            int first = tile * TILE;
            int end = Math.min(rows, first + TILE);
            for (int column = 0; column < count(); column += GROUP) {
                for (int j = 0; j < sums.size(); j++) {
                    addMultiples(column, padded, j, first, end, sums.get(j));
                }
            }
            for (int j = 0; j < sums.size(); j++) {
                System.arraycopy(sums.get(j), first, result.data(), first + j * rows, end - first);
            }
        });
        return result;
    }

    /** The last group is filled up with the last column, whose extra sums are ignored and whose extra weights are 0. */
    private double[] column(int index) {
        return columns.get(Math.min(index, count() - 1));
    }

    private void addDots(int column, double[] x, int first, int end, double[] sums) {
        double[] a = column(column);
        double[] b = column(column + 1);
        double[] c = column(column + 2);
        double[] d = column(column + 3);
        double sumA = 0;
        double sumB = 0;
        double sumC = 0;
        double sumD = 0;
        for (int i = first; i < end; i++) {
            sumA += a[i] * x[i];
            sumB += b[i] * x[i];
            sumC += c[i] * x[i];
            sumD += d[i] * x[i];
        }
        sums[column] += sumA;
        sums[column + 1] += sumB;
        sums[column + 2] += sumC;
        sums[column + 3] += sumD;
    }

    /** All arrays have the same index here, which lets the compiler use vector instructions. */
    private void addMultiples(int column, Matrix weights, int side, int first, int end, double[] sum) {
        double[] a = column(column);
        double[] b = column(column + 1);
        double[] c = column(column + 2);
        double[] d = column(column + 3);
        double weightA = weights.get(column, side);
        double weightB = weights.get(column + 1, side);
        double weightC = weights.get(column + 2, side);
        double weightD = weights.get(column + 3, side);
        for (int i = first; i < end; i++) {
            sum[i] += (weightA * a[i] + weightB * b[i]) + (weightC * c[i] + weightD * d[i]);
        }
    }
}
