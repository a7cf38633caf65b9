package org.perimor.core.example.internal;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.perimor.core.RefusalException;
import org.perimor.core.example.Example;
import org.perimor.core.internal.Memory;
import org.perimor.core.internal.Parallel;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.Model;
import org.perimor.core.model.Names;
import org.perimor.core.model.Signal;
import org.perimor.core.model.Timing;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;

/**
 * A made-up launcher over 10 s of its climb. The air makes its pitch unstable, most of all halfway, and its bending
 * modes speed up as the fuel burns. The bending frequencies and end slopes follow those of a free uniform beam.
 */
public final class LauncherExample {
    private static final int MODES = 9;
    private static final double SECONDS = 10;
    private static final double FIRST_BENDING = 4;
    private static final double DAMPING_RATIO = 0.02;
    private static final double PEAK_INSTABILITY = 0.05;
    private static final double BURNT_SHARE = 0.5;
    private static final double PITCH_AUTHORITY = 0.02;

    public static final Example EXAMPLE = new Generated(
            "launcher",
            "A flexible launcher that is unstable in pitch and burns half its mass in 10 s: a finite horizon. The"
                    + " size counts the steps.",
            OptionalInt.of(200),
            LauncherExample::build);

    private LauncherExample() {}

    static Model build(int size) {
        if (size > Model.MAX_STEPS) {
            throw new RefusalException(
                    RefusalException.Kind.LIMIT,
                    "A model has at most %d steps. Choose a smaller size.",
                    Model.MAX_STEPS);
        }
        Memory.require(6.0 * MODES * MODES * size, "The example launcher:" + size, "Or choose a smaller size.");
        List<Step> steps = Parallel.map(
                size,
                k -> at((k + 0.5) / size).sampled(masses((double) k / size), masses((k + 1.0) / size), SECONDS / size));
        var names = new Names(
                List.of(new Signal("nozzle", "rad")),
                List.of(new Signal("tail-attitude", "rad"), new Signal("nose-attitude", "rad")),
                List.of());
        return StoredModel.of(new Realization(steps, size, false)).toBuilder()
                .timing(Timing.discrete(SECONDS / size))
                .names(names)
                .build();
    }

    /** Mode 0 is the pitch of the rigid body. */
    private static VaryingMasses at(double shareOfClimb) {
        double instability = PEAK_INSTABILITY * Math.pow(Math.sin(Math.PI * shareOfClimb), 2);
        return new VaryingMasses(
                diagonal(mode -> mode == 0 ? -instability : Math.pow(frequency(mode), 2)),
                diagonal(mode -> mode == 0 ? 0 : 2 * DAMPING_RATIO * frequency(mode)),
                Matrix.of(MODES, 1, (mode, input) -> mode == 0 ? PITCH_AUTHORITY : 1),
                Matrix.of(2, MODES, (end, mode) -> (2 * mode + 1) * (end == 1 && mode % 2 == 1 ? -1 : 1)));
    }

    private static double frequency(int mode) {
        return FIRST_BENDING * Math.pow((2 * mode + 1) / 3.0, 2);
    }

    private static double[] masses(double shareOfClimb) {
        return DoubleStream.generate(() -> 1 - BURNT_SHARE * shareOfClimb)
                .limit(MODES)
                .toArray();
    }

    private static Matrix diagonal(IntToDoubleFunction entry) {
        return Matrix.diagonal(IntStream.range(0, MODES).mapToDouble(entry).toArray());
    }
}
