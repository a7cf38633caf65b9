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
import org.perimor.core.transform.internal.pencil.NoncausalPart;
import org.perimor.core.transform.internal.pencil.WeierstrassForm;

/**
 * The balanced, minimal form of a noncausal part: the square-root projection on every Hankel singular value that
 * stands above rounding. Cutting any deeper would turn infinite eigenvalues into finite ones.
 *
 * <p>The projected {@code N_k} are nilpotent only up to the errors of the projection, which a staircase then removes.
 * Cost: one SVD a step. Source: Benner, Hossain and Stykel, equations (13) and (14).
 */
final class NoncausalBalancing {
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
        balancing = Balancing.of(NoncausalGramians.of(scaled, work), work);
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

        int degree = parts.degree();
        var trimmed = new NoncausalPart(parts.infinite(), degree + 1);
        if (degree <= 0) {
            return new NoncausalBalancing(trimmed, 1, parts.noise().at(0), work);
        }
        double rate = rate(parts, degree);
        if (rate < MODEST_RATE && rate > 1 / MODEST_RATE) {
            double noise = IntStream.rangeClosed(0, degree)
                    .mapToDouble(parts.noise()::at)
                    .sum();
            return new NoncausalBalancing(trimmed, 1, noise, work);
        }
        double decade = Math.pow(10, Math.rint(Math.log10(rate)));
        return new NoncausalBalancing(trimmed, decade, parts.noise().at(0), work);
    }

    /** Returns the rate of {@code N} itself, unless the highest term would there be faint, or drown a lower one. */
    private static double rate(WeierstrassForm parts, int degree) {
        double[] sizes = IntStream.rangeClosed(0, degree)
                .mapToDouble(power -> parts.noncausal().coefficient(power).norm())
                .toArray();
        double rate = 1 / Svd.norm(parts.infinite().get(0).dynamics());
        for (int power = 0; power < degree; power++) {
            if (sizes[power] > parts.noise().at(power)) {
                rate = Math.min(rate, Math.pow(MODEST_RATE * sizes[power] / sizes[degree], 1.0 / (degree - power)));
            }
        }
        return Math.max(rate, Math.pow(sizes[0] / sizes[degree], 1.0 / degree));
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
        Optional<NoncausalPart> nilpotent = timeScaled.madeNilpotent(work);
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
}
