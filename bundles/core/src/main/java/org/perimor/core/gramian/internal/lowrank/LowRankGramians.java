package org.perimor.core.gramian.internal.lowrank;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.gramian.internal.Balancing;
import org.perimor.core.gramian.internal.GramianFactors;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;

/**
 * The low-rank factors of both Gramians at every step, balanced. This chooses the solver and the accuracy; a solver
 * gives the factor at the start of the period, and the recursion carries it through the steps.
 *
 * @param solver the one that was used
 * @param convergence named series with a number for each iteration
 * @param residual the larger of the two that the solver ended with
 * @param uncertainty about how far a Hankel singular value may be off
 */
public record LowRankGramians(
        Balancing balancing,
        Solver solver,
        Map<String, double[]> convergence,
        double residual,
        Accuracy accuracy,
        double uncertainty) {
    /** Up to this many periods, the recursion is no slower than building a Krylov space. */
    private static final int FEW_PERIODS = 6;

    /** Closer to 1 than this, sparse factorisations are cheaper than the products that a Krylov space needs. */
    private static final double BARELY_DAMPED = 1e-3;

    /** The Hankel singular values may lose this factor in accuracy before the tolerance is tightened. */
    private static final double TOLERATED_LOSS = 100;

    /** The states of all steps that the recursion would run through, above which it is not chosen. */
    private static final double MOST_STATE_STEPS = 2e8;

    private static final double DOUBTFUL = 1e-3;

    /**
     * Computes the factors.
     *
     * @param radius an estimate of the largest modulus of a multiplier, in discrete time
     */
    public static LowRankGramians of(SparseSystem system, double radius, SolverSettings settings, Work work) {
        LowRankGramians gramians = solve(system, radius, settings, work);
        double largest = gramians.largest();
        double product = product(gramians.balancing.factors());
        if (settings.withSolver(Solver.AUTO).equals(SolverSettings.DEFAULT) && product > TOLERATED_LOSS * largest) {
            double reached = gramians.uncertainty / product;
            double tighter = Math.max(SolverSettings.LEAST_TOLERANCE, 10 * reached * largest / product);
            gramians = gramians.refined(system, settings.withTolerance(tighter), work);
        }
        gramians.warnIfDoubtful(work);
        return gramians;
    }

    /** Returns whether a time-invariant model is better served by sparse solves than by products. */
    public static boolean needsSolves(SparseSystem system, double radius) {
        return system.isContinuous() || (system.isTimeInvariant() && radius > 1 - BARELY_DAMPED);
    }

    /** Returns the refusal of an unstable model, for a reason that goes on from "The model is unstable:". */
    public static RefusalException unstable(String reason) {
        return new RefusalException(
                Kind.MODEL,
                "The model is unstable, or on the edge: %s. Low-rank Gramians need a stable model.",
                reason);
    }

    private static LowRankGramians solve(SparseSystem system, double radius, SolverSettings settings, Work work) {
        double periods = radius < 1 ? Math.log(settings.tolerance()) / Math.log(radius) : Double.POSITIVE_INFINITY;
        if (settings.solver() != Solver.AUTO) {
            requireSuitable(system, periods, settings);
            return new GramianPair(system, settings, work).solve();
        }
        if (needsSolves(system, radius)) {
            return new GramianPair(system, settings.withSolver(Solver.RATIONAL), work).solve();
        }
        if (system.model().period() == 0 || periods <= FEW_PERIODS) {
            return new GramianPair(system, settings.withSolver(Solver.RECURSION), work).solve();
        }
        try {
            return new GramianPair(system, settings.withSolver(Solver.KRYLOV), work).solve();
        } catch (RefusalException e) {
            Solver next = afterKrylov(system, periods)
                    .filter(solver -> e.kind() == Kind.NUMERICAL)
                    .orElseThrow(() -> e);
            return new GramianPair(system, settings.withSolver(next), work).solve();
        }
    }

    /** Returns a solver that may succeed, in a bearable time, where a Krylov basis has grown too large. */
    private static Optional<Solver> afterKrylov(SparseSystem system, double periods) {
        double states = Arrays.stream(system.model().orders()).asDoubleStream().sum();
        if (system.isTimeInvariant()) {
            return Optional.of(Solver.RATIONAL);
        }
        boolean isBearable = periods <= Recursion.MOST_PERIODS && periods * states <= MOST_STATE_STEPS;
        return isBearable ? Optional.of(Solver.RECURSION) : Optional.empty();
    }

    private static void requireSuitable(SparseSystem system, double periods, SolverSettings settings) {
        if (settings.solver() == Solver.RATIONAL && !system.isTimeInvariant()) {
            throw new RefusalException(
                    Kind.ARGUMENT, "--solver rational takes only a time-invariant model. Use krylov or recursion.");
        }
        if (settings.solver() != Solver.RATIONAL && system.isContinuous()) {
            throw new RefusalException(
                    Kind.ARGUMENT,
                    "In continuous time only --solver rational works. Use that, or discretize the model first.");
        }
        if (settings.solver() == Solver.RECURSION
                && settings.iterations().isEmpty()
                && periods > Recursion.MOST_PERIODS) {
            throw new RefusalException(
                    Kind.NUMERICAL,
                    "The recursion would not converge within %d periods: this model is so lightly damped that it needs"
                            + " %s. Use --solver krylov, or accept what --iterations reaches.",
                    Recursion.MOST_PERIODS,
                    Double.isFinite(periods) ? String.format(Locale.ROOT, "about %.0f", periods) : "far more");
        }
    }

    /** Solves again more accurately. If that is out of reach these factors stand, with their uncertainty. */
    private LowRankGramians refined(SparseSystem system, SolverSettings tighter, Work work) {
        try {
            return new GramianPair(system, tighter.withSolver(solver), work).solve();
        } catch (RefusalException e) {
            if (e.kind() == Kind.MODEL) {
                throw e;
            }
            return this;
        }
    }

    private void warnIfDoubtful(Work work) {
        double largest = largest();
        if (uncertainty > DOUBTFUL * largest) {
            work.warn(
                    "The Hankel singular values may be off by %.2g, and the largest is %.2g. Raise --rank or lower"
                            + " --tolerance, if you gave one; otherwise the outputs barely see what the inputs reach.",
                    uncertainty, largest);
        }
    }

    /** Returns the largest {@code |S_k| |R_k|}, which the errors of the factors are relative to. */
    static double product(GramianFactors factors) {
        return IntStream.range(0, factors.reachability().size())
                .mapToDouble(k -> factors.reachability().get(k).norm()
                        * factors.observability().get(k).norm())
                .max()
                .orElse(0);
    }

    /** Returns the largest Hankel singular value of any step. */
    public double largest() {
        return balancing.values().stream().flatMapToDouble(Arrays::stream).max().orElse(0);
    }

    /** Returns the most rows of any factor. */
    public int rank() {
        return Stream.concat(balancing.factors().reachability().stream(), balancing.factors().observability().stream())
                .mapToInt(Matrix::rows)
                .max()
                .orElse(0);
    }
}
