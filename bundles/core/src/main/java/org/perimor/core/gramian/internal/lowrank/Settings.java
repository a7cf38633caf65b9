package org.perimor.core.gramian.internal.lowrank;

import java.util.OptionalInt;

/**
 * How low-rank factors are to be found.
 *
 * @param tolerance the accuracy of a factor, relative to its norm
 * @param rank the most columns that a factor keeps
 * @param iterations after how many to go on with what has been reached; without it, no convergence is a refusal
 */
public record Settings(Solver solver, double tolerance, int rank, OptionalInt iterations) {
    public static final double DEFAULT_TOLERANCE = 1e-10;
    public static final double LEAST_TOLERANCE = 1e-15;
    public static final Settings DEFAULT =
            new Settings(Solver.AUTO, DEFAULT_TOLERANCE, Integer.MAX_VALUE, OptionalInt.empty());

    Settings withSolver(Solver other) {
        return new Settings(other, tolerance, rank, iterations);
    }

    Settings withTolerance(double other) {
        return new Settings(solver, other, rank, iterations);
    }

    /** Returns whether the user asked to stop after this many iterations. */
    boolean stopsAfter(int done) {
        return iterations.isPresent() && done >= iterations.getAsInt();
    }
}
