package org.perimor.core.example.internal;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.perimor.core.example.Example;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.Model;
import org.perimor.core.model.Names;
import org.perimor.core.model.Signal;
import org.perimor.core.model.Timing;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;

/**
 * The four masses of Farhood and Dullerud (2006), section VI, from their equations of motion. A soft spring and a
 * dashpot tie the first to the wall, and the second to the third. Stiff springs join the other neighbours.
 */
public final class FourMassExample {
    private static final double[] FIRST_MASSES = {3, 67, 96, 64};
    private static final double[] LAST_MASSES = {1, 39, 24, 3};
    private static final double[] SPRINGS = {100, 1e4, 100, 1e4};
    private static final double[] DASHPOTS = {10, 0, 10, 0};
    private static final int TRANSIENT_STEPS = 10;

    public static final Example EXAMPLE = new Generated(
            "four-mass",
            "Four masses on springs that get lighter for 10 steps and then stay as they are: a model with a"
                    + " transient.",
            OptionalInt.empty(),
            size -> build());

    private FourMassExample() {}

    static Model build() {
        var chain = new VaryingMasses(
                links(SPRINGS), links(DASHPOTS), selecting(1, 3).transposed(), selecting(0, 2));
        List<Step> steps = IntStream.rangeClosed(0, TRANSIENT_STEPS)
                .mapToObj(k -> chain.sampled(masses(k), masses(k + 1), 1))
                .toList();
        var names = new Names(
                signals("force", "N", 2, 4),
                signals("position", "m", 1, 3),
                Stream.concat(
                                signals("position", "m", 1, 2, 3, 4).stream(),
                                signals("velocity", "m/s", 1, 2, 3, 4).stream())
                        .toList());
        return StoredModel.of(new Realization(steps, TRANSIENT_STEPS, false)).toBuilder()
                .timing(Timing.discrete(1))
                .names(names)
                .build();
    }

    private static double[] masses(int time) {
        double share = Math.min(1, (double) time / TRANSIENT_STEPS);
        return IntStream.range(0, FIRST_MASSES.length)
                .mapToDouble(i -> FIRST_MASSES[i] + share * (LAST_MASSES[i] - FIRST_MASSES[i]))
                .toArray();
    }

    /** Link {@code i} is stretched by the position of mass {@code i} less that of the mass, or the wall, before it. */
    private static Matrix links(double[] constants) {
        Matrix stretch = Matrix.of(constants.length, constants.length, (i, j) -> i == j ? 1 : i == j + 1 ? -1 : 0);
        return stretch.transposeTimes(stretch.scaledRows(constants));
    }

    private static Matrix selecting(int... masses) {
        return Matrix.of(masses.length, FIRST_MASSES.length, (i, j) -> masses[i] == j ? 1 : 0);
    }

    private static List<Signal> signals(String quantity, String unit, int... masses) {
        return Arrays.stream(masses)
                .mapToObj(mass -> new Signal(quantity + mass, unit))
                .toList();
    }
}
