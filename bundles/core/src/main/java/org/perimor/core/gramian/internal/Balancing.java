package org.perimor.core.gramian.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.perimor.core.Progress;
import org.perimor.core.internal.Parallel;
import org.perimor.core.linalg.internal.Lu;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Qr;
import org.perimor.core.linalg.internal.Svd;
import org.perimor.core.linalg.internal.Vectors;
import org.perimor.core.model.internal.Projection;

/**
 * The Hankel singular values and the projections on the leading states, from {@code R_k S_k' = U_k V_k W_k'} with
 * {@code V_k} diagonal. Every method that has Gramian factors balances here.
 *
 * <p>Cost: one SVD a step, of the size of the factors' ranks. Source: Varga (1999), sections 3 and 4.
 */
public final class Balancing {
    private final GramianFactors factors;
    private final List<Svd> decompositions;
    private final double[] noise;

    private record Pair(Matrix left, Matrix right) {}

    private Balancing(GramianFactors factors, List<Svd> decompositions, double[] noise) {
        this.factors = factors;
        this.decompositions = decompositions;
        this.noise = noise;
    }

    public static Balancing of(GramianFactors factors, Progress progress) {
        int steps = factors.reachability().size();
        var noise = new double[steps];
        List<Svd> decompositions = Parallel.map(steps, k -> {
            progress.report("Hankel singular values", (double) k / steps);
            Matrix s = factors.reachability().get(k);
            Matrix r = factors.observability().get(k);
            noise[k] = 8 * Matrix.EPSILON * Vectors.dot(s.columnNorms(), 0, r.columnNorms(), 0, s.columns());
            return Svd.of(r.timesTranspose(s));
        });
        return new Balancing(factors, decompositions, noise);
    }

    public GramianFactors factors() {
        return factors;
    }

    /**
     * Returns the values of each step, largest first: no more than it has states, and fewer if the factors are thin.
     */
    public List<double[]> values() {
        return IntStream.range(0, noise.length)
                .mapToObj(k -> {
                    double[] values = decompositions.get(k).values();
                    int order = factors.reachability().get(k).columns();
                    return Arrays.copyOf(values, Math.min(values.length, order));
                })
                .toList();
    }

    /** Returns the size below which a value of a step is the rounding error of the product of the factors. */
    public double noise(int k) {
        return noise[k];
    }

    /** Returns how many values of each step lie above its noise. */
    public int[] ranks() {
        return IntStream.range(0, noise.length)
                .map(k -> decompositions.get(k).rank(noise[k]))
                .toArray();
    }

    /** Returns how many values of each step lie above a threshold. */
    public int[] counts(double threshold) {
        return decompositions.stream().mapToInt(svd -> svd.rank(threshold)).toArray();
    }

    /** Returns values with one for each state, where thin factors have left out zeros. */
    public static List<double[]> padded(List<double[]> values, int[] orders) {
        return IntStream.range(0, orders.length)
                .mapToObj(k -> Arrays.copyOf(values.get(k), Math.max(orders[k], values.get(k).length)))
                .toList();
    }

    /** Returns the largest value of any step. */
    public double largest() {
        return decompositions.stream()
                .flatMapToDouble(svd -> Arrays.stream(svd.values()).limit(1))
                .max()
                .orElse(0);
    }

    /** Returns the largest value that these orders leave out. No model of these orders has a smaller error. */
    public double largestBeyond(int[] orders) {
        return IntStream.range(0, orders.length)
                .filter(k -> orders[k] < decompositions.get(k).values().length)
                .mapToDouble(k -> decompositions.get(k).values()[orders[k]])
                .max()
                .orElse(0);
    }

    /** Returns the limits, lowered to the ranks. The projections take no higher orders than these. */
    public int[] clip(int[] limits) {
        int[] ranks = ranks();
        Arrays.setAll(ranks, k -> Math.min(ranks[k], limits[k]));
        return ranks;
    }

    /** Returns {@code L = V^-1/2 U' R} and {@code T = S' W V^-1/2}, which give a balanced truncation. */
    public Projection squareRoot(int[] orders) {
        return projection(k -> {
            double[] weights = Arrays.stream(decompositions.get(k).values(), 0, orders[k])
                    .map(value -> 1 / Math.sqrt(value))
                    .toArray();
            Pair bases = bases(k, orders[k]);
            return new Pair(bases.left().scaledRows(weights), bases.right().scaledColumns(weights));
        });
    }

    /** Returns the projection on the same spaces with orthonormal columns in {@code T}. */
    public Projection balancingFree(int[] orders) {
        return projection(k -> {
            Pair bases = bases(k, orders[k]);
            Matrix left = Qr.of(bases.left().transposed()).q().transposed();
            Matrix right = Qr.of(bases.right()).q();
            return new Pair(Lu.of(left.times(right)).solve(left), right);
        });
    }

    private Pair bases(int k, int order) {
        Svd svd = decompositions.get(k);
        return new Pair(
                svd.u()
                        .columnRange(0, order)
                        .transposeTimes(factors.observability().get(k)),
                factors.reachability().get(k).transposeTimes(svd.v().columnRange(0, order)));
    }

    private Projection projection(IntFunction<Pair> atStep) {
        List<Pair> pairs = Parallel.map(noise.length, atStep);
        return new Projection(
                pairs.stream().map(Pair::left).toList(),
                pairs.stream().map(Pair::right).toList());
    }
}
