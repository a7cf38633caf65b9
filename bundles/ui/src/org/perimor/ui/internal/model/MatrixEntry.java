package org.perimor.ui.internal.model;

import java.util.EnumMap;
import java.util.Objects;
import java.util.function.Function;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.perimor.core.model.Model;
import org.perimor.ui.internal.chart.Cell;
import org.perimor.ui.internal.outline.MatrixName;

/** The address of one number in a model. */
record MatrixEntry(int step, MatrixName matrix, Cell cell) {
    /** Returns the model with a block of other values from here on. This copies the matrices of one step. */
    Model set(Model model, DMatrixRMaj values) {
        var matrices = new EnumMap<MatrixName, DMatrix>(MatrixName.class);
        MatrixName.of(model).forEach(name -> matrices.put(name, name.in(model, step)));
        Function<MatrixName, DMatrix> copy = name -> Objects.requireNonNull(matrices.get(name));
        DMatrix changed = copy.apply(matrix);
        for (int column = 0; column < values.numCols; column++) {
            for (int row = 0; row < values.numRows; row++) {
                // A sparse matrix would store a zero that is set.
                if (values.get(row, column) != changed.get(cell.row() + row, cell.column() + column)) {
                    changed.set(cell.row() + row, cell.column() + column, values.get(row, column));
                }
            }
        }
        return model.toBuilder()
                .setStep(
                        step,
                        copy.apply(MatrixName.A),
                        copy.apply(MatrixName.B),
                        copy.apply(MatrixName.C),
                        copy.apply(MatrixName.D),
                        matrices.get(MatrixName.E))
                .build();
    }

    /** Returns the entry as it is written in MATLAB, with rows and columns from 1. */
    @Override
    public String toString() {
        return matrix + "(" + (cell.row() + 1) + ", " + (cell.column() + 1) + ")";
    }
}
