package org.perimor.core.example.internal;

import java.util.ArrayList;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.perimor.core.example.Example;
import org.perimor.core.internal.Memory;
import org.perimor.core.linalg.internal.Eigenvalues;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;

/** Dense Gaussian matrices, scaled so that the largest multiplier has the modulus 0.9. */
public final class RandomExample {
    private static final int PERIOD = 10;
    private static final int CHANNELS = 2;
    private static final double RADIUS = 0.9;

    public static final Example EXAMPLE = new Generated(
            "random",
            "Dense random matrices with period 10 and radius 0.9. The size is the number of states.",
            OptionalInt.of(200),
            RandomExample::build);

    private RandomExample() {}

    static Model build(int size) {
        Memory.require(3.0 * PERIOD * size * size, "This example", "");
        var random = new Random(size);
        Matrix.Entries normal = (i, j) -> random.nextGaussian();
        var steps = new ArrayList<Step>();
        Matrix product = Matrix.identity(size);
        for (int k = 0; k < PERIOD; k++) {
            Matrix a = Matrix.of(size, size, normal).scaled(1 / Math.sqrt(size));
            steps.add(new Step(
                    a,
                    Matrix.of(size, CHANNELS, normal),
                    Matrix.of(CHANNELS, size, normal),
                    Matrix.zeros(CHANNELS, CHANNELS)));
            product = a.times(product);
        }
        Eigenvalues multipliers = Eigenvalues.of(product);
        double radius =
                IntStream.range(0, size).mapToDouble(multipliers::modulus).max().orElseThrow();
        double factor = Math.pow(RADIUS / radius, 1.0 / PERIOD);
        return StoredModel.of(
                Realization.periodic(steps).map((k, step) -> step.withA(step.a().scaled(factor))));
    }
}
