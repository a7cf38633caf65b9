package org.perimor.core.example.internal;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.internal.Memory;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.Names;
import org.perimor.core.model.Signal;

/** The square grid of the two plates: its five-point stencil, its two heaters and its two sensors. */
record PlateGrid(int side) {
    private static final int LEAST_SIDE = 3;

    /** A generous count of the doubles that one cell takes, in all steps and in the copies made on the way. */
    private static final double DOUBLES_PER_CELL = 150;

    private static final int MOST_SIDE = 20_000;

    /** The width of a heater or a sensor, as a share of the side. */
    private static final double WIDTH = 0.04;

    PlateGrid {
        if (side < LEAST_SIDE || side > MOST_SIDE) {
            throw new RefusalException(
                    Kind.ARGUMENT,
                    "The size of a plate is the number of cells along its side. Give one from %d to %d, not %d.",
                    LEAST_SIDE,
                    MOST_SIDE,
                    side);
        }
        Memory.require(DOUBLES_PER_CELL * side * side, "A plate of side " + side, "");
    }

    /** Returns the names of the heaters and the sensors. */
    static Names names() {
        return new Names(
                List.of(new Signal("west heater", "W"), new Signal("south heater", "W")),
                List.of(new Signal("centre sensor", "K"), new Signal("north sensor", "K")),
                List.of());
    }

    /**
     * Returns the matrix that gives a cell {@code own} times its value, and {@code neighbour} times that of each cell
     * beside it, plus the flow for the cell upstream and minus the flow for the cell downstream. The edge is cold.
     */
    DMatrixSparseCSC stencil(double own, double neighbour, double flowEast, double flowNorth) {
        int cells = side * side;
        var entries = new DMatrixSparseTriplet(cells, cells, 5 * cells);
        for (int cell = 0; cell < cells; cell++) {
            entries.addItem(cell, cell, own);
            if (cell % side > 0) {
                entries.addItem(cell, cell - 1, neighbour + flowEast);
                entries.addItem(cell - 1, cell, neighbour - flowEast);
            }
            if (cell >= side) {
                entries.addItem(cell, cell - side, neighbour + flowNorth);
                entries.addItem(cell - side, cell, neighbour - flowNorth);
            }
        }
        return DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null);
    }

    /** Returns {@code B}, with about {@code strength} at the middle of each heater. */
    DMatrixRMaj heaters(double strength) {
        return spot(0.40, 0.50).beside(spot(0.55, 0.38)).scaled(strength).toEjml();
    }

    /** Returns {@code C}, whose rows take the mean temperature under each sensor. */
    DMatrixRMaj sensors() {
        return mean(spot(0.50, 0.48))
                .beside(mean(spot(0.45, 0.62)))
                .transposed()
                .toEjml();
    }

    /** Returns a bell round a point of the unit square, with its far tail cut off. */
    private Matrix spot(double east, double north) {
        double width = Math.max(WIDTH, 0.5 / side);
        return Matrix.of(side * side, 1, (cell, unused) -> {
            int row = cell / side;
            double distance = Math.hypot((cell % side + 1.0) / (side + 1) - east, (row + 1.0) / (side + 1) - north);
            return distance > 8 * width ? 0 : Math.exp(-0.5 * Math.pow(distance / width, 2));
        });
    }

    private static Matrix mean(Matrix weights) {
        return weights.scaled(1 / Arrays.stream(weights.data()).sum());
    }
}
