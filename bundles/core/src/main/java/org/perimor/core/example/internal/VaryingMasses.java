package org.perimor.core.example.internal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.internal.Step;

/**
 * The mechanical system {@code M(t) q'' + D q' + K q = F u, y = H q}, whose diagonal {@code M} changes linearly in
 * time. Its state is {@code (q, q')}.
 *
 * <p>With a linear {@code M}, each Taylor coefficient of the motion follows from the one before. The series is summed
 * to rounding over parts of the step in which the fastest mode turns by at most two radians.
 */
record VaryingMasses(Matrix stiffness, Matrix damping, Matrix forces, Matrix positions) {
    private static final int TERMS = 26;
    private static final double RADIANS_PER_PART = 2;

    /** Returns the step with held inputs, over which the masses go from {@code first} to {@code last}. */
    Step sampled(double[] first, double[] last, double seconds) {
        int order = 2 * first.length;
        int parts = (int) Math.ceil(seconds * fastestRate(first, last) / RADIANS_PER_PART);
        Matrix flow = flow().scaled(seconds / parts);
        Matrix motion = Matrix.identity(flow.rows());
        double[] change = padded(0, i -> (last[i] - first[i]) / parts);
        for (int part = 0; part < parts; part++) {
            double share = (double) part / parts;
            motion = advance(motion, flow, padded(1, i -> 1 / (first[i] + share * (last[i] - first[i]))), change);
        }
        return new Step(
                motion.block(0, order, 0, order),
                motion.block(0, order, order, motion.columns()),
                positions.beside(Matrix.zeros(positions.rows(), first.length)),
                Matrix.zeros(positions.rows(), forces.columns()));
    }

    /** Solves {@code (M + s change) dz/ds = flow z} from {@code s = 0} to 1. */
    private static Matrix advance(Matrix start, Matrix flow, double[] inverseMasses, double[] change) {
        Matrix sum = start;
        Matrix term = start;
        for (int power = 0; power < TERMS; power++) {
            term = flow.times(term)
                    .plus(-power, term.scaledRows(change))
                    .scaledRows(inverseMasses)
                    .scaled(1.0 / (power + 1));
            sum = sum.plus(term);
        }
        return sum;
    }

    /** Returns the matrix that takes {@code (q, q', u)} to {@code (q', M q'', 0)}. */
    private Matrix flow() {
        int count = stiffness.rows();
        Matrix flow = Matrix.zeros(2 * count + forces.columns(), 2 * count + forces.columns());
        Matrix.identity(count).copyInto(flow, 0, count);
        stiffness.beside(damping).scaled(-1).beside(forces).copyInto(flow, count, 0);
        return flow;
    }

    /** Returns a value for each row of the flow: the given ones for the accelerations, and one for all others. */
    private double[] padded(double others, IntToDoubleFunction ofMass) {
        int count = stiffness.rows();
        return IntStream.range(0, 2 * count + forces.columns())
                .mapToDouble(row -> row >= count && row < 2 * count ? ofMass.applyAsDouble(row - count) : others)
                .toArray();
    }

    private double fastestRate(double[] first, double[] last) {
        double lightest = DoubleStream.concat(Arrays.stream(first), Arrays.stream(last))
                .min()
                .orElseThrow();
        return Math.sqrt(stiffness.norm() / lightest) + damping.norm() / lightest;
    }
}
