package org.perimor.core.example.internal;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.perimor.core.example.Example;
import org.perimor.core.internal.Memory;
import org.perimor.core.internal.Parallel;
import org.perimor.core.linalg.internal.Lu;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.Model;
import org.perimor.core.model.Names;
import org.perimor.core.model.Signal;
import org.perimor.core.model.Timing;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;

/**
 * A rotor blade that flaps: a clamped beam of lumped masses, stiffened by the centrifugal force. Gravity adds to that
 * tension at the bottom of each turn and takes from it at the top, and the wind is stronger at the top, so that
 *
 * <pre>    q'' + (a I + b K) q' + (K + T(t)) q = f(t) u.</pre>
 *
 * <p>Each step holds the matrices of its azimuth, and advances by the trapezoidal rule.
 */
public final class RotorExample {
    private static final int STEPS = 24;
    private static final double TURN_SECONDS = 4;
    private static final double LENGTH = 60;

    /** The bending stiffness over the mass of a metre, which puts the first mode near 0.6 Hz. */
    private static final double STIFFNESS = 1.5e7;

    private static final double GRAVITY = 9.81;
    private static final double AIR_DAMPING = 0.5;
    private static final double MATERIAL_DAMPING = 2e-3;
    private static final double WIND_SHEAR = 0.3;

    public static final Example EXAMPLE = new Generated(
            "rotor",
            "A flexible rotor blade under gravity and wind shear, at 24 azimuths. The size is the number of masses,"
                    + " with two states each.",
            OptionalInt.of(60),
            RotorExample::build);

    private RotorExample() {}

    static Model build(int size) {
        Memory.require(12.0 * STEPS * size * size, "This example", "");
        List<Step> steps = Parallel.map(STEPS, k -> step(size, 2 * Math.PI * k / STEPS));
        return StoredModel.of(Realization.periodic(steps)).toBuilder()
                .timing(Timing.discrete(TURN_SECONDS / STEPS))
                .names(new Names(
                        List.of(new Signal("Gust", "m/s"), new Signal("Tip flap", "deg")),
                        List.of(new Signal("Tip deflection", "m"), new Signal("Midspan deflection", "m")),
                        List.of()))
                .build();
    }

    private static Step step(int masses, double azimuth) {
        double spacing = LENGTH / masses;
        Matrix slope = Matrix.of(masses, masses, (i, j) -> (i == j ? 1 : i == j + 1 ? -1 : 0) / spacing);
        Matrix curvature = slope.times(slope);
        Matrix bending = curvature.transposeTimes(curvature).scaled(STIFFNESS);
        Matrix stiffness = bending.plus(slope.transposeTimes(slope.scaledRows(tension(masses, azimuth))));
        Matrix damping = bending.scaled(MATERIAL_DAMPING).plusIdentity(AIR_DAMPING);
        Matrix force = Matrix.of(masses, 2, (i, input) -> {
            double radius = (i + 1.0) / masses;
            double wind = 1 + WIND_SHEAR * radius * Math.cos(azimuth);
            return input == 0 ? 3 * radius * wind : 20 * wind * Math.pow(radius, 12);
        });

        Matrix a = Matrix.zeros(masses, masses)
                .beside(Matrix.identity(masses))
                .above(stiffness.beside(damping).scaled(-1));
        Matrix c = Matrix.of(2, 2 * masses, (output, j) -> j == (masses - 1) / (output + 1) ? 1 : 0);
        double time = TURN_SECONDS / STEPS;
        Lu implicit = Lu.of(a.scaled(-time / 2).plusIdentity(1));
        return new Step(
                implicit.solve(a.scaled(time / 2).plusIdentity(1)),
                implicit.solve(Matrix.zeros(masses, 2).above(force.scaled(time))),
                c,
                Matrix.zeros(2, 2));
    }

    /** Returns the tension over the mass of a metre, in each link, with the azimuth counted from the top. */
    private static double[] tension(int masses, double azimuth) {
        double speed = 2 * Math.PI / TURN_SECONDS;
        return IntStream.range(0, masses)
                .mapToDouble(i -> LENGTH * (i + 0.5) / masses)
                .map(r -> speed * speed * (LENGTH * LENGTH - r * r) / 2 - GRAVITY * Math.cos(azimuth) * (LENGTH - r))
                .toArray();
    }
}
