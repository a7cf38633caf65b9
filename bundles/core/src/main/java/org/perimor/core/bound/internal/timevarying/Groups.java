package org.perimor.core.bound.internal.timevarying;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.perimor.core.bound.BoundTerm;

/**
 * The best groups for {@code error <= sum over groups F of sqrt(2)^|F| max v}, where {@code v} is the largest
 * truncated value of each step in {@code F}.
 *
 * <p>An exchange of two steps shows that the best groups are runs of the steps sorted by value. A run of four or more
 * costs no less than its first two and the rest apart, so a dynamic program tries runs of up to three.
 *
 * <p>Cost: a sort. Source: Farhood and Dullerud (2006), Theorem 3.
 */
final class Groups {
    private static final double[] FACTORS = {0, Math.sqrt(2), 2, 2 * Math.sqrt(2)};

    private Groups() {}

    /** Returns the groups, from the largest values down. */
    static List<BoundTerm> best(TruncatedValues table) {
        double[] values = table.largestFrom(0);
        int[] sorted = IntStream.range(0, values.length)
                .filter(k -> values[k] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> values[k]))
                .mapToInt(k -> k)
                .toArray();
        int[] sizes = sizesOfLastRuns(
                Arrays.stream(sorted).mapToDouble(k -> values[k]).toArray());
        var terms = new ArrayList<BoundTerm>();
        for (int end = sorted.length; end > 0; end -= sizes[end]) {
            List<Integer> steps =
                    table.stepsOf(Arrays.stream(sorted, end - sizes[end], end).sorted());
            terms.add(new BoundTerm(BoundTerm.Kind.GROUP, steps, 0, FACTORS[sizes[end]] * values[sorted[end - 1]]));
        }
        return terms;
    }

    /** Returns, for each count of the smallest values, the size of the last run in their best split. */
    private static int[] sizesOfLastRuns(double[] rising) {
        var costs = new double[rising.length + 1];
        var sizes = new int[rising.length + 1];
        for (int end = 1; end <= rising.length; end++) {
            costs[end] = Double.POSITIVE_INFINITY;
            for (int size = 1; size < FACTORS.length && size <= end; size++) {
                double cost = costs[end - size] + FACTORS[size] * rising[end - 1];
                if (cost < costs[end]) {
                    costs[end] = cost;
                    sizes[end] = size;
                }
            }
        }
        return sizes;
    }
}
