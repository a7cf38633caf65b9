package org.perimor.core.transform.internal;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.ejml.data.DMatrixSparseCSC;
import org.perimor.core.RefusalException;
import org.perimor.core.internal.Memory;
import org.perimor.core.linalg.internal.Operator;
import org.perimor.core.linalg.internal.SparseMatrix;
import org.perimor.core.model.internal.StoredStep;

/**
 * The cyclic lifted form of a periodic model, for the state {@code (x_1, ..., x_(K-1), x_0)}: {@code E}, {@code B} and
 * {@code D} are block diagonal, and {@code A_k} and {@code C_k} stand in block row {@code k} and the block column
 * before it. It has the model's norm, and the K-th roots of the multipliers as eigenvalues.
 *
 * <p>Cost: linear in the nonzeros. Source: Benner, Hossain and Stykel, equation (5).
 */
public final class CyclicForm {
    /** A dense model's cyclic form is nearly all zeros, and stays dense only up to this many entries in a matrix. */
    private static final long MOST_DENSE_ENTRIES = 1 << 22;

    /** The memory for a nonzero, in doubles: its value, its row, and a copy of both for writing. */
    private static final int DOUBLES_PER_NONZERO = 3;

    private CyclicForm() {}

    public static StoredStep of(List<StoredStep> period, boolean isSparse) {
        return new StoredStep(
                cyclic(blocks(period, StoredStep::a), 1, isSparse),
                cyclic(blocks(period, StoredStep::b), 0, isSparse),
                cyclic(blocks(period, StoredStep::c), 1, isSparse),
                cyclic(blocks(period, StoredStep::d), 0, isSparse),
                period.get(0).e() == null
                        ? null
                        : cyclic(blocks(period, step -> Objects.requireNonNull(step.e())), 0, isSparse));
    }

    private static List<Operator> blocks(List<StoredStep> period, Function<StoredStep, Operator> part) {
        return period.stream().map(part).toList();
    }

    /** Puts block {@code k} into block row {@code k} and block column {@code k - shift}, modulo their number. */
    private static Operator cyclic(List<Operator> blocks, int shift, boolean isSparse) {
        int capacity = requireFits(blocks);
        int[] firstRows =
                Unlifting.offsets(blocks.stream().mapToInt(Operator::rows).toArray());
        int columns = blocks.stream().mapToInt(Operator::columns).sum();
        var result = new DMatrixSparseCSC(firstRows[blocks.size()], columns, capacity);
        int column = 0;
        for (int place = 0; place < blocks.size(); place++) {
            int k = (place + shift) % blocks.size();
            for (int j = 0; j < blocks.get(k).columns(); j++) {
                appendColumn(blocks.get(k), j, firstRows[k], result);
                result.col_idx[++column] = result.nz_length;
            }
        }
        result.indicesSorted = true;
        SparseMatrix sparse = SparseMatrix.wrap(result);
        return isSparse || (long) sparse.rows() * columns > MOST_DENSE_ENTRIES ? sparse : sparse.dense();
    }

    private static void appendColumn(Operator block, int column, int firstRow, DMatrixSparseCSC result) {
        if (block instanceof SparseMatrix sparse) {
            DMatrixSparseCSC csc = sparse.csc();
            for (int at = csc.col_idx[column]; at < csc.col_idx[column + 1]; at++) {
                append(firstRow + csc.nz_rows[at], csc.nz_values[at], result);
            }
        } else {
            for (int i = 0; i < block.rows(); i++) {
                append(firstRow + i, block.get(i, column), result);
            }
        }
    }

    private static void append(int row, double value, DMatrixSparseCSC result) {
        if (value != 0) {
            result.nz_rows[result.nz_length] = row;
            result.nz_values[result.nz_length++] = value;
        }
    }

    /** Returns room for the nonzeros. A model may hold one matrix for many steps, so its form can be far larger. */
    private static int requireFits(List<Operator> blocks) {
        double nonzeros = blocks.stream()
                .mapToDouble(block -> block instanceof SparseMatrix sparse
                        ? sparse.csc().nz_length
                        : (double) block.rows() * block.columns())
                .sum();
        double size = nonzeros
                + blocks.stream()
                        .mapToDouble(block -> block.rows() + block.columns())
                        .sum();
        String advice =
                "Perimor's commands take the periodic model as it is; reduce it with --method balanced or low-rank.";
        if (size >= Integer.MAX_VALUE) {
            throw new RefusalException(
                    RefusalException.Kind.LIMIT,
                    "The cyclic form has %.3g entries in one matrix, which is too large to hold in memory. %s",
                    size,
                    advice);
        }
        Memory.require(DOUBLES_PER_NONZERO * size, "The cyclic form", advice);
        return (int) nonzeros;
    }
}
