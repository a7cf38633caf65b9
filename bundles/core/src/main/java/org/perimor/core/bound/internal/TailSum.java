package org.perimor.core.bound.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.perimor.core.bound.Bounds;
import org.perimor.core.linalg.internal.Tolerances;

/**
 * The bounds of periodic truncation: {@code max v <= error <= 2 sum v}, over the distinct truncated values {@code v}.
 *
 * <p>Source: Farhood, Beck and Dullerud (2005), Theorem 4. Values count as equal only if they agree to rounding, and
 * the largest of them then stands for all.
 */
public final class TailSum {

    /** Tiny values all lie within rounding of each other, and are equal only if they also share this many digits. */
    private static final double SHARED_DIGITS = 1e-4;

    private TailSum() {}

    /** Returns the bounds of keeping {@code orders[k]} of the values of each step. */
    public static Bounds of(List<double[]> values, int[] orders) {
        double[] truncated = IntStream.range(0, values.size())
                .boxed()
                .flatMapToDouble(k -> Arrays.stream(values.get(k)).skip(orders[k]))
                .sorted()
                .toArray();
        double rounding = Tolerances.ROUNDING * largest(values);
        double sum = 0;
        double counted = Double.POSITIVE_INFINITY;
        for (int at = truncated.length - 1; at >= 0; at--) {
            if (counted - truncated[at] > Math.min(rounding, SHARED_DIGITS * truncated[at])) {
                counted = truncated[at];
                sum += counted;
            }
        }
        double lower = truncated.length == 0 ? 0 : truncated[truncated.length - 1];
        return new Bounds(lower, 2 * sum, false, "twice the sum of the truncated values", List.of());
    }

    /** Returns the largest value of any step. */
    public static double largest(List<double[]> values) {
        return values.stream()
                .mapToDouble(step -> step.length == 0 ? 0 : step[0])
                .max()
                .orElse(0);
    }
}
