package org.perimor.io.internal.transfer;

import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Sections in series. Each is scaled by a power of two, so that the gain up to its output peaks near 1 and its
 * {@code b} and {@code c} are of one size. The response of what is built so far is followed at some points.
 */
final class Cascade {
    private final DMatrixRMaj system;
    private final int order;
    private final List<Point> probes;
    private List<Point> response;
    private int filled;
    private int exponent;

    Cascade(int order, List<Point> probes) {
        this.order = order;
        this.probes = probes;
        system = new DMatrixRMaj(order + 1, order + 1);
        system.set(order, order, 1);
        response = Collections.nCopies(probes.size(), Point.ONE);
    }

    void append(Section.Matrices section) {
        List<Point> unscaled = IntStream.range(0, probes.size())
                .mapToObj(i -> response.get(i).times(section.at(probes.get(i))))
                .toList();
        int growth = exponentOf(peak(unscaled));
        double scale = Math.scalb(1.0, -growth);
        double b = Math.scalb(1.0, exponentOf(scale * CommonOps_DDRM.elementMaxAbs(section.c())) / 2);
        int last = filled + section.a().numRows - 1;
        for (int j = 0; j <= order; j++) {
            system.set(last, j, b * system.get(order, j));
            system.set(order, j, scale * section.d() * system.get(order, j));
        }
        CommonOps_DDRM.insert(section.a(), system, filled, filled);
        for (int j = filled; j <= last; j++) {
            system.set(order, j, scale * section.c().get(j - filled) / b);
        }
        filled = last + 1;
        exponent += growth;
        response = unscaled.stream().map(value -> value.times(scale)).toList();
    }

    /** Returns {@code [A, b; c, d]} of the sections times a gain. */
    DMatrixRMaj system(double gain) {
        DMatrixRMaj scaled = system.copy();
        for (int j = 0; j <= order; j++) {
            scaled.set(order, j, Math.scalb(gain, exponent) * system.get(order, j));
        }
        return scaled;
    }

    /** Returns by what share of its peak the response times a gain misses a function. */
    double deviation(double gain, UnaryOperator<Point> function) {
        List<Point> exact = probes.stream().map(function).toList();
        List<Point> errors = IntStream.range(0, probes.size())
                .mapToObj(i -> response.get(i).times(Math.scalb(gain, exponent)).minus(exact.get(i)))
                .toList();
        return peak(exact) > 0 ? peak(errors) / peak(exact) : 0;
    }

    private static double peak(List<Point> values) {
        return values.stream()
                .mapToDouble(Point::modulus)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
    }

    private static int exponentOf(double size) {
        return size > 0 && Double.isFinite(size) ? Math.getExponent(size) : 0;
    }
}
