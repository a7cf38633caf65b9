package org.perimor.core.transform.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.perimor.core.Progress;
import org.perimor.core.internal.Parallel;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Vectors;
import org.perimor.core.model.internal.Projection;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;

/**
 * Units for the states, {@code x_k = diag(d_k) z_k}, in which what flows into each state, through {@code A} and
 * {@code B}, is about as large as what flows out, through {@code A} and {@code C}. They are powers of two, so scaling
 * rounds nothing.
 *
 * <p>Method: Osborne's iteration, a step at a time. Cost: a few passes over the matrices.
 */
public final class StateScaling {
    private static final int MOST_SWEEPS = 40;

    /** A sweep that changes no unit by more than this factor is the last. */
    private static final double SETTLED = 1.3;

    /** Units that all lie within this factor of each other are not worth a copy of the matrices. */
    private static final double HARMLESS = 16;

    /** After a transient the Gramians are chosen by their trace, so the user's units stay while they do no harm. */
    private static final double HARMLESS_AFTER_TRANSIENT = 1e4;

    /** Empty if the states keep their units. */
    private final List<double[]> units;

    private StateScaling(List<double[]> units) {
        this.units = units;
    }

    public static StateScaling of(Realization system, Progress progress) {
        List<double[]> units = new Iteration(system).run(progress);
        DoubleSummaryStatistics all =
                units.stream().flatMapToDouble(Arrays::stream).summaryStatistics();
        double harmless = system.transientSteps() == 0 ? HARMLESS : HARMLESS_AFTER_TRANSIENT;
        if (!(all.getMax() > harmless * all.getMin())) {
            return new StateScaling(List.of());
        }
        return new StateScaling(units.stream()
                .map(step -> Arrays.stream(step)
                        .map(unit -> Math.scalb(1.0, Math.getExponent(unit * Math.sqrt(2))))
                        .toArray())
                .toList());
    }

    /** Returns the system in the new units. */
    public Realization apply(Realization system) {
        if (units.isEmpty()) {
            return system;
        }
        return system.mapInParallel((k, step) -> {
            double[] next = step.nextOrder() == 0 ? new double[0] : reciprocals(units.get(system.next(k)));
            return new Step(
                    step.a().scaledRows(next).scaledColumns(units.get(k)),
                    step.b().scaledRows(next),
                    step.c().scaledColumns(units.get(k)),
                    step.d());
        });
    }

    /** Turns a projection of the scaled system into the same one of the original. */
    public Projection restore(Projection inner) {
        if (units.isEmpty()) {
            return inner;
        }
        return new Projection(
                Parallel.map(units.size(), k -> inner.lefts().get(k).scaledColumns(reciprocals(units.get(k)))),
                Parallel.map(units.size(), k -> inner.rights().get(k).scaledRows(units.get(k))));
    }

    private static double[] reciprocals(double[] values) {
        return Arrays.stream(values).map(value -> 1 / value).toArray();
    }

    /** The sweeps. They work on the squares of the units, and leave the matrices as they are. */
    private static final class Iteration {
        private final Realization system;
        private final List<double[]> squares = new ArrayList<>();
        private final List<double[]> driven = new ArrayList<>();
        private final List<double[]> seen = new ArrayList<>();
        private double inputWeight;
        private double outputWeight;

        Iteration(Realization system) {
            this.system = system;
            for (int k = 0; k < system.length(); k++) {
                var ones = new double[system.step(k).order()];
                Arrays.fill(ones, 1);
                squares.add(ones);
                Matrix inputs = before(k)
                        .mapToObj(from -> system.step(from).b())
                        .reduce(Matrix.zeros(ones.length, 0), Matrix::beside);
                driven.add(squared(inputs.transposed().columnNorms()));
                seen.add(squared(system.step(k).c().columnNorms()));
            }
        }

        List<double[]> run(Progress progress) {
            double flow = 0;
            for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
                progress.checkCancelled();
                weighChannels(flow);
                Change change = IntStream.range(0, system.length())
                        .mapToObj(this::update)
                        .reduce(new Change(1, 0), Change::and);
                flow = change.flow();
                if (sweep > 0 && change.factor() < SETTLED * SETTLED) {
                    break;
                }
            }
            return squares.stream()
                    .map(step -> Arrays.stream(step).map(Math::sqrt).toArray())
                    .toList();
        }

        /** The largest factor by which a square changed, and the sum of squares of the scaled {@code A}. */
        private record Change(double factor, double flow) {
            Change and(Change other) {
                return new Change(Math.max(factor, other.factor), flow + other.flow);
            }
        }

        /** Makes the inputs, and the outputs, count as one more state, whatever their own units are. */
        private void weighChannels(double flow) {
            double in = 0;
            double out = 0;
            for (int k = 0; k < system.length(); k++) {
                for (int i = 0; i < squares.get(k).length; i++) {
                    in += driven.get(k)[i] / squares.get(k)[i];
                    out += seen.get(k)[i] * squares.get(k)[i];
                }
            }
            double share = flow > 0 ? flow / system.maxOrder() : Math.sqrt(in) * Math.sqrt(out);
            inputWeight = in > 0 ? share / in : 0;
            outputWeight = out > 0 ? share / out : 0;
        }

        private Change update(int k) {
            double[] own = squares.get(k);
            double[] in = inflow(k);
            double[] out = outflow(k);
            double factor = 1;
            double flow = 0;
            for (int i = 0; i < own.length; i++) {
                flow += Math.sqrt(in[i]) * Math.sqrt(out[i]);
                double best = Math.sqrt(in[i] + inputWeight * driven.get(k)[i])
                        / Math.sqrt(out[i] + outputWeight * seen.get(k)[i]);
                if (best > 1e-200 && best < 1e200) {
                    // States of a single step feed each other, and would overshoot if all went the whole way at once.
                    double next = feedsItself(k) ? own[i] * Math.pow(best / own[i], 0.6) : best;
                    factor = Math.max(factor, Math.max(best / own[i], own[i] / best));
                    own[i] = next;
                }
            }
            return new Change(factor, flow);
        }

        private boolean feedsItself(int k) {
            return system.next(k) == k;
        }

        /** Returns the steps that lead to a step. The period's first follows both the transient and the period. */
        private IntStream before(int k) {
            return IntStream.of(k - 1, system.length() - 1)
                    .distinct()
                    .filter(from -> from >= 0 && system.next(from) == k);
        }

        /** Returns the squared norms of the rows of {@code A_{k-1} diag(d_{k-1})}, without a state's own entry. */
        private double[] inflow(int k) {
            var sums = new double[squares.get(k).length];
            before(k).forEach(from -> {
                double[] weights = squares.get(from);
                double[] entries = system.step(from).a().data();
                for (int j = 0; j < weights.length; j++) {
                    double own = from == k ? sums[j] : 0;
                    for (int i = 0, at = j * sums.length; i < sums.length; i++) {
                        sums[i] += weights[j] * entries[at + i] * entries[at + i];
                    }
                    if (from == k) {
                        sums[j] = own;
                    }
                }
            });
            return sums;
        }

        /** Returns the squared norms of the columns of {@code diag(d_{k+1})^-1 A_k}, without a state's own entry. */
        private double[] outflow(int k) {
            Matrix a = system.step(k).a();
            double[] weights = a.rows() == 0 ? new double[0] : reciprocals(squares.get(system.next(k)));
            var weighted = new double[a.rows()];
            var sums = new double[a.columns()];
            double[] entries = a.data();
            for (int j = 0; j < sums.length; j++) {
                System.arraycopy(entries, j * weighted.length, weighted, 0, weighted.length);
                for (int i = 0; i < weighted.length; i++) {
                    weighted[i] *= weighted[i];
                }
                if (feedsItself(k)) {
                    weighted[j] = 0;
                }
                sums[j] = Vectors.dot(weighted, 0, weights, 0, weighted.length);
            }
            return sums;
        }

        private static double[] squared(double[] values) {
            return Arrays.stream(values).map(value -> value * value).toArray();
        }
    }
}
