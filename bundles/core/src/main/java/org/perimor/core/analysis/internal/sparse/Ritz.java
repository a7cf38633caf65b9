package org.perimor.core.analysis.internal.sparse;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.perimor.core.Progress;
import org.perimor.core.gramian.internal.lowrank.KrylovSpace;
import org.perimor.core.linalg.internal.Eigenvalues;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Resolvent;

/**
 * An approximate eigenvalue of an operator. It is exact for one that differs by the residual, in norm.
 *
 * <p>Method: Arnoldi's, for as many steps as a fixed amount of arithmetic pays for.
 */
record Ritz(double real, double imaginary, double residual) {
    /** The multiplications that a run may take, for the operator and for the orthogonalisation each. */
    static final double BUDGET = 1.5e9;

    /** A space of up to this order is searched whole, which gives every eigenvalue that the start reaches. */
    static final int SMALL_ORDER = 400;

    private static final int LEAST_STEPS = 10;
    private static final int STEPS_IF_LARGE = 150;
    private static final int LISTED = 12;

    /**
     * Returns the values of the largest moduli, largest first, and all of them if they are exact.
     *
     * @param cost the multiplications that the operator takes
     */
    static List<Ritz> of(UnaryOperator<Matrix> operator, Matrix start, double cost, Progress progress) {
        int order = start.rows();
        double wanted = order <= SMALL_ORDER ? order : Math.min(STEPS_IF_LARGE, Math.sqrt(BUDGET / (2.0 * order)));
        int steps = (int) Math.max(LEAST_STEPS, Math.min(wanted, BUDGET / cost));
        var space = new KrylovSpace(operator, start);
        while (space.size() < steps && !space.isInvariant()) {
            progress.report("Dominant modes", (double) space.size() / steps);
            space.step();
        }
        Matrix h = space.projected();
        Eigenvalues values = Eigenvalues.of(h);
        return IntStream.range(0, values.count())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -values.modulus(i)))
                .limit(space.isInvariant() ? order : LISTED)
                .map(i -> measured(values.real()[i], values.imaginary()[i], h, space.leak()))
                .toList();
    }

    /** Returns a vector that has a share of every mode. */
    static Matrix randomVector(int order) {
        return Matrix.wrap(order, 1, new Random(order).doubles(order, -0.5, 1).toArray());
    }

    /** Finds the eigenvector of the Hessenberg matrix by inverse iteration, just beside the value. */
    private static Ritz measured(double real, double imaginary, Matrix h, Matrix leak) {
        if (leak.rows() == 0) {
            return new Ritz(real, imaginary, 0);
        }
        var resolvent = new Resolvent(h, real + 4 * Matrix.EPSILON * h.maxAbs(), imaginary);
        Matrix vector = resolvent.solve(randomVector(h.rows()).beside(Matrix.zeros(h.rows(), 1)));
        double residual = leak.times(vector).norm() / vector.norm();
        return new Ritz(real, imaginary, Double.isNaN(residual) ? leak.norm() : residual);
    }

    double modulus() {
        return Math.hypot(real, imaginary);
    }

    double relativeResidual() {
        return residual == 0 ? 0 : residual / modulus();
    }
}
