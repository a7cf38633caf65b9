package org.perimor.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.perimor.core.linalg.internal.Matrix;

/** Seeded cyclic products, some with known multipliers. */
public final class RandomProducts {
    private final RandomSystems random;

    public RandomProducts(long seed) {
        random = new RandomSystems(seed);
    }

    /** Returns Gaussian factors, one for each size. */
    public List<Matrix> gaussian(int... sizes) {
        return IntStream.range(0, sizes.length)
                .mapToObj(k -> random.step(sizes[k], sizes[(k + 1) % sizes.length], 0, 0)
                        .a())
                .toList();
    }

    public List<Matrix> square(int size, int period) {
        return gaussian(IntStream.range(0, period).map(k -> size).toArray());
    }

    /** Returns the factors in random orthogonal coordinates at every step. */
    public List<Matrix> rotated(List<Matrix> factors) {
        List<Matrix> bases =
                factors.stream().map(a -> random.orthogonal(a.columns())).toList();
        return IntStream.range(0, factors.size())
                .mapToObj(k ->
                        bases.get((k + 1) % bases.size()).times(factors.get(k)).timesTranspose(bases.get(k)))
                .toList();
    }

    /** Returns factors whose product is orthogonally similar to the given matrix. */
    public List<Matrix> spread(Matrix product, int period) {
        var factors = new ArrayList<>(Collections.nCopies(period, Matrix.identity(product.rows())));
        factors.set(period / 2, product);
        return rotated(factors);
    }

    /** Returns the block with the eigenvalues {@code modulus exp(+-i angle)}. */
    public static Matrix turn(double modulus, double angle) {
        double c = modulus * Math.cos(angle);
        double s = modulus * Math.sin(angle);
        return Matrix.ofRows(new double[] {c, s}, new double[] {-s, c});
    }

    public static Matrix jordan(int size, double eigenvalue) {
        return Matrix.of(size, size, (i, j) -> i == j ? eigenvalue : j == i + 1 ? 1 : 0);
    }

    public static Matrix blocks(Matrix... blocks) {
        return Arrays.stream(blocks).reduce(Matrix::blockDiagonal).orElseThrow();
    }
}
