package org.perimor.core.gramian.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.perimor.core.Progress;
import org.perimor.core.internal.Parallel;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Skeleton;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;

/**
 * The fast route to the Gramian factors: {@code P = sum_j F^j W F'^j}, with {@code W} the Gramian of one period, is
 * summed by {@code Z <- compress([Z; Z F'])}, {@code F <- F F}, and then carried round the period.
 *
 * <p>This is Smith's squared iteration, in factors. Both Gramians share the powers of {@code F}, whose decay also
 * proves the system stable. Thin factors finish by plain steps, and thick ones on the range of a power of low rank.
 * Cost: {@code K} products of order {@code n} for {@code F}, and one product and two thin QRs for each doubling.
 */
public final class Doubling {
    private static final String TASK = "Gramian factors";
    private static final int MOST_DOUBLINGS = 56;

    /** Once a power is this small, applying it three times finishes the sum, and costs less than two squarings. */
    private static final double SMALL = 1e-4;

    private static final int LAST_TERMS = 3;
    private static final int LEAST_ORDER_TO_THIN = 64;

    /** A product with fewer rows than this waits for memory. */
    private static final int LEAST_ROWS_TO_STEP = 24;

    private Doubling() {}

    /** Returns the factors, or nothing unless every multiplier is seen to lie below {@code 1 - margin}. */
    public static Optional<GramianFactors> factors(Realization system, double margin, Progress progress) {
        int start = narrowestStep(system);
        var steps = new ArrayList<>(system.steps());
        Collections.rotate(steps, -start);
        return Monodromy.of(steps, progress)
                .flatMap(monodromy -> sum(steps, monodromy, margin, progress))
                .map(sums -> {
                    List<List<Matrix>> carried = Parallel.map(2, side -> {
                        List<Matrix> factors = Side.values()[side].carry(sums.get(side), steps, progress);
                        Collections.rotate(factors, start);
                        return factors;
                    });
                    return new GramianFactors(carried.get(0), carried.get(1));
                });
    }

    private static int narrowestStep(Realization system) {
        int[] orders = system.orders();
        return IntStream.range(0, orders.length)
                .reduce((best, k) -> orders[k] < orders[best] ? k : best)
                .orElse(0);
    }

    private static Optional<List<Matrix>> sum(List<Step> steps, Matrix monodromy, double margin, Progress progress) {
        List<Matrix> terms = Parallel.map(2, side -> Side.values()[side].onePeriod(steps, progress));
        return sum(terms, monodromy, 0, margin, progress);
    }

    /** Finishes the sums from a power that has been squared that many times. */
    private static Optional<List<Matrix>> sum(
            List<Matrix> terms, Matrix firstPower, int squarings, double margin, Progress progress) {
        List<Matrix> sums = terms;
        Optional<Matrix> power = Optional.of(firstPower);
        int costlyDoublings = 0;
        for (int doublings = squarings; doublings < MOST_DOUBLINGS && power.isPresent(); doublings++) {
            progress.report(TASK, Double.NaN);
            double size = power.get().norm();
            double allowed = Math.exp(Math.scalb(Math.log1p(-margin), doublings));
            OptionalInt lastTerms = size < SMALL && size <= allowed
                    ? OptionalInt.of(LAST_TERMS)
                    : termsIfThin(sums, power.get(), allowed, progress);
            if (lastTerms.isPresent()) {
                return Optional.of(extend(sums, power.get(), lastTerms.getAsInt()))
                        .filter(Doubling::isInRange);
            }
            if (allowed < 1e-30 || !isInRange(sums)) {
                break;
            }
            // The rank is looked at ever more rarely: at the first, second, fourth ... doubling that is costly.
            int order = power.get().rows();
            if (doublings > squarings && isCostly(sums, order) && Integer.bitCount(++costlyDoublings) == 1) {
                Optional<Skeleton> thin = Skeleton.of(power.get(), 2 * order / 3);
                if (thin.isPresent()) {
                    return sumOnCore(sums, thin.get(), doublings, margin, progress);
                }
            }
            sums = extend(sums, power.get(), 1);
            power = Monodromy.square(power.get());
        }
        return Optional.empty();
    }

    /** Returns how many more terms finish the sums, if those have so few rows that they cost less than squarings. */
    private static OptionalInt termsIfThin(List<Matrix> sums, Matrix power, double allowed, Progress progress) {
        int rows = Math.max(sums.get(0).rows(), sums.get(1).rows());
        int most = rows < LEAST_ROWS_TO_STEP ? 0 : 2 * power.rows() / (3 * rows);
        boolean provesMargin = Math.pow(allowed, most) > SMALL;
        return most > 2 * LAST_TERMS && provesMargin
                ? Monodromy.stepsToVanish(power, most, progress)
                : OptionalInt.empty();
    }

    private static boolean isCostly(List<Matrix> sums, int order) {
        return order >= LEAST_ORDER_TO_THIN && sums.get(0).rows() + sums.get(1).rows() >= order;
    }

    /** With {@code F = U W}, the powers are {@code U (W U)^j W}, so all further terms are a sum of the core's order. */
    private static Optional<List<Matrix>> sumOnCore(
            List<Matrix> sums, Skeleton power, int squarings, double margin, Progress progress) {
        List<Matrix> inward = List.of(power.weights(), power.columns());
        List<Matrix> outward = List.of(power.columns(), power.weights());
        List<Matrix> terms = Parallel.map(2, side -> Side.values()[side].advance(sums.get(side), inward.get(side)));
        return sum(terms, power.weights().times(power.columns()), squarings, margin, progress)
                .map(tails -> Parallel.map(
                        2,
                        side -> Factors.compress(
                                sums.get(side).above(Side.values()[side].advance(tails.get(side), outward.get(side))))))
                .filter(Doubling::isInRange);
    }

    private static boolean isInRange(List<Matrix> sums) {
        return sums.stream().allMatch(sum -> sum.norm() < 1e150);
    }

    /** Adds that many more terms {@code Z F'^j} to each factor. */
    private static List<Matrix> extend(List<Matrix> sums, Matrix power, int terms) {
        return Parallel.map(2, side -> {
            var stack = new ArrayList<>(List.of(sums.get(side)));
            Matrix term = sums.get(side);
            for (int j = 0; j < terms; j++) {
                term = Side.values()[side].advance(term, power);
                stack.add(Factors.withoutNegligibleRows(term, sums.get(side)));
                term = stack.get(j + 1);
            }
            return Factors.compress(Matrix.above(stack));
        });
    }

    /** The two Gramians: the same sums, forwards and backwards in time. */
    private enum Side {
        REACHABILITY,
        OBSERVABILITY;

        Matrix advance(Matrix factor, Matrix power) {
            return this == REACHABILITY ? factor.timesTranspose(power) : factor.times(power);
        }

        /** Takes a factor over the step that is that many into this side's pass through the period. */
        Matrix pass(Matrix factor, List<Step> steps, int done) {
            return this == REACHABILITY
                    ? Factors.forward(factor, steps.get(done))
                    : Factors.backward(factor, steps.get(steps.size() - 1 - done));
        }

        Matrix onePeriod(List<Step> steps, Progress progress) {
            Matrix factor = Matrix.zeros(0, steps.get(0).order());
            for (int done = 0; done < steps.size(); done++) {
                progress.checkCancelled();
                factor = pass(factor, steps, done);
            }
            return factor;
        }

        /** Returns the factor of every step from that of step 0. */
        List<Matrix> carry(Matrix first, List<Step> steps, Progress progress) {
            var factors = new ArrayList<>(List.of(first));
            for (int done = 0; done + 1 < steps.size(); done++) {
                progress.report(TASK, (double) done / steps.size());
                factors.add(pass(factors.get(done), steps, done));
            }
            if (this == OBSERVABILITY) {
                Collections.reverse(factors.subList(1, factors.size()));
            }
            return factors;
        }
    }
}
