package org.perimor.core.bound;

import java.util.List;

/**
 * What the truncated values say about the induced norm of the error, before it is measured.
 *
 * @param lower no model of these orders has a smaller error
 * @param upper this method's error is no larger
 * @param isEstimate true if the values came from approximate Gramians, so that neither figure is proven
 * @param source the result that gave {@code upper}, in a few words
 * @param terms the parts that {@code upper} is the sum of, if it is made of groups or intervals of steps
 */
public record Bounds(double lower, double upper, boolean isEstimate, String source, List<BoundTerm> terms) {
    /** Copies the terms. */
    public Bounds {
        terms = List.copyOf(terms);
    }

    /** Returns these bounds with a margin, for rounding or for a correction, added to the upper one. */
    public Bounds widened(double margin) {
        return new Bounds(lower, upper + margin, isEstimate, source, terms);
    }
}
