package org.perimor.core.reduction.internal.squareroot;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.perimor.core.analysis.internal.norm.Lanczos;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Vectors;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.model.internal.StoredStep;
import org.perimor.core.reduction.internal.ChannelScaling;

/**
 * Weights that change neither which states are reachable nor which are observable, but keep some from drowning others:
 * channels of equal size, and no growth over a transient or a horizon. They are powers of two.
 *
 * @param damping the factor of each {@code A_k}
 */
record EvenWeights(ChannelScaling channels, double[] damping) {
    /** Weights that are closer together than this hide no state that rounding would not hide anyway. */
    private static final double HARMLESS = 100;

    /** Returns the weights of a system in scaled states, if they matter. */
    static Optional<EvenWeights> of(Realization system) {
        double[] damping = Vectors.ones(system.length());
        double growth = 1;
        Matrix x = Matrix.zeros(0, 2);
        for (int k = 0; k < system.transientSteps(); k++) {
            x = x.norm() > Double.MIN_NORMAL
                    ? x.scaled(1 / Math.min(1, x.norm()))
                    : Lanczos.start(system.step(k).order());
            x = system.step(k).a().times(x);
            damping[k] = Math.scalb(1.0, -Math.max(0, Math.getExponent(x.norm())));
            x = x.scaled(damping[k]);
            growth /= damping[k];
        }
        ChannelScaling channels = ChannelScaling.byLengths(system);
        boolean matters = growth * spread(channels.inputs()) * spread(channels.outputs()) > HARMLESS;
        return matters ? Optional.of(new EvenWeights(channels, damping)) : Optional.empty();
    }

    private static double spread(double[] weights) {
        return Arrays.stream(weights).max().orElse(1)
                / Arrays.stream(weights).min().orElse(1);
    }

    StoredModel apply(StoredModel model) {
        return channels.apply(damped(model, damping));
    }

    StoredModel undo(StoredModel model) {
        return channels.undo(damped(model, Vectors.reciprocals(damping)));
    }

    private static StoredModel damped(StoredModel model, double[] factors) {
        return model.withSteps(IntStream.range(0, model.steps())
                .mapToObj(k -> {
                    StoredStep step = model.step(k);
                    return new StoredStep(step.a().dense().scaled(factors[k]), step.b(), step.c(), step.d(), step.e());
                })
                .toList());
    }
}
