package org.perimor.core.analysis.internal.norm;

import java.util.List;
import java.util.stream.IntStream;
import org.perimor.core.gramian.internal.StablePart;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.internal.Realization;

/**
 * The H2 norm: the root mean square of the output under white noise of unit variance, over a period or over a finite
 * horizon. A transient dies away and does not count. In continuous time {@code D} is left out.
 */
public final class MeanSquares {
    private MeanSquares() {}

    public static double total(StablePart part) {
        return Math.sqrt(responses(part).stream()
                .mapToDouble(response -> response.dot(response))
                .average()
                .orElse(0));
    }

    /** Returns the norm of each output alone. Their number must be the same at every step. */
    public static double[] byOutput(StablePart part) {
        return rootMeans(responses(part));
    }

    /** Returns the norm of the response to each input alone. Their number must be the same at every step. */
    public static double[] byInput(StablePart part) {
        StablePart steady = part.steady();
        Realization system = steady.system();
        List<Matrix> factors = steady.balancing().factors().observability();
        return rootMeans(IntStream.range(0, system.length())
                .mapToObj(
                        k -> system.after(k, factors).times(system.step(k).b()).above(feedthrough(system, k)))
                .toList());
    }

    /** Returns at each step a matrix with a column for each output, whose squared length is that output's variance. */
    private static List<Matrix> responses(StablePart part) {
        StablePart steady = part.steady();
        Realization system = steady.system();
        List<Matrix> factors = steady.balancing().factors().reachability();
        return IntStream.range(0, system.length())
                .mapToObj(k -> factors.get(k)
                        .timesTranspose(system.step(k).c())
                        .above(feedthrough(system, k).transposed()))
                .toList();
    }

    private static Matrix feedthrough(Realization system, int k) {
        return system.step(k).d().scaled(system.isContinuous() ? 0 : 1);
    }

    private static double[] rootMeans(List<Matrix> byStep) {
        return Matrix.above(byStep).scaled(1 / Math.sqrt(byStep.size())).columnNorms();
    }
}
