package org.perimor.core.bound;

import java.util.List;

/**
 * One part of a time-varying model's error bound.
 *
 * @param steps the steps whose truncation it pays for, counted from 0
 * @param row which truncated state it starts at, with 0 for the largest truncated value of each step
 * @param value what it adds to the bound
 */
public record BoundTerm(Kind kind, List<Integer> steps, int row, double value) {
    /** The theorem behind a term. */
    public enum Kind {
        /** Farhood and Dullerud's group of steps, which covers its row and all below. */
        GROUP,
        /** Sandberg and Rantzer's interval, which covers its row alone. */
        INTERVAL,
        /** The periodic part. */
        TAIL
    }

    /** Copies the steps. */
    public BoundTerm {
        steps = List.copyOf(steps);
    }
}
