package org.perimor.core.example.internal;

import java.util.OptionalInt;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.perimor.core.example.Example;
import org.perimor.core.model.Model;
import org.perimor.core.model.ModelBuilder;
import org.perimor.core.model.Timing;

/** Explicit heat steps on a square plate that loses a little heat, under a flow that turns once a period. */
public final class Plate {
    private static final int PERIOD = 6;
    private static final double DIFFUSION = 0.2;
    private static final double FLOW = 0.1;
    private static final double LOSS = 0.002;

    public static final Example EXAMPLE = new Generated(
            "plate",
            "A heated plate under a flow that turns once in 6 steps: a sparse periodic model for the low-rank"
                    + " method. The size is the side, so plate:300 has 90,000 states.",
            OptionalInt.of(50),
            Plate::build);

    private Plate() {}

    static Model build(int size) {
        var grid = new PlateGrid(size);
        DMatrixRMaj heaters = grid.heaters(0.01);
        DMatrixRMaj sensors = grid.sensors();
        ModelBuilder builder = Model.builder().timing(Timing.discrete(1)).names(PlateGrid.names());
        for (int k = 0; k < PERIOD; k++) {
            double angle = 2 * Math.PI * k / PERIOD;
            DMatrixSparseCSC a =
                    grid.stencil(1 - 4 * DIFFUSION - LOSS, DIFFUSION, FLOW * Math.cos(angle), FLOW * Math.sin(angle));
            builder.addStep(a, heaters, sensors, null);
        }
        return builder.build();
    }
}
