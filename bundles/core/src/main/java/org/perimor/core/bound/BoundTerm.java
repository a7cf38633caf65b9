package org.perimor.core.bound;

import java.util.List;

/**
 * One part of a time-varying model's error bound.
 *
 * @param steps the steps whose truncation it pays for, counted from 0
 * @param row the first truncated state that it covers, with 0 for the first state that any step truncates
 * @param value what it adds to the bound
 */
public record BoundTerm(Kind kind, List<Integer> steps, int row, double value) {
    /** The theorem behind a term. Later releases may add kinds. */
    public enum Kind {
        /** Farhood and Dullerud's group of steps, which covers its row and all below. */
        GROUP,
        /**
         * Sandberg and Rantzer's interval, which covers its row alone. One that ends on the first periodic step runs
         * on for ever, and adds only what {@link #TAIL} has not paid for.
         */
        INTERVAL,
        /** The periodic part. */
        TAIL,
        /**
         * One group that covers all that the intervals leave. It costs the root of the sum of squares of each step's
         * largest such value.
         */
        SQUARES
    }

    /** Copies the steps. */
    public BoundTerm {
        steps = List.copyOf(steps);
    }
}
