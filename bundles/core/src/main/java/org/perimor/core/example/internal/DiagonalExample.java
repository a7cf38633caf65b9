package org.perimor.core.example.internal;

import java.util.ArrayList;
import java.util.OptionalInt;
import java.util.Random;
import org.perimor.core.example.Example;
import org.perimor.core.internal.Memory;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;

/** The random family of Farhood, Beck and Dullerud (2005), section 4, with a fixed seed. */
public final class DiagonalExample {
    private static final int PERIOD = 10;
    private static final double LEAST_DECAY = 0.96;
    private static final double MOST_DECAY = 0.16;
    private static final long SEED = 2005;

    public static final Example EXAMPLE = new Generated(
            "lifting",
            "A random model of period 10 with diagonal A, one input and one output, on which --method lifted has the"
                    + " tighter bound. The size counts the states.",
            OptionalInt.of(30),
            DiagonalExample::build);

    private DiagonalExample() {}

    static Model build(int size) {
        Memory.require(3.0 * PERIOD * size * size, "The example lifting:" + size, "Or choose a smaller size.");
        var random = new Random(SEED);
        Matrix.Entries normal = (i, j) -> random.nextGaussian();
        var steps = new ArrayList<Step>();
        for (int k = 0; k < PERIOD; k++) {
            Matrix a = Matrix.diagonal(
                    random.doubles(size, MOST_DECAY, LEAST_DECAY).toArray());
            steps.add(new Step(a, Matrix.of(size, 1, normal), Matrix.of(1, size, normal), Matrix.of(1, 1, normal)));
        }
        return StoredModel.of(Realization.periodic(steps));
    }
}
