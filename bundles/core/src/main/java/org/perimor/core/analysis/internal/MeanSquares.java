package org.perimor.core.analysis.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.internal.Realization;

/**
 * The H2 norm: the root mean square of the output under white noise of unit variance, over a period or over a finite
 * horizon. A transient dies away and does not count. In continuous time {@code D} is left out.
 */
public final class MeanSquares {
    private MeanSquares() {}

    public static double total(StablePart part, Work work) {
        return Math.sqrt(responses(part, work).stream()
                .mapToDouble(response -> response.dot(response))
                .average()
                .orElse(0));
    }

    /** Returns the norm of each output alone. Their number must be the same at every step. */
    public static double[] byOutput(StablePart part, Work work) {
        return rootMeans(responses(part, work));
    }

    /** Returns the norm of the response to each input alone. Their number must be the same at every step. */
    public static double[] byInput(StablePart part, Work work) {
        StablePart steady = steady(part, work);
        Realization system = steady.system();
        List<Matrix> factors = steady.balancing().factors().observability();
        return rootMeans(IntStream.range(0, system.length())
                .mapToObj(
                        k -> system.after(k, factors).times(system.step(k).b()).above(feedthrough(system, k)))
                .toList());
    }

    /** Returns at each step a matrix with a column for each output, whose squared length is that output's variance. */
    private static List<Matrix> responses(StablePart part, Work work) {
        StablePart steady = steady(part, work);
        Realization system = steady.system();
        List<Matrix> factors = steady.balancing().factors().reachability();
        return IntStream.range(0, system.length())
                .mapToObj(k -> factors.get(k)
                        .timesTranspose(system.step(k).c())
                        .above(feedthrough(system, k).transposed()))
                .toList();
    }

    private static StablePart steady(StablePart part, Work work) {
        Realization system = part.system();
        return system.transientSteps() == 0 || system.period() == 0 ? part : StablePart.of(system.tail(), work);
    }

    private static Matrix feedthrough(Realization system, int k) {
        return system.step(k).d().scaled(system.isContinuous() ? 0 : 1);
    }

    private static double[] rootMeans(List<Matrix> byStep) {
        return Matrix.above(byStep).scaled(1 / Math.sqrt(byStep.size())).columnNorms();
    }
}
