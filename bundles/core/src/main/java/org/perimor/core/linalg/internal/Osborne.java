package org.perimor.core.linalg.internal;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.perimor.core.Progress;

/**
 * Units for the states of a run of steps, {@code x_k = diag(d_k) z_k}, in which what flows into each state is about as
 * large as what flows out. They are powers of two, so scaling rounds nothing. Every scaling of states is found here.
 *
 * <p>Method: Osborne (1960), on the squares of the units, a step at a time. Cost: two passes over the entries a sweep.
 */
public final class Osborne {
    private static final int LEAST_SWEEP_LIMIT = 40;

    /** An imbalance travels along a chain of states by diffusion, so small models get as many sweeps as this buys. */
    private static final double ENTRIES_FOR_MORE_SWEEPS = 4e5;

    /** A sweep that changes no square by more than this factor is the last. */
    private static final double SETTLED = 1.7;

    /** The states of a single step feed each other, and would overshoot if all went the whole way at once. */
    private static final double DAMPING = 0.6;

    private final List<? extends Operator> a;
    private final int transientSteps;
    private final List<double[]> squares;
    private final int mostSweeps;

    /**
     * What the channels add to the flows: the squared rows of {@code B} and columns of {@code C}, and their weights.
     */
    private record Channels(List<double[]> driven, List<double[]> seen, double inputWeight, double outputWeight) {}

    /** The largest factor by which a square was off, and the least and the greatest squared flow through a state. */
    private record Change(double factor, double least, double greatest) {
        static final Change NONE = new Change(1, Double.POSITIVE_INFINITY, 0);

        Change and(Change other) {
            return new Change(
                    Math.max(factor, other.factor), Math.min(least, other.least), Math.max(greatest, other.greatest));
        }
    }

    /** Starts from the given units. The last step leads to the first after the transient, if there is one. */
    public Osborne(List<? extends Operator> a, int transientSteps) {
        this.a = a;
        this.transientSteps = transientSteps;
        squares = a.stream().map(factor -> Vectors.ones(factor.columns())).toList();
        double entries = a.stream()
                .mapToDouble(factor -> (factor.rows() + 1.0) * (factor.columns() + 1))
                .sum();
        mostSweeps = (int) Math.max(LEAST_SWEEP_LIMIT, ENTRIES_FOR_MORE_SWEEPS / (entries + 200));
    }

    /** Returns {@code D_{k+1}^-1 A_k D_k} for factors that repeat. Their multipliers stay the same. */
    public static List<Matrix> scaled(List<Matrix> factors) {
        List<double[]> units = new Osborne(factors, 0).balance(Progress.NONE).units();
        return IntStream.range(0, factors.size())
                .mapToObj(k ->
                        factors.get(k).scaled(Vectors.reciprocals(units.get((k + 1) % units.size())), units.get(k)))
                .toList();
    }

    /**
     * Balances {@code A} alone. A state's own entry counts on both sides, so a coupling that runs one way shrinks no
     * further than to the size of the diagonal. Source: James, Langou and Lowery (2014).
     */
    public Osborne balance(Progress progress) {
        for (int sweep = 0; sweep < mostSweeps; sweep++) {
            if (sweep(null, 2 * SETTLED, progress).factor() == 1) {
                break;
            }
        }
        return this;
    }

    /**
     * Balances with the inputs, and the outputs, counted as one more state, whatever their own units are. They act
     * no faster than the slowest state, or else they would drag the slow end of a chain to the speed of its fast end.
     *
     * @param tolerated the factor by which a state's flows may differ before it moves
     */
    public Osborne balance(
            List<? extends Operator> b, List<? extends Operator> c, double tolerated, Progress progress) {
        List<double[]> driven =
                squares.stream().map(step -> new double[step.length]).toList();
        List<double[]> seen =
                squares.stream().map(step -> new double[step.length]).toList();
        for (int k = 0; k < a.size(); k++) {
            addSquares(c.get(k), new double[c.get(k).rows()], seen.get(k));
            if (next(k) < a.size()) {
                addSquares(b.get(k), driven.get(next(k)), new double[b.get(k).columns()]);
            }
        }
        Change flows = sweep(null, Double.POSITIVE_INFINITY, progress);
        double flow = flows.greatest() == 0 ? 1 : Math.max(flows.least(), Matrix.EPSILON * flows.greatest());
        for (int sweep = 0; sweep < mostSweeps; sweep++) {
            if (sweep(weighed(driven, seen, flow * a.size()), tolerated, progress)
                            .factor()
                    < SETTLED) {
                break;
            }
        }
        return this;
    }

    /** Returns {@code d_k}. */
    public List<double[]> units() {
        return squares.stream()
                .map(step -> Arrays.stream(step)
                        .map(square -> Math.scalb(1.0, Math.getExponent(Math.sqrt(2 * square))))
                        .toArray())
                .toList();
    }

    private static void addSquares(Operator matrix, double[] rowSums, double[] columnSums) {
        matrix.addSquares(Vectors.ones(matrix.rows()), Vectors.ones(matrix.columns()), rowSums, columnSums, false);
    }

    private Channels weighed(List<double[]> driven, List<double[]> seen, double share) {
        double in = 0;
        double out = 0;

        for (int k = 0; k < a.size(); k++) {
            double[] own = squares.get(k);
            in += Vectors.dot(driven.get(k), 0, Vectors.reciprocals(own), 0, own.length);
            out += Vectors.dot(seen.get(k), 0, own, 0, own.length);
        }

        return new Channels(driven, seen, in > 0 ? share / in : 0, out > 0 ? share / out : 0);
    }

    private Change sweep(@Nullable Channels channels, double tolerated, Progress progress) {
        progress.checkCancelled();
        return IntStream.range(0, a.size())
                .mapToObj(k -> update(k, channels, tolerated))
                .reduce(Change.NONE, Change::and);
    }

    private Change update(int k, @Nullable Channels channels, double tolerated) {
        double[] own = squares.get(k);
        var in = new double[own.length];
        var out = new double[own.length];
        // The period's first step follows both the transient and the period.
        IntStream.of(k - 1, k, a.size() - 1)
                .distinct()
                .filter(from -> from >= 0 && next(from) < a.size() && (from == k || next(from) == k))
                .forEach(from -> a.get(from)
                        .addSquares(
                                Vectors.reciprocals(squares.get(next(from))),
                                squares.get(from),
                                next(from) == k ? in : new double[a.get(from).rows()],
                                from == k ? out : new double[a.get(from).columns()],
                                next(from) == from));
        double factor = 1;
        var flows = new DoubleSummaryStatistics();
        for (int i = 0; i < own.length; i++) {

            double diagonal = next(k) == k ? a.get(k).get(i, i) * a.get(k).get(i, i) : 0;
            double flow = Math.sqrt(in[i]) * Math.sqrt(out[i]) + diagonal;
            if (flow > 0) {
                flows.accept(flow);
            }
            double inward = channels == null
                    ? diagonal * own[i]
                    : channels.inputWeight * channels.driven.get(k)[i];
            double outward = channels == null
                    ? diagonal / own[i]
                    : channels.outputWeight * channels.seen.get(k)[i];
            double best = Math.sqrt(in[i] + inward) / Math.sqrt(out[i] + outward);
            double imbalance = Math.max(best / own[i], own[i] / best);
            if (imbalance > tolerated && best > 1e-250 && best < 1e250) {
                factor = Math.max(factor, imbalance);
                own[i] = next(k) == k ? own[i] * Math.pow(best / own[i], DAMPING) : best;
            }
        }
        return new Change(factor, flows.getMin(), Math.max(0, flows.getMax()));
    }

    private int next(int k) {
        return k + 1 < a.size() ? k + 1 : transientSteps;
    }
}
