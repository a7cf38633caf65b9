package org.perimor.core.transform.internal.sampling;

import java.util.Arrays;
import org.perimor.core.Progress;
import org.perimor.core.linalg.internal.Lu;
import org.perimor.core.linalg.internal.Matrix;

/**
 * The exact solution {@code x(t) = e^{At} x(0) + int_0^t e^{As} ds B u} of {@code x' = A x + B u} for a constant input.
 *
 * <p>Method: scaling and squaring with the Pade approximant of degree 7 (Higham, 2005). Diagonal entries near 1 are
 * carried as their distance from 1, so slow modes keep their digits however many squarings the fast ones need.
 * Cost: about {@code 2 n^3 (6 + log2 |At|)}.
 */
public record Flow(Matrix transition, Matrix input) {
    /** Up to this 1-norm the approximant is exact to rounding. */
    private static final double REACH = 0.95;

    private static final double[] PADE = {17297280, 8648640, 1995840, 277200, 25200, 1512, 56, 1};

    public static Flow of(Matrix a, Matrix b, double seconds, Progress progress) {
        if (a.isEmpty()) {
            return new Flow(a, b);
        }
        int squarings = squarings(a, seconds);
        double shortTime = Math.scalb(seconds, -squarings);
        Matrix x = a.scaled(shortTime);
        Matrix mean = meanOfExponential(x);
        var flow = new Shifted(x.times(mean), mean.times(b.scaled(shortTime)));
        for (int i = 0; i < squarings; i++) {
            progress.checkCancelled();
            flow.doubleTime();
        }
        return flow.result();
    }

    /** Returns the flow of this time and then a later one. */
    Flow then(Flow later) {
        return new Flow(
                later.transition.times(transition),
                later.transition.times(input).plus(later.input));
    }

    private static int squarings(Matrix a, double seconds) {
        double largest = a.maxAbs();
        double columnSum = 0;
        for (int j = 0; j < a.columns() && largest > 0; j++) {
            double sum = 0;
            for (int i = 0; i < a.rows(); i++) {
                sum += Math.abs(a.get(i, j)) / largest;
            }
            columnSum = Math.max(columnSum, sum);
        }
        double excess = Math.log(largest) + Math.log(columnSum / REACH) + Math.log(seconds);
        return excess > 0 && Double.isFinite(excess) ? (int) Math.ceil(excess / Math.log(2)) : 0;
    }

    /** Returns {@code (e^X - I) / X}, which is {@code 2 W / (V - X W)} where {@code V + X W} is Pade's numerator. */
    private static Matrix meanOfExponential(Matrix x) {
        Matrix second = x.times(x);
        Matrix fourth = second.times(second);
        Matrix sixth = fourth.times(second);
        Matrix even = sixth.scaled(PADE[6])
                .plus(PADE[4], fourth)
                .plus(PADE[2], second)
                .plusIdentity(PADE[0]);
        Matrix odd = sixth.scaled(PADE[7])
                .plus(PADE[5], fourth)
                .plus(PADE[3], second)
                .plusIdentity(PADE[1]);
        return Lu.of(even.minus(x.times(odd))).solve(odd.scaled(2));
    }

    /** A flow whose transition is {@code S + F}, with a diagonal {@code S} of ones and zeros, so {@code S S = S}. */
    private static final class Shifted {
        private final double[] shift;
        private Matrix rest;
        private Matrix input;

        Shifted(Matrix transitionMinusIdentity, Matrix input) {
            this.rest = transitionMinusIdentity;
            this.input = input;
            shift = new double[rest.rows()];
            Arrays.fill(shift, 1);
        }

        void doubleTime() {
            unshiftDecayed();
            input = rest.times(input).plus(input).plus(input.scaledRows(shift));
            rest = rest.times(rest).plus(rest.scaledRows(shift).plus(rest.scaledColumns(shift)));
        }

        /** An entry that has decayed is known better by itself than by its distance from 1. */
        private void unshiftDecayed() {
            var moved = new double[shift.length];
            for (int i = 0; i < shift.length; i++) {
                if (shift[i] == 1 && rest.get(i, i) < -0.5) {
                    moved[i] = 1;
                    shift[i] = 0;
                }
            }
            rest = rest.plus(Matrix.diagonal(moved));
        }

        Flow result() {
            return new Flow(rest.plus(Matrix.diagonal(shift)), input);
        }
    }
}
