package org.perimor.core.example.internal;

import java.util.List;
import java.util.OptionalInt;
import org.ejml.data.DMatrixRMaj;
import org.perimor.core.Progress;
import org.perimor.core.example.Example;
import org.perimor.core.model.Model;
import org.perimor.core.model.Timing;
import org.perimor.core.transform.Connection;

/**
 * Speed control of the {@link DriveTrain}. The base step is 5 ms. The encoder is read every 15 ms, its value arrives
 * one step later, and a PI controller runs every 20 ms, so the loop repeats after 12 steps.
 */
public final class MultirateLoop {
    private static final double BASE_STEP = 0.005;
    private static final double CONTROLLER_STEP = 0.02;
    private static final int ENCODER_PERIOD = 3;
    private static final double PROPORTIONAL_GAIN = 3;
    private static final double INTEGRAL_GAIN = 6;

    public static final Example EXAMPLE = new Generated(
            "multirate-loop",
            "Speed control of a flexible drive, with the encoder and the controller at different rates.",
            OptionalInt.empty(),
            size -> build());

    private MultirateLoop() {}

    static Model build() {
        Model controller = Model.builder()
                .addStep(scalar(1), scalar(CONTROLLER_STEP), scalar(INTEGRAL_GAIN), scalar(PROPORTIONAL_GAIN))
                .timing(Timing.discrete(CONTROLLER_STEP))
                .build();
        return new Connection()
                .stepTime(BASE_STEP)
                .input("reference")
                .sum("error", "+-")
                .model("controller", controller)
                .model("drive", DriveTrain.build(DriveTrain.INERTIAS), List.of(), List.of(1, 1))
                .output("load speed")
                .sampler("encoder", ENCODER_PERIOD, 0)
                .delay("bus", 1)
                .hold("register", ENCODER_PERIOD, 1)
                .chain("reference", "error", "controller", "drive", "load speed")
                .wire("drive", 1, "encoder", 0)
                .chain("encoder", "bus", "register")
                .wire("register", 0, "error", 1)
                .build(Progress.NONE)
                .value();
    }

    private static DMatrixRMaj scalar(double value) {
        return new DMatrixRMaj(new double[] {value});
    }
}
