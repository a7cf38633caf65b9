package org.perimor.core.analysis.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Svd;
import org.perimor.core.linalg.internal.Vectors;

/** The largest singular value of an operator on complex vectors, by Lanczos' method on {@code G* G}, from below. */
public final class Lanczos {
    private static final double SETTLED = 1e-10;

    private Lanczos() {}

    /**
     * Returns the estimate after at most that many steps.
     *
     * @param apply {@code G}, on a matrix whose two columns are the real and the imaginary part
     * @param adjoint {@code G*}, likewise
     */
    public static double norm(UnaryOperator<Matrix> apply, UnaryOperator<Matrix> adjoint, int inputs, int mostSteps) {
        var random = new SplittableRandom(inputs);
        Matrix next = Matrix.of(inputs, 2, (i, j) -> random.nextDouble(-1, 1));
        var basis = new ArrayList<Matrix>();
        var images = new ArrayList<Matrix>();
        int steps = Math.min(mostSteps, inputs);
        Matrix gram = Matrix.zeros(steps, steps);
        double scale = 0;
        double estimate = 0;
        for (int j = 0; j < steps; j++) {
            basis.add(next.scaled(1 / next.norm()));
            Matrix image = apply.apply(basis.get(j));
            scale = j == 0 ? image.norm() : scale;
            if (!(scale > Double.MIN_NORMAL) || !image.isFinite()) {
                return image.isFinite() ? 0 : Double.POSITIVE_INFINITY;
            }
            images.add(image.scaled(1 / scale));
            for (int i = 0; i <= j; i++) {
                gram.data()[i + j * steps] = images.get(i).dot(images.get(j));
                gram.data()[j + i * steps] = gram.get(i, j);
            }
            boolean isLast = j + 1 == steps;
            if (!isLast) {
                Matrix full = adjoint.apply(images.get(j));
                next = orthogonalised(orthogonalised(full, basis), basis);
                isLast = !(next.norm() > SETTLED * full.norm());
            }
            if (isLast || j % 3 == 2) {
                double previous = estimate;
                estimate = scale * Math.sqrt(Svd.norm(gram.block(0, j + 1, 0, j + 1)));
                if (isLast || estimate - previous <= SETTLED * estimate) {
                    break;
                }
            }
        }
        return estimate;
    }

    private static Matrix orthogonalised(Matrix vector, List<Matrix> basis) {
        Matrix rest = vector.copy();
        for (Matrix earlier : basis) {
            Vectors.add(-earlier.dot(rest), earlier.data(), 0, rest.data(), 0, rest.data().length);
        }
        return rest;
    }
}
