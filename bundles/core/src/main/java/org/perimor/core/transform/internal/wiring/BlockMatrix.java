package org.perimor.core.transform.internal.wiring;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.jspecify.annotations.Nullable;
import org.perimor.core.internal.Memory;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Operator;
import org.perimor.core.linalg.internal.SparseMatrix;

/** A matrix that is summed up from tiles, dense or sparse. */
final class BlockMatrix {
    private final Matrix dense;
    private final @Nullable DMatrixSparseTriplet sparse;

    BlockMatrix(int rows, int columns, boolean isSparse) {
        dense = isSparse ? Matrix.zeros(0, 0) : Matrix.zeros(rows, columns);
        sparse = isSparse ? new DMatrixSparseTriplet(rows, columns, rows + 1) : null;
    }

    /** Adds a tile with its first entry at the given place. */
    BlockMatrix add(Operator tile, int row, int column) {
        return add(tile, row, column, 1);
    }

    /** Adds the Kronecker product of a tile with the identity of size {@code copies}. */
    BlockMatrix add(Operator tile, int row, int column, int copies) {
        for (int copy = 0; copy < copies; copy++) {
            for (int j = 0; j < tile.columns(); j++) {
                int target = column + j * copies + copy;
                if (tile instanceof SparseMatrix stored) {
                    DMatrixSparseCSC csc = stored.csc();
                    for (int at = csc.col_idx[j]; at < csc.col_idx[j + 1]; at++) {
                        add(row + csc.nz_rows[at] * copies + copy, target, csc.nz_values[at]);
                    }
                } else {
                    for (int i = 0; i < tile.rows(); i++) {
                        add(row + i * copies + copy, target, tile.get(i, j));
                    }
                }
            }
        }
        return this;
    }

    BlockMatrix addIdentity(int size, int row, int column) {
        return add(Matrix.identity(1), row, column, size);
    }

    /** Adds {@code left right}, which has the size of the whole. */
    BlockMatrix addProduct(Matrix left, Matrix right) {
        if (sparse == null) {
            return add(left.times(right), 0, 0);
        }
        for (int inner = 0; inner < left.columns(); inner++) {
            int k = inner;
            int[] rows = IntStream.range(0, left.rows())
                    .filter(i -> left.get(i, k) != 0)
                    .toArray();
            int[] columns = IntStream.range(0, right.columns())
                    .filter(j -> right.get(k, j) != 0)
                    .toArray();
            Memory.require(
                    6.0 * (sparse.nz_length + (double) rows.length * columns.length),
                    "Wiring these sparse models together",
                    "Or reduce them first.");
            for (int j : columns) {
                for (int i : rows) {
                    add(i, j, left.get(i, k) * right.get(k, j));
                }
            }
        }
        return this;
    }

    Operator build() {
        if (sparse == null) {
            return dense;
        }
        DMatrixSparseCSC csc = DConvertMatrixStruct.convert(sparse, (DMatrixSparseCSC) null);
        CommonOps_DSCC.duplicatesAdd(csc, null);
        return SparseMatrix.copyOf(csc);
    }

    private void add(int row, int column, double value) {
        if (sparse == null) {
            dense.data()[row + column * dense.rows()] += value;
        } else if (value != 0) {
            sparse.addItem(row, column, value);
        }
    }
}
