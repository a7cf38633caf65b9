package org.perimor.core.reduction.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.perimor.core.analysis.internal.norm.MeanSquares;
import org.perimor.core.analysis.internal.norm.StandIn;
import org.perimor.core.gramian.internal.GramianFactors;
import org.perimor.core.gramian.internal.GramianSolver;
import org.perimor.core.gramian.internal.StablePart;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;

/**
 * How much each input and each output weighs in a reduction. In discrete time that is its H2 norm.
 *
 * <p>In continuous time the H2 norm grows with the speed of a mode, so that fast modes of no gain would decide it.
 * There the size is the root of the sum of the channel's squared Hankel singular values, {@code trace(P Q_i)}. That is
 * its H2 norm with a factor of {@code P} in place of {@code B}, so one more pair of Gramians serves all channels.
 */
record ChannelSizes(double[] inputs, double[] outputs) {
    private static final double ROUGH = 1e-3;

    /** The numbers of inputs and outputs must be the same at every step. */
    static ChannelSizes of(StablePart part, Work work) {
        Realization system = part.system();
        if (!system.isContinuous()) {
            return new ChannelSizes(MeanSquares.byInput(part), MeanSquares.byOutput(part));
        }
        Step step = system.step(0);
        GramianFactors first = part.balancing().factors();
        Matrix b = first.reachability().get(0).transposed();
        Matrix c = first.observability().get(0);
        var driven = new Step(step.a(), b, c, Matrix.zeros(c.rows(), b.columns()));
        GramianFactors second = GramianSolver.of(system.withSteps(List.of(driven)), work);
        return new ChannelSizes(
                second.observability().get(0).times(step.b()).columnNorms(),
                second.reachability().get(0).timesTranspose(step.c()).columnNorms());
    }

    /**
     * Returns the sizes to about a thousandth of the largest. A truncation serves for that, where the second pair of
     * Gramians would cost more than the reduction. Only a channel that does nothing has the size zero.
     */
    static ChannelSizes roughly(StablePart part, Work work) {
        Realization system = part.system();
        Realization standIn = system.isContinuous() ? StandIn.of(part, part.largestValue(), ROUGH, work) : system;
        if (standIn.maxOrder() == system.maxOrder()) {
            return of(part, work);
        }
        var apart = new Work(work);
        ChannelSizes sizes = of(StablePart.of(standIn, apart), apart);
        return new ChannelSizes(
                positiveLike(MeanSquares.byInput(part), sizes.inputs),
                positiveLike(MeanSquares.byOutput(part), sizes.outputs));
    }

    private static double[] positiveLike(double[] norms, double[] sizes) {
        return IntStream.range(0, sizes.length)
                .mapToDouble(i -> norms[i] > 0 ? Math.max(sizes[i], Double.MIN_NORMAL) : 0)
                .toArray();
    }
}
