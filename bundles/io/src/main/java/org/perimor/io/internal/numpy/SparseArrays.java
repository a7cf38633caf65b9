package org.perimor.io.internal.numpy;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.perimor.io.internal.FileFaults;
import org.perimor.io.internal.SparseEntries;
import org.perimor.io.internal.variables.Value;

/** A sparse matrix as the arrays that SciPy's {@code save_npz} writes, in any of its formats. */
final class SparseArrays {
    private final String prefix;
    private final Value.Struct arrays;

    private SparseArrays(String prefix, Value.Struct arrays) {
        this.prefix = prefix;
        this.arrays = arrays;
    }

    static boolean isMatrix(Value.Struct arrays) {
        return arrays.fields().keySet().containsAll(List.of("format", "shape", "data"));
    }

    /** Returns the matrix. In the file, the names of the arrays start with the prefix. */
    static Value matrix(String prefix, Value.Struct arrays) {
        return arrays.field("data").orElseThrow() instanceof Value.Complex
                ? new Value.Complex()
                : new Value.Single(new SparseArrays(prefix, arrays).matrix());
    }

    private DMatrixSparseCSC matrix() {
        double[] shape = part("shape");
        if (shape.length != 2) {
            throw FileFaults.badFile("The sparse array has %d dimensions. Give it two.", shape.length);
        }
        var entries = new SparseEntries((long) shape[0], (long) shape[1]);
        return switch (arrays.field("format").orElse(null) instanceof Value.Text text ? text.text() : "") {
            case "csc" -> compressed(shape[0], shape[1], part("data"));
            case "csr" -> CommonOps_DSCC.transpose(compressed(shape[1], shape[0], part("data")), null, null);
            case "coo" -> listed(entries);
            case "dia" -> diagonals(entries, shape);
            case "bsr" -> blocks(entries);
            default ->
                throw FileFaults.badFile(
                        "A sparse matrix may be stored by rows or by columns. Add %sformat, with 'csr' or 'csc'.",
                        prefix);
        };
    }

    private DMatrixSparseCSC compressed(double rows, double columns, double[] values) {
        DMatrixSparseCSC matrix = SparseEntries.ofColumns((long) rows, part("indptr"), part("indices"), values);
        if (matrix.numCols != columns) {
            throw FileFaults.damaged(prefix + "indptr does not fit " + prefix + "shape");
        }
        return matrix;
    }

    private DMatrixSparseCSC listed(SparseEntries entries) {
        double[] rows = part("row");
        double[] columns = part("col");
        double[] values = part("data");
        IntStream.range(0, values.length).forEach(p -> entries.add((long) rows[p], (long) columns[p], values[p]));
        return entries.matrix();
    }

    /** Row d of the data has diagonal d, by the columns in which its entries stand. */
    private DMatrixSparseCSC diagonals(SparseEntries entries, double[] shape) {
        double[] offsets = part("offsets");
        double[] values = part("data");
        for (int p = 0; p < values.length; p++) {
            long column = p / offsets.length;
            long row = column - (long) offsets[p % offsets.length];
            if (values[p] != 0 && row >= 0 && row < shape[0] && column < shape[1]) {
                entries.add(row, column, values[p]);
            }
        }
        return entries.matrix();
    }

    /** The data has a page for each block, and the blocks are indexed as the entries of csr are. */
    private DMatrixSparseCSC blocks(SparseEntries entries) {
        List<Integer> size = arrays.field("data").flatMap(Value::arrayShape).orElseThrow();
        double[] starts = part("indptr");
        double[] columns = part("indices");
        double[] values = part("data");
        int count = size.get(0);
        int height = size.get(1);
        int width = size.get(2);
        int block = 0;
        for (long row = 0; row + 1 < starts.length; row++) {
            for (; block < starts[(int) row + 1]; block++) {
                long left = Math.round(columns[block]) * width;
                for (int p = 0; p < height * width; p++) {
                    entries.add(row * height + p % height, left + p / height, values[block + count * p]);
                }
            }
        }
        return entries.matrix();
    }

    private double[] part(String name) {
        return arrays.field(name)
                .flatMap(Value::numbers)
                .orElseThrow(() -> FileFaults.damaged("it lacks " + prefix + name));
    }
}
