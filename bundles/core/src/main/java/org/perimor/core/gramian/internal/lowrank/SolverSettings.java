package org.perimor.core.gramian.internal.lowrank;

import java.util.Locale;
import java.util.OptionalInt;
import org.perimor.core.Option;
import org.perimor.core.Options;

/**
 * How low-rank factors are to be found.
 *
 * @param tolerance the accuracy of a factor, relative to its norm
 * @param acceptable the tolerance that takes its place once the work is costly
 * @param rank the most columns that a factor keeps
 * @param iterations after how many to go on with what has been reached
 */
public record SolverSettings(Solver solver, double tolerance, double acceptable, int rank, OptionalInt iterations) {
    public static final Option<String> SOLVER = Option.choice(
                    "solver",
                    "How to find the Gramians: recursion suits a finite horizon or strong damping, krylov a lightly"
                            + " damped periodic model, and rational a time-invariant one.",
                    "auto",
                    "recursion",
                    "krylov",
                    "rational")
            .labelled("Solver", "", Option.Group.ADVANCED)
            .onlyFor(model -> model.period() > 0, "a model whose steps repeat");

    public static final Option<Integer> RANK = Option.integer(
                    "rank", "The most columns of a Gramian factor. By default the tolerance decides.")
            .requiring(rank -> rank >= 1, "a whole number from 1")
            .labelled("Largest rank", "", Option.Group.ADVANCED);

    public static final Option<Double> TOLERANCE = Option.number(
                    "tolerance",
                    "The accuracy of a Gramian factor, relative to its norm: by default 1e-10, or 1e-7 where that"
                            + " is costly.")
            .requiring(value -> value >= SolverSettings.LEAST_TOLERANCE && value <= 0.1, "a number from 1e-15 to 0.1")
            .labelled("Tolerance", "", Option.Group.ADVANCED);

    public static final Option<Integer> ITERATIONS = Option.integer(
                    "iterations", "Stop the solver after this many iterations, and reduce with what it has reached.")
            .requiring(count -> count >= 1, "a whole number from 1")
            .labelled("Most iterations", "", Option.Group.ADVANCED)
            .onlyFor(model -> model.period() > 0, "a model whose steps repeat");

    public static final double LEAST_TOLERANCE = 1e-15;
    public static final SolverSettings DEFAULT =
            new SolverSettings(Solver.AUTO, 1e-10, 1e-7, Integer.MAX_VALUE, OptionalInt.empty());

    /** Rows times columns squared. The work grows with about the fourth power of the digits, so they are dear here. */
    private static final double COSTLY = 1e9;

    /** Returns the settings that the user gave. */
    public static SolverSettings of(Options options) {
        var settings = new SolverSettings(
                Solver.valueOf(options.get(SOLVER).toUpperCase(Locale.ROOT)),
                DEFAULT.tolerance(),
                DEFAULT.acceptable(),
                options.find(RANK).orElse(DEFAULT.rank()),
                options.find(ITERATIONS).map(OptionalInt::of).orElse(OptionalInt.empty()));
        return options.find(TOLERANCE).map(settings::withTolerance).orElse(settings);
    }

    public SolverSettings withSolver(Solver other) {
        return new SolverSettings(other, tolerance, acceptable, rank, iterations);
    }

    /** Returns these settings with a tolerance that never gives way. */
    SolverSettings withTolerance(double other) {
        return new SolverSettings(solver, other, other, rank, iterations);
    }

    /** Returns the settings for a basis or a factor of that shape. */
    public SolverSettings at(int rows, int columns) {
        return (double) rows * columns * columns > COSTLY ? withTolerance(acceptable) : this;
    }

    /** Returns whether the user asked to stop after this many iterations. */
    boolean stopsAfter(int done) {
        return iterations.isPresent() && done >= iterations.getAsInt();
    }
}
