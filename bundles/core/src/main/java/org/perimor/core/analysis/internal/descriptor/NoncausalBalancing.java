package org.perimor.core.analysis.internal.descriptor;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.perimor.core.gramian.internal.Balancing;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Svd;
import org.perimor.core.model.internal.Projection;

/**
 * The balanced, minimal form of a noncausal part: the square-root projection on every Hankel singular value that
 * stands above rounding. Cutting any deeper would turn infinite eigenvalues into finite ones.
 *
 * <p>The projected {@code N_k} are nilpotent only up to the errors of the projection, which a staircase then removes.
 * Cost: one SVD a step. Source: Benner, Hossain and Stykel, equations (13) and (14).
 */
final class NoncausalBalancing {
    /** How far a projected {@code N} may lie from a nilpotent one. */
    private static final double NILPOTENCY_TOLERANCE = 1e-10;

    /** Time keeps its unit unless the polynomial's own rate is further than this factor from 1. */
    private static final double MODEST_RATE = 1e3;

    private final NoncausalPart whole;
    private final double rate;
    private final Balancing balancing;
    private final int[] ranks;
    private final NoncausalPart timeScaled;

    /** Balances the part with {@code rate N_k} for {@code N_k}, and takes values up to {@code noise} as zero. */
    private NoncausalBalancing(NoncausalPart whole, double rate, double noise, Work work) {
        this.whole = whole;
        this.rate = rate;
        NoncausalPart scaled = whole.withDynamics(k -> whole.at(k).dynamics().scaled(whole.depth() > 1 ? rate : 0));
        balancing = Balancing.of(scaled.factors(work), work);
        double threshold =
                IntStream.range(0, whole.period()).mapToDouble(balancing::noise).reduce(noise, Math::max);
        ranks = balancing.values().stream()
                .mapToInt(values -> (int)
                        Arrays.stream(values).filter(value -> value > threshold).count())
                .toArray();
        timeScaled = scaled.projected(balancing.squareRoot(ranks));
    }

    static NoncausalBalancing discrete(WeierstrassForm parts, Work work) {
        return new NoncausalBalancing(parts.noncausal(), 1, parts.noise().at(0), work);
    }

    /**
     * Balances a polynomial. Its values depend on the unit of time, and in seconds those of a circuit would drown in
     * rounding, so time is scaled until the highest coefficient is no smaller than the constant one.
     */
    static NoncausalBalancing continuous(WeierstrassForm parts, Work work) {
        var polynomial = parts.noncausal();
        int degree = polynomial.degree();
        while (degree > 0
                && polynomial.coefficient(degree).norm() <= parts.noise().at(degree)) {
            degree--;
        }
        var trimmed = new NoncausalPart(parts.infinite(), degree + 1);
        if (degree <= 0) {
            return new NoncausalBalancing(trimmed, 1, parts.noise().at(0), work);
        }
        double ratio = polynomial.coefficient(0).norm()
                / polynomial.coefficient(degree).norm();
        double rate = Math.max(
                Math.pow(ratio, 1.0 / degree), 1 / Svd.norm(polynomial.at(0).dynamics()));
        if (rate < MODEST_RATE && rate > 1 / MODEST_RATE) {
            double noise = IntStream.rangeClosed(0, degree)
                    .mapToDouble(parts.noise()::at)
                    .sum();
            return new NoncausalBalancing(trimmed, 1, noise, work);
        }
        double decade = Math.pow(10, Math.rint(Math.log10(rate)));
        return new NoncausalBalancing(trimmed, decade, parts.noise().at(0), work);
    }

    /** Returns the values of each step, largest first, with a zero for each state that rounding alone excites. */
    List<double[]> values() {
        List<double[]> values = balancing.values();
        return IntStream.range(0, ranks.length)
                .mapToObj(k -> Arrays.copyOf(
                        Arrays.copyOf(values.get(k), ranks[k]), whole.at(k).order()))
                .toList();
    }

    /** Returns the unit of time that the values are given for, which is 1 unless time was scaled. */
    double timeUnit() {
        return 1 / rate;
    }

    /** Returns the balanced part, or the whole with a warning if the values give no clear order. */
    NoncausalPart minimal(Work work) {
        Optional<NoncausalPart> nilpotent = madeNilpotent(timeScaled, work);
        if (nilpotent.isEmpty()) {
            work.warn("The noncausal Hankel singular values fade into rounding without a gap, so the noncausal part is"
                    + " kept whole and is not balanced.");
            return whole;
        }
        NoncausalPart part = nilpotent.get();
        return part.withDynamics(k -> part.at(k).dynamics().scaled(1 / rate));
    }

    /** Returns the balanced part of a discrete model in states whose reachability Gramian is the identity. */
    NoncausalPart inputNormal() {
        List<Matrix> roots = values().stream()
                .map(values -> Matrix.diagonal(Arrays.stream(values)
                        .filter(value -> value > 0)
                        .map(Math::sqrt)
                        .toArray()))
                .toList();
        List<Matrix> inverses = roots.stream()
                .map(root -> root.map(entry -> entry == 0 ? 0 : 1 / entry))
                .toList();
        return timeScaled.projected(new Projection(inverses, roots));
    }

    private static Optional<NoncausalPart> madeNilpotent(NoncausalPart part, Work work) {
        var pencil = new PeriodicPencil(
                part.blocks().stream().map(Block::dynamics).toList(),
                part.blocks().stream()
                        .map(block -> Matrix.identity(block.order()))
                        .toList());
        return Staircase.of(pencil, NILPOTENCY_TOLERANCE, 1, work)
                .filter(staircase -> IntStream.range(0, part.period()).allMatch(k -> staircase.step(k).states == 0))
                .map(staircase -> part.withDynamics(k -> staircase
                        .step(k)
                        .left
                        .transposeTimes(staircase.step(k).e)
                        .timesTranspose(staircase.step(pencil.next(k)).right)));
    }
}
