package org.perimor.core.analysis.internal.parts;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.UnaryOperator;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.internal.Realization;

/**
 * Units in which two states act on each other equally hard. They grow geometrically along a flow, as in convection, so
 * they suit eigenvalues alone: these are then well conditioned, while the response is not.
 *
 * <p>Method: the units follow a spanning tree of the couplings that run both ways, and are kept if {@code A} shrinks.
 */
final class Symmetrisation {
    private Symmetrisation() {}

    /** Returns a periodic system with the same modes. Its {@code B} and {@code C} no longer fit its states. */
    static Realization of(Realization system) {
        int order = system.maxOrder();
        if (Arrays.stream(system.orders()).anyMatch(own -> own != order)) {
            return system;
        }
        Matrix flows = system.steps().stream()
                .map(step -> step.a().map(Math::abs))
                .reduce(Matrix::plus)
                .orElseThrow();
        double[] logarithms = logarithms(flows);
        int[] exponents = Arrays.stream(logarithms)
                .mapToInt(value -> (int) Math.round(value / Math.log(2)))
                .toArray();
        UnaryOperator<Matrix> scale =
                a -> Matrix.of(order, order, (i, j) -> Math.scalb(a.get(i, j), exponents[j] - exponents[i]));
        return scale.apply(flows).norm() < flows.norm()
                ? system.map((k, step) -> step.withA(scale.apply(step.a())))
                : system;
    }

    private static double[] logarithms(Matrix flows) {
        var logarithms = new double[flows.rows()];
        var reached = new BitSet();
        var waiting = new ArrayDeque<Integer>();
        while (reached.cardinality() < logarithms.length) {
            int from = waiting.isEmpty() ? reached.nextClearBit(0) : waiting.pop();
            reached.set(from);
            for (int to = reached.nextClearBit(0); to < logarithms.length; to = reached.nextClearBit(to + 1)) {
                if (flows.get(from, to) > 0 && flows.get(to, from) > 0) {
                    logarithms[to] =
                            logarithms[from] + (Math.log(flows.get(to, from)) - Math.log(flows.get(from, to))) / 2;
                    reached.set(to);
                    waiting.add(to);
                }
            }
        }
        return logarithms;
    }
}
