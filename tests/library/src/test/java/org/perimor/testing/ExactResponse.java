package org.perimor.testing;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.model.internal.StoredStep;

/**
 * The transfer function from the first input to the first output of a time-invariant model, as two polynomials whose
 * coefficients come from the stored numbers with 200 digits. It shares no code with the product.
 *
 * @param numerator the highest power first, as in the denominator
 */
public record ExactResponse(List<BigDecimal> numerator, List<BigDecimal> denominator) {
    private static final MathContext DIGITS = new MathContext(200);
    private static final MathContext VALUE = new MathContext(50);

    /** Takes a discrete-time model to {@code s = (z - 1) / (z + 1)}, which keeps its gains and its stability. */
    public static ExactResponse of(Model model) {
        StoredStep step = StoredModel.of(model).step(0);
        int n = step.a().rows();
        var a = new BigDecimal[n][n];
        var closed = new BigDecimal[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                a[i][j] = new BigDecimal(step.a().get(i, j));
                closed[i][j] = a[i][j].subtract(new BigDecimal(step.b().get(i, 0))
                        .multiply(new BigDecimal(step.c().get(0, j))));
            }
        }
        List<BigDecimal> denominator = characteristic(a);
        List<BigDecimal> numerator =
                sum(characteristic(closed), new BigDecimal(step.d().get(0, 0)).subtract(BigDecimal.ONE), denominator);
        return model.timing().isContinuous()
                ? new ExactResponse(numerator, denominator)
                : new ExactResponse(bilinear(numerator), bilinear(denominator));
    }

    /** Faddeev and LeVerrier's recursion. */
    private static List<BigDecimal> characteristic(BigDecimal[][] a) {
        int n = a.length;
        var coefficients = new ArrayList<>(List.of(BigDecimal.ONE));
        BigDecimal[][] x = a;
        for (int k = 1; k <= n; k++) {
            BigDecimal[][] last = x;
            BigDecimal next = IntStream.range(0, n)
                    .mapToObj(i -> last[i][i])
                    .reduce(BigDecimal.ZERO, BigDecimal::subtract)
                    .divide(BigDecimal.valueOf(k), DIGITS);
            coefficients.add(next);
            x = new BigDecimal[n][n];
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    BigDecimal entry = next.multiply(a[i][j]);
                    for (int m = 0; m < n; m++) {
                        entry = entry.add(a[i][m].multiply(last[m][j]));
                    }
                    x[i][j] = entry.round(DIGITS);
                }
            }
        }
        return coefficients;
    }

    private static List<BigDecimal> bilinear(List<BigDecimal> p) {
        List<BigDecimal> result = p.subList(0, 1);
        List<BigDecimal> power = List.of(BigDecimal.ONE);
        for (BigDecimal coefficient : p.subList(1, p.size())) {
            power = product(power, List.of(BigDecimal.ONE.negate(), BigDecimal.ONE));
            result = sum(product(result, List.of(BigDecimal.ONE, BigDecimal.ONE)), coefficient, power);
        }
        return result;
    }

    private static List<BigDecimal> sum(List<BigDecimal> p, BigDecimal factor, List<BigDecimal> q) {
        return IntStream.range(0, p.size())
                .mapToObj(i -> p.get(i).add(factor.multiply(q.get(i)), DIGITS))
                .toList();
    }

    private static List<BigDecimal> product(List<BigDecimal> p, List<BigDecimal> q) {
        var result = new ArrayList<>(Collections.nCopies(p.size() + q.size() - 1, BigDecimal.ZERO));
        for (int i = 0; i < p.size(); i++) {
            for (int j = 0; j < q.size(); j++) {
                result.set(i + j, result.get(i + j).add(p.get(i).multiply(q.get(j)), DIGITS));
            }
        }
        return result;
    }

    public ExactResponse minus(ExactResponse other) {
        return new ExactResponse(
                sum(
                        product(numerator, other.denominator),
                        BigDecimal.ONE.negate(),
                        product(other.numerator, denominator)),
                product(denominator, other.denominator));
    }

    /** Routh's test. */
    public boolean isStable() {
        var row = new ArrayList<>(denominator);
        while (row.size() > 1) {
            if (row.get(0).signum() * row.get(1).signum() <= 0) {
                return false;
            }
            BigDecimal ratio = row.remove(0).divide(row.get(0), DIGITS);
            for (int i = 1; i + 1 < row.size(); i += 2) {
                row.set(i, row.get(i).subtract(ratio.multiply(row.get(i + 1)), DIGITS));
            }
        }
        return true;
    }

    /** Returns the gain at {@code s = i w}. */
    public double gain(double w) {
        var x = new BigDecimal(w);
        return Math.sqrt(squaredModulus(numerator, x)
                .divide(squaredModulus(denominator, x), MathContext.DECIMAL64)
                .doubleValue());
    }

    private static BigDecimal squaredModulus(List<BigDecimal> p, BigDecimal w) {
        BigDecimal real = BigDecimal.ZERO;
        BigDecimal imaginary = BigDecimal.ZERO;
        for (BigDecimal coefficient : p) {
            BigDecimal next = coefficient.subtract(imaginary.multiply(w), VALUE);
            imaginary = real.multiply(w);
            real = next;
        }
        return real.pow(2).add(imaginary.pow(2), VALUE);
    }

    /**
     * Returns whether the gain stays below a level at every frequency. By Sturm's theorem, {@code level^2 |d|^2 -
     * |n|^2} then has no root in {@code w^2 > 0}.
     */
    public boolean staysBelow(double level) {
        List<BigDecimal> p =
                sum(squaredOnAxis(numerator), new BigDecimal(level).pow(2).negate(), squaredOnAxis(denominator));
        if (p.get(0).signum() >= 0 || p.get(p.size() - 1).signum() >= 0) {
            return false;
        }
        int degree = p.size() - 1;
        List<BigDecimal> previous = p;
        List<BigDecimal> current = IntStream.range(0, degree)
                .mapToObj(i -> p.get(i).multiply(BigDecimal.valueOf(degree - i)))
                .toList();
        int roots = 0;
        while (!current.isEmpty()) {
            roots += previous.get(previous.size() - 1).signum()
                            != current.get(current.size() - 1).signum()
                    ? 1
                    : 0;
            roots -= previous.get(0).signum() != current.get(0).signum() ? 1 : 0;
            List<BigDecimal> next = negatedRemainder(previous, current);
            previous = current;
            current = next;
        }
        return roots == 0;
    }

    /** Returns {@code |p(i w)|^2} as a polynomial in {@code w^2}. */
    private static List<BigDecimal> squaredOnAxis(List<BigDecimal> p) {
        List<BigDecimal> both = product(
                p,
                IntStream.range(0, p.size())
                        .mapToObj(i -> i % 2 == 0 ? p.get(i) : p.get(i).negate())
                        .toList());
        return IntStream.range(0, p.size())
                .mapToObj(i -> i % 2 == 0 ? both.get(2 * i) : both.get(2 * i).negate())
                .toList();
    }

    private static List<BigDecimal> negatedRemainder(List<BigDecimal> p, List<BigDecimal> divisor) {
        var rest = new ArrayList<>(p);
        while (!rest.isEmpty() && (rest.size() >= divisor.size() || rest.get(0).signum() == 0)) {
            BigDecimal ratio = rest.remove(0).divide(divisor.get(0), DIGITS);
            for (int i = 1; i < divisor.size() && ratio.signum() != 0; i++) {
                rest.set(i - 1, rest.get(i - 1).subtract(ratio.multiply(divisor.get(i)), DIGITS));
            }
        }
        return rest.stream().map(BigDecimal::negate).toList();
    }
}
