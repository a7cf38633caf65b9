package org.perimor.testing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.perimor.core.linalg.internal.Eigenvalues;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.Step;

/** The classic filters, designed and realised as signal processing libraries do it: in doubles, rounding and all. */
public final class Filters {
    private Filters() {}

    /** The analogue low-pass prototypes, with their corner at 1. */
    public enum Design {
        BUTTERWORTH,
        CHEBYSHEV,
        INVERSE_CHEBYSHEV,
        ELLIPTIC,
        BESSEL
    }

    /** A complex number. */
    public record Root(double re, double im) {
        Root plus(Root z) {
            return new Root(re + z.re, im + z.im);
        }

        Root times(Root z) {
            return new Root(re * z.re - im * z.im, re * z.im + im * z.re);
        }

        Root times(double x) {
            return new Root(x * re, x * im);
        }

        Root inverse() {
            return new Root(re, -im).times(1 / (re * re + im * im));
        }

        Root sqrt() {
            double angle = Math.atan2(im, re) / 2;
            return new Root(Math.cos(angle), Math.sin(angle)).times(Math.sqrt(Math.hypot(re, im)));
        }
    }

    /** A filter by its zeros and poles. Its gain is of no interest, and is about 1. */
    public record Filter(List<Root> zeros, List<Root> poles, double gain, boolean isContinuous) {
        public Filter lowPass(double corner) {
            return new Filter(
                    map(zeros, z -> z.times(corner)),
                    map(poles, p -> p.times(corner)),
                    gain * Math.pow(corner, poles.size() - zeros.size()),
                    true);
        }

        public Filter highPass(double corner) {
            return new Filter(
                    padded(map(zeros, z -> z.inverse().times(corner)), poles.size(), 0),
                    map(poles, p -> p.inverse().times(corner)),
                    1,
                    true);
        }

        public Filter bandPass(double centre, double width) {
            UnaryOperator<List<Root>> split = roots -> roots.stream()
                    .map(r -> r.times(width / 2))
                    .flatMap(r -> Stream.of(1, -1)
                            .map(sign -> r.plus(r.times(r)
                                    .plus(new Root(-centre * centre, 0))
                                    .sqrt()
                                    .times(sign))))
                    .toList();
            return new Filter(
                    padded(split.apply(zeros), poles.size() + zeros.size(), 0),
                    split.apply(poles),
                    gain * Math.pow(width, poles.size() - zeros.size()),
                    true);
        }

        /** Returns the image under {@code z = (1 + s) / (1 - s)}. */
        public Filter discrete() {
            UnaryOperator<Root> image =
                    s -> ONE.plus(s).times(ONE.plus(s.times(-1)).inverse());
            return new Filter(
                    padded(map(zeros, image), poles.size(), -1),
                    map(poles, image),
                    gain * at(zeros, ONE).times(at(poles, ONE).inverse()).re(),
                    false);
        }

        /** Returns the form of {@code tf2ss}. */
        public Model companion() {
            return model(section(zeros, poles, gain));
        }

        /** Returns sections of the second order, one after the other, with all the gain in the first. */
        public Model cascade() {
            List<List<Root>> above = pairs(zeros);
            List<List<Root>> below = pairs(poles);
            Step all = section(List.of(), List.of(), gain);
            for (int i = 0; i < below.size(); i++) {
                Step next = section(i < above.size() ? above.get(i) : List.of(), below.get(i), 1);
                Matrix a = all.a()
                        .beside(Matrix.zeros(all.order(), next.order()))
                        .above(next.b().times(all.c()).beside(next.a()));
                all = new Step(
                        a,
                        all.b().above(next.b().times(all.d())),
                        next.d().times(all.c()).beside(next.c()),
                        next.d().times(all.d()));
            }
            return model(all);
        }

        private Model model(Step step) {
            return isContinuous ? Small.continuous(step) : Small.discrete(step);
        }
    }

    private static final Root ONE = new Root(1, 0);

    /** Returns lags with these speeds, and a steady gain of 1. */
    public static Filter lags(double... speeds) {
        return withUnitGain(
                List.of(),
                Arrays.stream(speeds).mapToObj(speed -> new Root(-speed, 0)).toList());
    }

    public static Filter prototype(Design design, int order) {
        List<Root> none = List.of();
        return switch (design) {
            case BUTTERWORTH -> withUnitGain(none, ellipse(order, 1, 1));
            case CHEBYSHEV -> withUnitGain(none, ellipse(order, Math.sinh(1.4 / order), Math.cosh(1.4 / order)));
            case INVERSE_CHEBYSHEV ->
                withUnitGain(
                        ellipse(order, 0, 1).stream()
                                .filter(z -> Math.abs(z.im()) > 1e-9)
                                .map(Root::inverse)
                                .toList(),
                        map(ellipse(order, Math.sinh(5.3 / order), Math.cosh(5.3 / order)), Root::inverse));
            case ELLIPTIC ->
                withUnitGain(
                        ellipse(order, 0, 1).stream()
                                .filter(z -> Math.abs(z.im()) > 1e-9)
                                .map(z -> jacobi(z).times(SELECTIVITY).inverse())
                                .toList(),
                        map(ellipse(order, Math.sinh(0.8 / order), Math.cosh(0.8 / order)), Filters::jacobi));
            case BESSEL -> bessel(order);
        };
    }

    /** The ratio of the edges of the pass band and the stop band of an elliptic filter. */
    private static final double SELECTIVITY = 0.9;

    /** Takes {@code i cos(u pi / 2)} to {@code i cd(u K)}, by Landen's transformations. */
    private static Root jacobi(Root s) {
        var moduli = new ArrayDeque<Double>();
        for (double k = SELECTIVITY; k > 1e-12; moduli.push(k)) {
            k = Math.pow(k / (1 + Math.sqrt(1 - k * k)), 2);
        }
        Root w = s;
        for (double k : moduli) {
            w = w.times(1 + k).times(ONE.plus(w.times(w).times(-k)).inverse());
        }
        return w;
    }

    private static Filter bessel(int order) {
        var coefficients = new double[order + 1];
        coefficients[0] = 1;
        for (int k = 1; k <= order; k++) {
            coefficients[k] = coefficients[k - 1] * (order + k) * (order - k + 1) / (2.0 * k);
        }
        Eigenvalues roots =
                Eigenvalues.of(Matrix.of(order, order, (i, j) -> i == 0 ? -coefficients[j + 1] : i == j + 1 ? 1 : 0));
        return withUnitGain(
                List.of(),
                IntStream.range(0, order)
                        .mapToObj(i -> new Root(roots.real()[i], roots.imaginary()[i]).times(1.0 / order))
                        .toList());
    }

    private static List<Root> ellipse(int order, double width, double height) {
        return IntStream.range(0, order)
                .mapToDouble(i -> Math.PI * (2 * i + 1 - order) / (2 * order))
                .mapToObj(angle -> new Root(-width * Math.cos(angle), height * Math.sin(angle)))
                .toList();
    }

    private static Filter withUnitGain(List<Root> zeros, List<Root> poles) {
        var zero = new Root(0, 0);
        return new Filter(
                zeros, poles, at(poles, zero).times(at(zeros, zero).inverse()).re(), true);
    }

    private static Root at(List<Root> roots, Root s) {
        return roots.stream().map(root -> s.plus(root.times(-1))).reduce(ONE, Root::times);
    }

    private static List<Root> map(List<Root> roots, UnaryOperator<Root> change) {
        return roots.stream().map(change).toList();
    }

    private static List<Root> padded(List<Root> roots, int count, double value) {
        return Stream.concat(roots.stream(), Stream.generate(() -> new Root(value, 0)))
                .limit(count)
                .toList();
    }

    /** Returns the complex pairs, and then the real roots two by two. */
    private static List<List<Root>> pairs(List<Root> roots) {
        var pairs = new ArrayList<List<Root>>();
        roots.stream()
                .filter(r -> r.im() > 1e-9 * Math.abs(r.re()))
                .forEach(r -> pairs.add(List.of(r, new Root(r.re(), -r.im()))));
        List<Root> real = roots.stream()
                .filter(r -> Math.abs(r.im()) <= 1e-9 * Math.abs(r.re()))
                .toList();
        for (int i = 0; i < real.size(); i += 2) {
            pairs.add(real.subList(i, Math.min(real.size(), i + 2)));
        }
        return pairs;
    }

    private static Step section(List<Root> zeros, List<Root> poles, double gain) {
        int n = poles.size();
        double[] a = polynomial(poles, n);
        double[] b =
                Arrays.stream(polynomial(zeros, n)).map(value -> gain * value).toArray();
        return new Step(
                Matrix.of(n, n, (i, j) -> i == 0 ? -a[j + 1] : i == j + 1 ? 1 : 0),
                Matrix.of(n, 1, (i, j) -> i == 0 ? 1 : 0),
                Matrix.of(1, n, (i, j) -> b[j + 1] - b[0] * a[j + 1]),
                Matrix.diagonal(b[0]));
    }

    private static double[] polynomial(List<Root> roots, int degree) {
        var p = new Root[degree + 1];
        Arrays.fill(p, new Root(0, 0));
        p[degree - roots.size()] = ONE;
        for (Root root : roots) {
            for (int i = degree; i > 0; i--) {
                p[i] = p[i].plus(p[i - 1].times(root).times(-1));
            }
        }
        return Arrays.stream(p).mapToDouble(Root::re).toArray();
    }
}
