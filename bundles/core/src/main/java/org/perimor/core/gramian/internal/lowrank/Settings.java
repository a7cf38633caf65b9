package org.perimor.core.gramian.internal.lowrank;

import java.util.Arrays;
import java.util.OptionalInt;

/**
 * How low-rank factors are to be found.
 *
 * @param tolerance the accuracy of a factor, relative to its norm
 * @param rank the most columns that a factor keeps
 * @param iterations after how many to go on with what has been reached; without it, no convergence is a refusal
 */
public record Settings(Solver solver, double tolerance, int rank, OptionalInt iterations) {
    public static final double LEAST_TOLERANCE = 1e-15;

    /** Above this order, two more digits cost more than anyone would wait for. */
    private static final int LARGE_ORDER = 5000;

    /** Returns the settings that hold when none are given. */
    public static Settings of(SparseSystem system) {
        boolean isLarge = Arrays.stream(system.model().orders()).anyMatch(order -> order > LARGE_ORDER);
        return new Settings(Solver.AUTO, isLarge ? 1e-8 : 1e-10, Integer.MAX_VALUE, OptionalInt.empty());
    }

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
