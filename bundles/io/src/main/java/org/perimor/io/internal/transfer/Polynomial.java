package org.perimor.io.internal.transfer;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.linalg.PeriodicSchur;

/**
 * A real polynomial, whose coefficients are taken as exact.
 *
 * <p>The eigenvalues of the companion matrix are the roots of a neighbouring polynomial, and for a narrow filter that
 * is another filter. So they only start Aberth's iteration, which evaluates the polynomial to 60 digits. A root of
 * high multiplicity defeats that, and there the eigenvalues serve well, since their errors cancel in the product.
 */
final class Polynomial {
    private static final MathContext DIGITS = new MathContext(60);
    private static final double SETTLED = 4 * Math.ulp(1.0);

    /** Enough for a triple root, which gains one bit a sweep. */
    private static final int MOST_SWEEPS = 60;

    private static final int HIGHEST_POLISHED = 60;
    private static final int HIGHEST_DEGREE = 400;

    private final double[] coefficients;

    /** Takes the coefficients of falling powers. */
    Polynomial(double[] coefficients) {
        if (!Arrays.stream(coefficients).allMatch(Double::isFinite)) {
            throw new RefusalException(Kind.MODEL, "A coefficient of the transfer function is not finite. Correct it.");
        }
        this.coefficients = Arrays.stream(coefficients).dropWhile(c -> c == 0).toArray();
    }

    /** Returns the degree, which is -1 for the polynomial 0. */
    int degree() {
        return coefficients.length - 1;
    }

    double coefficient(int power) {
        return power < 0 || power > degree() ? 0 : coefficients[degree() - power];
    }

    double leading() {
        return coefficient(degree());
    }

    int rootsAtZero() {
        return (int) IntStream.range(0, degree())
                .takeWhile(power -> coefficient(power) == 0)
                .count();
    }

    /** Returns the real roots, and the upper one of each complex pair. */
    List<Point> roots() {
        var rest = new Polynomial(Arrays.copyOf(coefficients, coefficients.length - rootsAtZero()));
        List<Point> estimates = rest.eigenvalues();
        return Stream.concat(
                        Collections.nCopies(rootsAtZero(), Point.ZERO).stream(),
                        rest.polished(estimates).orElse(estimates).stream().filter(root -> root.imaginary() >= 0))
                .toList();
    }

    private List<Point> eigenvalues() {
        int n = degree();
        if (n > HIGHEST_DEGREE) {
            throw new RefusalException(
                    Kind.LIMIT,
                    "A polynomial has the degree %d, and at most %d is read. Save the model in state space.",
                    n,
                    HIGHEST_DEGREE);
        }
        if (n < 1) {
            return List.of();
        }
        var companion = new DMatrixRMaj(n, n);
        IntStream.range(0, n).forEach(j -> companion.set(0, j, -coefficients[j + 1] / coefficients[0]));
        IntStream.range(1, n).forEach(i -> companion.set(i, i - 1, 1));
        return PeriodicSchur.multipliersOf(List.of(companion), Progress.NONE).stream()
                .map(root -> new Point(root.real(), root.imaginary()))
                .toList();
    }

    private Optional<List<Point>> polished(List<Point> estimates) {
        if (degree() < 2 || degree() > HIGHEST_POLISHED) {
            return Optional.empty();
        }
        // A small turn parts equal estimates, and lets a real pair become complex or the reverse.
        Point[] roots = IntStream.range(0, degree())
                .mapToObj(i -> estimates.get(i).times(Point.polar(1, 1e-6 * (i + 1))))
                .toArray(Point[]::new);
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            double largest = 0;
            for (int i = 0; i < roots.length; i++) {
                Point step = correction(roots, i);
                if (!Double.isFinite(step.modulus())) {
                    return Optional.empty();
                }
                roots[i] = roots[i].minus(step);
                largest = Math.max(largest, step.modulus() / roots[i].modulus());
            }
            if (largest <= SETTLED) {
                return inPairs(List.of(roots));
            }
        }
        return Optional.empty();
    }

    /** Newton's step, on the polynomial divided by the factors of the other roots. */
    private Point correction(Point[] roots, int i) {
        Wide x = Wide.of(roots[i]);
        Wide value = Wide.of(Point.ZERO);
        Wide slope = value;
        for (double coefficient : coefficients) {
            slope = slope.timesPlus(x, value);
            value = value.timesPlus(x, Wide.of(new Point(coefficient, 0)));
        }
        if (value.rounded().modulus() == 0) {
            return Point.ZERO;
        }
        Point inverse = slope.rounded().over(value.rounded());
        for (int j = 0; j < roots.length; j++) {
            inverse = j == i ? inverse : inverse.minus(Point.ONE.over(roots[i].minus(roots[j])));
        }
        return Point.ONE.over(inverse);
    }

    private static Optional<List<Point>> inPairs(List<Point> roots) {
        List<Point> sorted = roots.stream()
                .map(root ->
                        Math.abs(root.imaginary()) <= 16 * SETTLED * root.modulus() ? new Point(root.real(), 0) : root)
                .toList();
        return sorted.stream()
                                .mapToDouble(root -> Math.signum(root.imaginary()))
                                .sum()
                        == 0
                ? Optional.of(sorted)
                : Optional.empty();
    }

    /** Returns the value at a point, free of cancellation. */
    Point at(Point point) {
        Wide x = Wide.of(point);
        Wide value = Wide.of(Point.ZERO);
        for (double coefficient : coefficients) {
            value = value.timesPlus(x, Wide.of(new Point(coefficient, 0)));
        }
        return value.rounded();
    }

    private record Wide(BigDecimal real, BigDecimal imaginary) {
        static Wide of(Point point) {
            return new Wide(new BigDecimal(point.real(), DIGITS), new BigDecimal(point.imaginary(), DIGITS));
        }

        Wide timesPlus(Wide factor, Wide term) {
            return new Wide(
                    real.multiply(factor.real)
                            .subtract(imaginary.multiply(factor.imaginary))
                            .add(term.real, DIGITS),
                    real.multiply(factor.imaginary)
                            .add(imaginary.multiply(factor.real))
                            .add(term.imaginary, DIGITS));
        }

        Point rounded() {
            return new Point(real.doubleValue(), imaginary.doubleValue());
        }
    }
}
