package org.perimor.io.internal.text;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.perimor.io.Table;
import org.perimor.io.internal.FileFaults;
import org.perimor.io.internal.Limits;

/** A table that remembers where its rows stood, for refusals. */
record ReadTable(Path path, List<String> headers, List<double[]> values, List<Integer> lineNumbers, int width)
        implements Table {
    @Override
    public List<double[]> rows() {
        return values.stream().map(double[]::clone).toList();
    }

    @Override
    public DMatrixRMaj matrix() {
        var used = new BitSet(width);
        values.forEach(row -> IntStream.range(0, row.length)
                .filter(j -> !Double.isNaN(row[j]))
                .forEach(used::set));
        int[] columns = used.stream().toArray();
        for (int i = 0; i < values.size(); i++) {
            requireFull(i, columns);
        }
        var matrix = new DMatrixRMaj(values.size(), columns.length);
        for (int i = 0; i < values.size(); i++) {
            for (int j = 0; j < columns.length; j++) {
                matrix.set(i, j, values.get(i)[columns[j]]);
            }
        }
        return matrix;
    }

    @Override
    public DMatrixRMaj padded() {
        Limits.requireNumbers(Limits.count(values.size(), width));
        var matrix = new DMatrixRMaj(values.size(), width);
        for (int i = 0; i < values.size(); i++) {
            double[] row = values.get(i);
            for (int j = 0; j < row.length; j++) {
                matrix.set(i, j, Double.isNaN(row[j]) ? 0 : row[j]);
            }
        }
        return matrix;
    }

    private void requireFull(int row, int[] columns) {
        double[] cells = values.get(row);
        for (int column : columns) {
            if (column >= cells.length || Double.isNaN(cells[column])) {
                throw FileFaults.badFile(
                        "%s: Line %d has no number in column %d, where other lines have one. Fill every cell.",
                        path, lineNumbers.get(row), column + 1);
            }
        }
    }
}
