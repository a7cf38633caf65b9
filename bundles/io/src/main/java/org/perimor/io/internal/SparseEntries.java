package org.perimor.io.internal;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;

/** Gathers the entries of a sparse matrix in any order. Entries at one place add up. */
public final class SparseEntries {
    private final int rows;
    private final int columns;
    private int[] rowOf = new int[16];
    private int[] columnOf = new int[16];
    private double[] values = new double[16];
    private int count;

    public SparseEntries(long rows, long columns) {
        this.rows = Limits.count(rows);
        this.columns = Limits.count(columns);
        Limits.requireNumbers((double) rows + (double) columns);
    }

    /** Receives the entries of a matrix. */
    @FunctionalInterface
    public interface Visitor {
        void visit(int row, int column, double value) throws IOException;
    }

    /** Visits the stored entries, column by column. */
    public static void forEach(DMatrixSparseCSC matrix, Visitor visitor) throws IOException {
        for (int j = 0; j < matrix.numCols; j++) {
            for (int p = matrix.col_idx[j]; p < matrix.col_idx[j + 1]; p++) {
                visitor.visit(matrix.nz_rows[p], j, matrix.nz_values[p]);
            }
        }
    }

    /** Returns the matrix with these compressed columns, which are checked. */
    public static DMatrixSparseCSC ofColumns(long rows, double[] starts, double[] rowIndices, double[] values) {
        var entries = new SparseEntries(rows, starts.length - 1L);
        for (int j = 0; j + 1 < starts.length; j++) {
            boolean rising = (j == 0 ? starts[j] == 0 : starts[j] >= 0) && starts[j] <= starts[j + 1];
            if (!rising || starts[j + 1] > Math.min(rowIndices.length, values.length)) {
                throw FileFaults.damaged("the columns of a sparse matrix overlap");
            }
            for (int p = (int) starts[j]; p < (int) starts[j + 1]; p++) {
                entries.add((long) rowIndices[p], j, values[p]);
            }
        }
        return entries.matrix();
    }

    /** Adds an entry, at a row and a column counted from 0. */
    public void add(long row, long column, double value) {
        if (row < 0 || row >= rows || column < 0 || column >= columns) {
            throw FileFaults.badFile(
                    "A sparse matrix of %d by %d has an entry in row %d, column %d (counted from 1). Correct its size"
                            + " or the entry.",
                    rows, columns, row + 1, column + 1);
        }
        if (count == values.length) {
            int capacity = Limits.count(count * 3L / 2);
            Limits.requireNumbers(2.0 * capacity);
            rowOf = Arrays.copyOf(rowOf, capacity);
            columnOf = Arrays.copyOf(columnOf, capacity);
            values = Arrays.copyOf(values, capacity);
        }
        rowOf[count] = (int) row;
        columnOf[count] = (int) column;
        values[count++] = value;
    }

    /** Returns the matrix, with the rows of each column in order. */
    public DMatrixSparseCSC matrix() {
        int[] order = sortedBy(
                columnOf,
                columns,
                sortedBy(rowOf, rows, IntStream.range(0, count).toArray()));
        var matrix = new DMatrixSparseCSC(rows, columns, count);
        int stored = 0;
        for (int p = 0; p < count; p++) {
            int entry = order[p];
            if (p > 0 && rowOf[entry] == rowOf[order[p - 1]] && columnOf[entry] == columnOf[order[p - 1]]) {
                matrix.nz_values[stored - 1] += values[entry];
            } else {
                matrix.nz_rows[stored] = rowOf[entry];
                matrix.nz_values[stored++] = values[entry];
                matrix.col_idx[columnOf[entry] + 1]++;
            }
        }
        accumulate(matrix.col_idx);
        matrix.nz_length = stored;
        matrix.indicesSorted = true;
        return matrix;
    }

    /** A stable counting sort of entries by a key below {@code range}. */
    private static int[] sortedBy(int[] keys, int range, int[] entries) {
        int[] next = new int[range + 1];
        for (int entry : entries) {
            next[keys[entry] + 1]++;
        }
        accumulate(next);
        int[] sorted = new int[entries.length];
        for (int entry : entries) {
            sorted[next[keys[entry]]++] = entry;
        }
        return sorted;
    }

    private static void accumulate(int[] counts) {
        for (int i = 1; i < counts.length; i++) {
            counts[i] += counts[i - 1];
        }
    }
}
