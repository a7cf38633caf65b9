package org.perimor.core.gramian.internal.lowrank;

import java.util.OptionalInt;

/**
 * How low-rank factors are to be found.
 *
 * @param tolerance the accuracy of a factor, relative to its norm
 * @param acceptable the tolerance that takes its place once the work is costly
 * @param rank the most columns that a factor keeps
 * @param iterations after how many to go on with what has been reached
 */
public record Settings(Solver solver, double tolerance, double acceptable, int rank, OptionalInt iterations) {
    public static final double LEAST_TOLERANCE = 1e-15;
    public static final Settings DEFAULT =
            new Settings(Solver.AUTO, 1e-10, 1e-7, Integer.MAX_VALUE, OptionalInt.empty());

    /** Rows times columns squared. The work grows with about the fourth power of the digits, so they are dear here. */
    private static final double COSTLY = 1e9;

    public Settings withSolver(Solver other) {
        return new Settings(other, tolerance, acceptable, rank, iterations);
    }

    /** Returns these settings with a tolerance that never gives way. */
    public Settings withTolerance(double other) {
        return new Settings(solver, other, other, rank, iterations);
    }

    /** Returns the settings for a basis or a factor of that shape. */
    public Settings at(int rows, int columns) {
        return (double) rows * columns * columns > COSTLY ? withTolerance(acceptable) : this;
    }

    /** Returns whether the user asked to stop after this many iterations. */
    boolean stopsAfter(int done) {
        return iterations.isPresent() && done >= iterations.getAsInt();
    }
}
