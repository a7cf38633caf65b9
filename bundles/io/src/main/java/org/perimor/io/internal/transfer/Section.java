package org.perimor.io.internal.transfer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.ejml.data.DMatrixRMaj;

/**
 * One or two poles, with at most as many zeros. Two poles are realised as
 *
 * <pre>
 * A = [re p1, w; -(im p1)^2 / w, re p2],   b = [0; 1]</pre>
 *
 * so {@code A} shows the poles as they are. With {@code w = im p1} it is normal; a larger {@code w} keeps the two
 * states of one size where the poles nearly coincide.
 */
final class Section {
    private final List<Point> poles;
    private final List<Point> zeros = new ArrayList<>();

    /** The matrices of a section, whose {@code b} is the last unit vector. */
    record Matrices(DMatrixRMaj a, DMatrixRMaj c, double d) {
        Point at(Point x) {
            Point first = x.plus(-a.get(0, 0));
            if (a.numRows == 1) {
                return new Point(c.get(0), 0).over(first).plus(d);
            }
            Point determinant = first.times(x.plus(-a.get(1, 1))).plus(-a.get(0, 1) * a.get(1, 0));
            return first.times(c.get(1))
                    .plus(c.get(0) * a.get(0, 1))
                    .over(determinant)
                    .plus(d);
        }
    }

    private Section(List<Point> poles) {
        this.poles = poles;
    }

    /**
     * Gives each zero to the nearest poles that have room. Of a complex pair, the lists have the upper point alone.
     * Slow zeros choose first, since one that joins a much faster pole makes the feedthrough cancel.
     */
    static List<Section> of(List<Point> zeros, List<Point> poles) {
        List<Section> sections = poles.stream()
                .map(pole -> new Section(pole.isReal() ? List.of(pole) : List.of(pole, pole.conjugate())))
                .collect(Collectors.toCollection(ArrayList::new));
        long pairs = zeros.stream().filter(zero -> !zero.isReal()).count();
        for (Point zero : zeros.stream()
                .sorted(Comparator.comparingDouble(Point::modulus))
                .toList()) {
            pairs -= zero.isReal() ? 0 : 1;
            place(zero, sections, pairs);
        }
        return sections;
    }

    /** Leaves room for the pairs of zeros that are still to come, each of which needs two free poles. */
    private static void place(Point zero, List<Section> sections, long pairs) {
        List<Section> open = sections.stream()
                .filter(section -> section.zeros.size() < section.poles.size())
                .sorted(Comparator.comparingDouble(
                        section -> zero.minus(section.pole()).modulus()))
                .toList();
        List<Section> empty =
                open.stream().filter(section -> section.zeros.isEmpty()).toList();
        if (zero.isReal()) {
            int free = empty.stream().mapToInt(section -> section.poles.size()).sum();
            open.stream()
                    .filter(section -> !section.zeros.isEmpty() || free - section.poles.size() >= 2 * pairs)
                    .findFirst()
                    .orElseThrow()
                    .zeros
                    .add(zero);
            return;
        }
        List<Section> singles =
                empty.stream().filter(Section::isSingle).limit(2).toList();
        Section chosen = empty.stream()
                .filter(section -> !section.isSingle() || singles.indexOf(section) == 1)
                .findFirst()
                .orElseThrow();
        if (chosen.isSingle()) {
            chosen = new Section(
                    singles.stream().map(single -> single.poles.get(0)).toList());
            sections.removeAll(singles);
            sections.add(chosen);
        }
        chosen.zeros.addAll(List.of(zero, zero.conjugate()));
    }

    Point pole() {
        return poles.get(0);
    }

    private boolean isSingle() {
        return poles.size() == 1;
    }

    Matrices matrices(boolean isContinuous) {
        Point first = poles.get(0);
        double d = zeros.size() == poles.size() ? 1 : 0;
        var origin = new Point(first.real(), 0);
        double numerator = zeros.stream()
                .map(origin::minus)
                .reduce(Point.ONE, Point::times)
                .real();
        if (isSingle()) {
            return new Matrices(new DMatrixRMaj(1, 1, true, first.real()), new DMatrixRMaj(1, 1, true, numerator), d);
        }
        Point second = poles.get(1);
        double margin = Math.abs(isContinuous ? first.real() : 1 - first.modulus());
        double w = Math.max(first.imaginary(), margin) > 0 ? Math.max(first.imaginary(), margin) : 1;
        double squared = first.imaginary() * first.imaginary();
        double slope = d == 0
                ? zeros.size()
                : first.minus(zeros.get(0)).real() + second.minus(zeros.get(1)).real();
        return new Matrices(
                new DMatrixRMaj(
                        2, 2, true, first.real(), w, -first.imaginary() * (first.imaginary() / w), second.real()),
                new DMatrixRMaj(1, 2, true, (numerator - d * squared) / w, slope),
                d);
    }
}
