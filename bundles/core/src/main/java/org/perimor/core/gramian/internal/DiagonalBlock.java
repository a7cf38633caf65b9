package org.perimor.core.gramian.internal;

import java.util.List;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.linalg.internal.Failures;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Qr;

/**
 * Solves {@code [U_{k+1} A_k; C_k] = Q_k [U_k; 0]} round a period, for orthogonal {@code Q_k} and one or two states.
 *
 * <p>One period maps the Gramian {@code X} to {@code F' X F + G' G}, whose fixed point has a factor in closed form. The
 * recursion from there gives the {@code Q_k}. No {@code U_k} is inverted, so a mode may be unobservable.
 */
final class DiagonalBlock {
    private final Matrix[] factors;
    private final Matrix[] rotations;

    DiagonalBlock(List<Matrix> a, List<Matrix> c) {
        int size = a.get(0).rows();
        factors = new Matrix[a.size()];
        rotations = new Matrix[a.size()];
        Matrix start = fixedPoint(a, c);
        Matrix factor = start;
        for (int k = a.size() - 1; k >= 0; k--) {
            Qr qr = Qr.full(factor.times(a.get(k)).above(c.get(k)));
            factor = qr.r().rowRange(0, size);
            factors[k] = factor;
            rotations[k] = qr.q();
        }
        // A Gramian fixes its factor only up to an orthogonal matrix, and the period must close on the same one.
        rotations[0].columnRange(0, size).times(alignment(factor, start)).copyInto(rotations[0], 0, 0);
        factors[0] = start;
    }

    /** Returns {@code U_k}. */
    Matrix factor(int k) {
        return factors[k];
    }

    /** Returns {@code Q_k}. */
    Matrix rotation(int k) {
        return rotations[k];
    }

    static RefusalException notStable() {
        return new RefusalException(
                Kind.MODEL,
                "The model has a multiplier on or outside the unit circle, to rounding, and so no Gramians. A larger"
                        + " stability margin sets such modes aside.");
    }

    /** For two states, Cayley and Hamilton's theorem sums the series of {@code (G F^j)' G F^j} to two squares. */
    private static Matrix fixedPoint(List<Matrix> a, List<Matrix> c) {
        int size = a.get(0).rows();
        Matrix f = Matrix.identity(size);
        Matrix g = Matrix.zeros(size, size);
        for (int k = a.size() - 1; k >= 0; k--) {
            f = f.times(a.get(k));
            g = Qr.triangle(g.times(a.get(k)).above(c.get(k)));
        }
        Failures.requireFinite(f);
        if (size == 1) {
            return g.scaled(inverseRoot((1 - f.get(0, 0)) * (1 + f.get(0, 0))));
        }
        return Qr.triangle(half(f, g, -1).above(half(f, g, 1)));
    }

    private static Matrix half(Matrix f, Matrix g, double shift) {
        Matrix shifted = f.plusIdentity(shift);
        return g.times(adjugate(shifted)).scaled(inverseRoot(2 * (1 - determinant(f)) * determinant(shifted)));
    }

    private static double inverseRoot(double value) {
        if (!(value > 0)) {
            throw notStable();
        }
        return 1 / Math.sqrt(value);
    }

    /** Returns the orthogonal {@code W} with {@code reached = W start}, for triangular factors of one Gramian. */
    private static Matrix alignment(Matrix reached, Matrix start) {
        double sign = diagonalSign(reached) * diagonalSign(start);
        if (start.rows() == 1) {
            return Matrix.diagonal(sign);
        }
        Matrix reflection = Matrix.diagonal(1, sign);
        double unit = 1 / Math.max(start.maxAbs(), Double.MIN_NORMAL);
        Matrix overlap =
                reached.scaled(unit).timesTranspose(reflection.times(start).scaled(unit));
        double angle = Math.atan2(overlap.get(1, 0) - overlap.get(0, 1), overlap.trace());
        double cosine = Math.cos(angle);
        double sine = Math.sin(angle);
        return Matrix.ofRows(new double[] {cosine, -sine}, new double[] {sine, cosine})
                .times(reflection);
    }

    private static double diagonalSign(Matrix triangle) {
        double sign = 1;
        for (int i = 0; i < triangle.rows(); i++) {
            sign *= Math.copySign(1, triangle.get(i, i));
        }
        return sign;
    }

    private static double determinant(Matrix a) {
        return a.get(0, 0) * a.get(1, 1) - a.get(0, 1) * a.get(1, 0);
    }

    private static Matrix adjugate(Matrix a) {
        return a.scaled(-1).plusIdentity(a.trace());
    }
}
