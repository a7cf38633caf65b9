package org.perimor.core.example.internal;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.example.Example;
import org.perimor.core.internal.Memory;
import org.perimor.core.model.Model;
import org.perimor.core.model.Names;
import org.perimor.core.model.Signal;
import org.perimor.core.model.Timing;

/**
 * A motor that turns a load through a flexible shaft, as a row of equal inertias {@code J}. With speeds {@code w} and
 * twists {@code q}, each section of the shaft passes on the torque {@code t}:
 *
 * <pre>    q_i' = w_i - w_{i+1},    t_i = k (q_i + c q_i'),    J w_i' = t_{i-1} - t_i - f J w_i</pre>
 */
public final class DriveTrain {
    static final int INERTIAS = 12;

    /** Of the whole shaft, whose inertia is 1 kg m^2; in N m/rad. */
    private static final double STIFFNESS = 400;

    private static final double DAMPING_TIME = 0.002;
    private static final double FRICTION = 0.5;

    public static final Example EXAMPLE = new Generated(
            "drive-train",
            "A motor and a load on a flexible shaft, in continuous time. The size counts its inertias.",
            OptionalInt.of(INERTIAS),
            DriveTrain::build);

    private DriveTrain() {}

    static Model build(int size) {
        if (size < 2 || size > Model.MAX_DENSE_ORDER / 2) {
            throw new RefusalException(
                    Kind.ARGUMENT, "The drive train takes from 2 to %d inertias.", Model.MAX_DENSE_ORDER / 2);
        }
        int order = 2 * size - 1;
        Memory.require(3.0 * order * order, "This drive train", "");
        var a = new DMatrixRMaj(order, order);
        double perInertia = STIFFNESS * (size - 1) * size;
        for (int section = 0; section < size - 1; section++) {
            int twist = size + section;
            for (int end = 0; end < 2; end++) {
                double sign = end == 0 ? 1 : -1;
                a.set(twist, section + end, sign);
                a.add(section + end, twist, -sign * perInertia);
                a.add(section + end, section, -sign * perInertia * DAMPING_TIME);
                a.add(section + end, section + 1, sign * perInertia * DAMPING_TIME);
            }
        }
        IntStream.range(0, size).forEach(speed -> a.add(speed, speed, -FRICTION));
        var b = new DMatrixRMaj(order, 1);
        b.set(0, 0, size);
        var c = new DMatrixRMaj(2, order);
        c.set(0, size - 1, 1);
        c.set(1, 0, 1);
        List<Signal> outputs = List.of(new Signal("load speed", "rad/s"), new Signal("motor speed", "rad/s"));
        return Model.builder()
                .addStep(a, b, c, null)
                .timing(Timing.continuous())
                .names(new Names(List.of(new Signal("torque", "N m")), outputs, List.of()))
                .build();
    }
}
