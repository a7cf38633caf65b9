package org.perimor.core.example.internal;

import java.util.OptionalInt;
import org.ejml.data.DMatrixSparseCSC;
import org.perimor.core.example.Example;
import org.perimor.core.model.Model;
import org.perimor.core.model.Timing;

/** The heat equation with a steady flow on the unit square, by central differences. */
public final class ContinuousPlate {
    private static final double DIFFUSIVITY = 0.01;
    private static final double SPEED_EAST = 0.04;
    private static final double SPEED_NORTH = 0.02;

    public static final Example EXAMPLE = new Generated(
            "plate-continuous",
            "A heated plate under a steady flow: a sparse, stiff model in continuous time for the low-rank method."
                    + " The size is the side, so plate-continuous:200 has 40,000 states.",
            OptionalInt.of(50),
            ContinuousPlate::build);

    private ContinuousPlate() {}

    static Model build(int size) {
        var grid = new PlateGrid(size);
        double spacing = 1.0 / (size + 1);
        double diffusion = DIFFUSIVITY / (spacing * spacing);
        DMatrixSparseCSC a =
                grid.stencil(-4 * diffusion, diffusion, SPEED_EAST / (2 * spacing), SPEED_NORTH / (2 * spacing));
        return Model.builder()
                .addStep(a, grid.heaters(10), grid.sensors(), null)
                .timing(Timing.continuous())
                .names(PlateGrid.names())
                .build();
    }
}
