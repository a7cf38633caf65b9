package org.perimor.core.analysis.internal.norm;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Svd;
import org.perimor.core.linalg.internal.Vectors;

/** The largest singular value of an operator on complex vectors, by Lanczos' method on {@code G* G}, from below. */
public final class Lanczos {
    private static final double SETTLED = 1e-10;

    private final List<Matrix> basis = new ArrayList<>();
    private final List<Matrix> images = new ArrayList<>();
    private final Matrix gram;
    private double value;

    /**
     * Takes at most that many steps.
     *
     * @param apply {@code G}, on a matrix whose two columns are the real and the imaginary part
     * @param adjoint {@code G*}, likewise
     */
    public Lanczos(UnaryOperator<Matrix> apply, UnaryOperator<Matrix> adjoint, int inputs, int mostSteps) {
        int steps = Math.min(mostSteps, inputs);
        gram = Matrix.zeros(steps, steps);
        basis.add(start(inputs));
        double scale = 0;
        for (int j = 0; j < steps; j++) {
            Matrix image = apply.apply(basis.get(j));
            scale = j == 0 ? image.norm() : scale;
            if (!(scale > Double.MIN_NORMAL) || !image.isFinite()) {
                value = image.isFinite() ? 0 : Double.POSITIVE_INFINITY;
                return;
            }
            images.add(image.scaled(1 / scale));
            for (int i = 0; i <= j; i++) {
                gram.data()[i + j * steps] = images.get(i).dot(images.get(j));
                gram.data()[j + i * steps] = gram.get(i, j);
            }
            boolean isLast = j + 1 == steps || !extend(adjoint.apply(images.get(j)));
            if (isLast || j % 3 == 2) {
                double previous = value;
                value = scale * Math.sqrt(Svd.norm(gram.block(0, j + 1, 0, j + 1)));
                if (isLast || value - previous <= SETTLED * value) {
                    return;
                }
            }
        }
    }

    /** Returns a complex vector of unit length that favours no direction. */
    public static Matrix start(int length) {
        var random = new SplittableRandom(length);
        Matrix vector = Matrix.of(length, 2, (i, j) -> random.nextDouble(-1, 1));
        return vector.scaled(1 / vector.norm());
    }

    /** Adds what is new in a vector to the basis, or returns false if nothing is. */
    private boolean extend(Matrix vector) {
        Matrix rest = vector.copy();
        for (int pass = 0; pass < 2; pass++) {
            basis.forEach(
                    earlier -> Vectors.add(-earlier.dot(rest), earlier.data(), 0, rest.data(), 0, rest.data().length));
        }
        return rest.norm() > SETTLED * vector.norm() && basis.add(rest.scaled(1 / rest.norm()));
    }

    public double value() {
        return value;
    }

    /** Returns the input of unit length that is magnified by the value. */
    public Matrix input() {
        if (images.isEmpty()) {
            return basis.get(0);
        }
        Matrix weights = Svd.of(gram.block(0, images.size(), 0, images.size())).v();
        return IntStream.range(0, images.size())
                .mapToObj(i -> basis.get(i).scaled(weights.get(i, 0)))
                .reduce(Matrix::plus)
                .orElseThrow();
    }
}
