package org.perimor.core.analysis.internal.sparse;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.perimor.core.analysis.internal.sparse.SparseSpectrum.Verdict;
import org.perimor.core.gramian.internal.lowrank.Chain;
import org.perimor.core.gramian.internal.lowrank.SparseSystem;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.Multiplier;
import org.perimor.core.linalg.internal.Failures;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.SparseMatrix;
import org.perimor.core.model.internal.StoredModel;

/**
 * The largest multipliers, by power steps and then Arnoldi's method on the monodromy operator. Each step is divided by
 * its gain in the last power step, so that a long period neither overflows nor underflows.
 */
final class LargestMultipliers {
    private static final int MOST_POWER_STEPS = 300;
    private static final int MOST_PROOF_STEPS = 50;

    /** Values with a larger relative residual are not listed, except for the largest. */
    private static final double RECOGNISABLE = 1e-4;

    /** A largest value with a larger relative residual is a point of the pseudospectrum, and no multiplier. */
    private static final double UNRESOLVED = 1e-3;

    /** A random state has far more than this share of every mode. */
    private static final double VANISHED = 1e-10;

    /** Values below this share of the largest are lost in the rounding errors of the product. */
    private static final double RESOLVED = 1e-10;

    private final SparseSystem system;
    private final double margin;
    private final Work work;
    private final Chain period;
    private final double cost;
    private final double[] gains;

    LargestMultipliers(SparseSystem system, double margin, Work work) {
        this.margin = margin;
        this.system = system;
        this.work = work;
        period = Chain.period(system);
        cost = IntStream.range(system.model().transientSteps(), system.model().steps())
                .mapToDouble(k -> system.cost(k) + 100)
                .sum();
        gains = new double[period.length()];
    }

    SparseSpectrum find() {
        Matrix random = Ritz.randomVector(period.order());
        Matrix filtered = powerSteps(random);
        if (filtered.norm() == 0) {
            return new SparseSpectrum(Verdict.STABLE, List.of(multiplier(0, 0, 0)), SparseSpectrum.NO_POLES, 0);
        }
        double log10Gain = Arrays.stream(gains).map(Math::log10).sum();
        double circle = Math.pow(10, -log10Gain);
        Matrix start = period.order() <= Ritz.SMALL_ORDER ? random : filtered;
        List<Ritz> values = Ritz.of(this::scaledPeriod, start, cost, work);
        Verdict verdict = SparseSpectrum.judge(values, (1 - margin) * circle);
        if (verdict == Verdict.UNDECIDED
                || (verdict == Verdict.STABLE && values.get(0).relativeResidual() > UNRESOLVED)) {
            Optional<SparseSpectrum> transport = byDecay(random);
            if (transport.isPresent()) {
                return transport.get();
            }
        }
        if (verdict != Verdict.STABLE && isProvenStable()) {
            verdict = Verdict.STABLE;
            values = values.stream().filter(value -> value.modulus() < circle).toList();
        }
        List<Ritz> listed = listed(values);
        return new SparseSpectrum(
                verdict,
                listed.stream()
                        .map(value -> multiplier(value.real(), value.imaginary(), log10Gain))
                        .toList(),
                SparseSpectrum.NO_POLES,
                listed.stream().mapToDouble(Ritz::relativeResidual).max().orElse(0));
    }

    /**
     * Follows a random state until it has vanished, if the budget allows. That shows stability where the multipliers
     * cannot be found, and the rate of the decay is the only estimate of them.
     */
    private Optional<SparseSpectrum> byDecay(Matrix start) {
        Matrix x = start;
        for (int done = 1; done * cost < Ritz.BUDGET && x.isFinite(); done++) {
            x = period.through(x, work);
            double share = x.norm() / start.norm();
            if (share <= VANISHED) {
                double rate = Math.pow(share, 1.0 / done);
                return Optional.of(new SparseSpectrum(
                                Verdict.STABLE,
                                List.of(multiplier(rate, 0, 0)),
                                SparseSpectrum.NO_POLES,
                                rate == 0 ? 0 : 1,
                                OptionalInt.of(done)))
                        .filter(found -> rate < 1 - margin);
            }
        }
        return Optional.empty();
    }

    private static Multiplier multiplier(double real, double imaginary, double log10Gain) {
        double log2Gain = log10Gain / Math.log10(2);
        long exponent = Math.round(log2Gain);
        double rest = Math.pow(2, log2Gain - exponent);
        return new Multiplier(rest * real, rest * imaginary, exponent);
    }

    private static List<Ritz> listed(List<Ritz> values) {
        return values.stream()
                .filter(value -> value.relativeResidual() <= RECOGNISABLE
                        || value.modulus() == values.get(0).modulus())
                .filter(value -> value.modulus() >= RESOLVED * values.get(0).modulus())
                .toList();
    }

    private Matrix powerSteps(Matrix start) {
        Matrix x = start;
        double periods = Math.max(2, Math.min(MOST_POWER_STEPS, Ritz.BUDGET / 4 / cost));
        for (int done = 0; done < periods; done++) {
            for (int j = 0; j < gains.length; j++) {
                work.checkCancelled();
                x = period.map().apply(j, x);
                gains[j] = Failures.requireFinite(x).norm();
                if (gains[j] < Double.MIN_NORMAL) {
                    return x.scaled(0);
                }
                x = x.scaled(1 / gains[j]);
            }
        }
        return x;
    }

    private Matrix scaledPeriod(Matrix start) {
        Matrix x = start;
        for (int j = 0; j < gains.length; j++) {
            x = period.map().apply(j, x).scaled(1 / gains[j]);
        }
        return x;
    }

    /** Returns whether the moduli of the entries alone make a contraction, as they do in a diffusion with a loss. */
    private boolean isProvenStable() {
        StoredModel model = system.model();
        if (model.isDescriptor()) {
            return false;
        }
        Matrix bound = Matrix.of(period.order(), 1, (i, j) -> 1);
        for (int done = 0; done < Math.min(MOST_PROOF_STEPS, Ritz.BUDGET / 4 / cost); done++) {
            for (int k = model.transientSteps(); k < model.steps(); k++) {
                work.checkCancelled();
                double[] from = bound.data();
                var to = new double[model.step(k).a().rows()];
                SparseMatrix.of(model.step(k).a()).forEach((i, j, value) -> to[i] += Math.abs(value) * from[j]);
                bound = Matrix.wrap(to.length, 1, to);
            }
            if (bound.maxAbs() < Math.pow(1 - margin, done + 1)) {
                return true;
            }
        }
        return false;
    }
}
