package org.perimor.io.internal.transfer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.model.internal.Realization;
import org.perimor.io.internal.Limits;

/**
 * A transfer function by its roots, which is realised as a cascade of sections of first and second order. Unlike a
 * companion form, that keeps each pole as well conditioned as its neighbours allow.
 *
 * @param zeros the real ones, and the upper one of each pair
 * @param poles likewise
 * @param given the function as the file has it, against which the realisation is checked
 */
record FactoredForm(List<Point> zeros, List<Point> poles, double gain, UnaryOperator<Point> given)
        implements TransferFunction {
    /** The probes lie this far outside the boundary of stability, so that they miss undamped poles. */
    private static final double DAMPING = 1e-3;

    /** Roots that were computed, or stored in single precision, pair up only this closely. */
    private static final double CONJUGATE = 1e-7;

    static FactoredForm of(List<Point> zeros, List<Point> poles, double gain) {
        if (zeros.size() > poles.size()) {
            throw improper("");
        }
        Limits.requireNumbers(Limits.count(poles.size() + 1L, poles.size() + 1L));
        return new FactoredForm(upper(zeros), upper(poles), gain, x -> {
            var value = new Point(gain, 0);
            for (int i = 0; i < poles.size(); i++) {
                value = value.times(i < zeros.size() ? x.minus(zeros.get(i)) : Point.ONE)
                        .over(x.minus(poles.get(i)));
            }
            return value;
        });
    }

    static RefusalException improper(String remark) {
        return new RefusalException(
                Kind.MODEL,
                "The transfer function has more zeros than poles. Add fast poles, or save it as an ss object with E.%s",
                remark.isEmpty() ? "" : " " + remark);
    }

    private static List<Point> upper(List<Point> roots) {
        if (!roots.stream().allMatch(root -> Double.isFinite(root.modulus()))) {
            throw new RefusalException(Kind.MODEL, "A zero or a pole is not finite. Leave it out.");
        }
        var open = new ArrayList<>(roots);
        var upper = new ArrayList<Point>();
        while (!open.isEmpty()) {
            Point root = open.remove(0);
            if (Math.abs(root.imaginary()) <= 16 * Math.ulp(root.real())) {
                upper.add(new Point(root.real(), 0));
                continue;
            }
            open.remove(open.stream()
                    .min(Comparator.comparingDouble(
                            other -> other.minus(root.conjugate()).modulus()))
                    .filter(other -> other.minus(root.conjugate()).modulus() <= CONJUGATE * root.modulus())
                    .orElseThrow(() -> new RefusalException(
                            Kind.MODEL,
                            "The root %.6g%+.6gi has no conjugate, and Perimor takes real models only. Add it.",
                            root.real(),
                            root.imaginary())));
            upper.add(new Point(root.real(), Math.abs(root.imaginary())));
        }
        return upper;
    }

    @Override
    public Realization realised(boolean isContinuous) {
        var cascade = new Cascade(
                poles.stream().mapToInt(pole -> pole.isReal() ? 1 : 2).sum(), probes(isContinuous));
        interleaved(Section.of(zeros, poles), isContinuous).forEach(cascade::append);
        return new Realization(cascade.system(gain), cascade.deviation(gain, given));
    }

    /**
     * Takes the sections in the bit-reversed order of their poles' angles. Any leading part of the cascade then samples
     * all the poles, and has the shape of the whole instead of a peak that later sections must undo.
     */
    private static List<Section.Matrices> interleaved(List<Section> sections, boolean isContinuous) {
        List<Section> sorted = sections.stream()
                .sorted(Comparator.comparingDouble(section -> angle(exponent(section.pole(), isContinuous))))
                .toList();
        return IntStream.range(0, sorted.size())
                .boxed()
                .sorted(Comparator.comparingLong(i -> Integer.toUnsignedLong(Integer.reverse(i))))
                .map(i -> sorted.get(i).matrices(isContinuous))
                .toList();
    }

    /** Returns a point of the frequency axis at the speed of each root. */
    private List<Point> probes(boolean isContinuous) {
        double[] frequencies = Stream.concat(poles.stream(), zeros.stream())
                .mapToDouble(root -> exponent(root, isContinuous).modulus())
                .map(frequency -> isContinuous ? frequency : Math.min(frequency, Math.PI))
                .filter(frequency -> frequency > 0)
                .distinct()
                .toArray();
        return Arrays.stream(frequencies.length == 0 ? new double[] {1} : frequencies)
                .mapToObj(w -> isContinuous ? new Point(DAMPING * w, w) : Point.polar(1 + DAMPING * w, w))
                .toList();
    }

    private static Point exponent(Point root, boolean isContinuous) {
        return isContinuous ? root : new Point(Math.log(root.modulus()), angle(root));
    }

    private static double angle(Point point) {
        return Math.atan2(point.imaginary(), point.real());
    }
}
