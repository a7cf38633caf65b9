package org.perimor.core.linalg.internal.schur;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.perimor.core.internal.Parallel;
import org.perimor.core.linalg.internal.Matrix;

/**
 * The square core of a product while it is transformed: triangular factors, some of which may stand for their inverses,
 * and a last one that becomes Hessenberg and then quasi-triangular. Each is scaled to entries near 1.
 *
 * <p>A rotation of space 0 spoils the first triangle, whose repair spoils the next, and so on up to the last factor.
 * This chase touches only a small window on the diagonal. The rest of each factor takes the rotations of a
 * whole window at once, and the bases those of many sweeps, while their columns are in the cache.
 */
final class Cycle {
    /** The number of diagonal places that a chase covers before the rest catches up. */
    static final int WINDOW = 24;

    private static final int BACKLOG_SWEEPS = 32;

    /** A quotient by less than this may have lost digits to underflow. */
    private static final double SAFE_DIVISOR = 1e-140;

    private final Columns[] factors;
    private final int[] exponents;
    private final boolean[] inverted;
    private final List<Columns> bases;
    private final List<List<Rotation>> pending;
    private final List<List<Rotation>> backlog;
    private int windowFirst;
    private int windowEnd;

    /**
     * Takes one basis for each space, whose leading columns then follow the rotations, or no bases. Inverted factors
     * have none.
     */
    Cycle(List<Matrix> cores, boolean[] inverted, List<Matrix> bases) {
        exponents = cores.stream()
                .mapToInt(core -> Math.max(Double.MIN_EXPONENT, Math.getExponent(core.maxAbs())))
                .toArray();
        factors = new Columns[cores.size()];
        Arrays.setAll(factors, k -> new Columns(cores.get(k).scaled(Math.scalb(1.0, -exponents[k]))));
        this.inverted = inverted;
        this.bases = bases.stream().map(Columns::new).toList();
        pending = emptyLists(factors.length);
        backlog = emptyLists(factors.length);
    }

    private static List<List<Rotation>> emptyLists(int count) {
        return Stream.<List<Rotation>>generate(ArrayList::new).limit(count).toList();
    }

    int period() {
        return factors.length;
    }

    int size() {
        return last().rows();
    }

    Columns factor(int k) {
        return factors[k];
    }

    Columns last() {
        return factors[factors.length - 1];
    }

    boolean isInverted(int k) {
        return inverted[k];
    }

    /** Returns an entry of a factor in the units in which it was given. */
    double unscaled(int k, int row, int column) {
        return Math.scalb(factors[k].get(row, column), exponents[k]);
    }

    /** Returns the power of two by which the given product exceeds that of the scaled factors. */
    long exponent() {
        return IntStream.range(0, period())
                .mapToLong(k -> inverted[k] ? -exponents[k] : exponents[k])
                .sum();
    }

    List<Matrix> bases() {
        settle(0);
        return bases.stream().map(Columns::toMatrix).toList();
    }

    void openWindow(int first, int end) {
        windowFirst = first;
        windowEnd = end;
    }

    /**
     * Carries a rotation of space 0 through the triangles, and returns the one that the last factor's columns must
     * take.
     *
     * @param negligible the relative size up to which a spoiled entry is dropped, which ends the chase
     */
    Rotation carry(Rotation entering, double negligible) {
        Rotation rotation = entering;
        for (int k = 0; k < period() - 1; k++) {
            pending.get(k).add(rotation);
            rotation = inverted[k]
                    ? passInverse(factors[k], rotation, negligible)
                    : pass(factors[k], rotation, negligible);
        }
        pending.get(period() - 1).add(rotation);
        return rotation;
    }

    /** Returns this window's rotations of the last factor's rows. */
    List<Rotation> entered() {
        return pending.get(0);
    }

    /** Returns this window's rotations of the last factor's columns. */
    List<Rotation> emerged() {
        return pending.get(period() - 1);
    }

    /** Brings the triangles up to date within the given diagonal block. */
    void closeWindow(int first, int end) {
        for (int k = 0; k < period() - 1; k++) {
            factors[k].rotateColumns(pending.get(inverted[k] ? k + 1 : k), first, windowFirst);
            factors[k].rotateRows(pending.get(inverted[k] ? k : k + 1), windowEnd, end);
        }
        for (int k = 0; k < period(); k++) {
            backlog.get(k).addAll(pending.get(k));
            pending.get(k).clear();
        }
    }

    /** Returns whether enough rotations wait to be worth a pass over the bases. */
    boolean isBacklogFull() {
        return backlog.get(0).size() >= size() * Math.min(BACKLOG_SWEEPS, size() / 8);
    }

    /** Applies the rotations since the last call to the bases, and to that many leading rows of the factors. */
    void settle(int rows) {
        if (rows > 0 || !bases.isEmpty()) {
            Parallel.forEach(period(), k -> {
                List<Rotation> rotations = Rotation.inWaves(backlog.get(inverted[k] ? k + 1 : k), size());
                factors[k].rotateColumns(rotations, 0, rows);
                if (!bases.isEmpty()) {
                    bases.get(k).rotateColumns(rotations, 0, bases.get(k).rows());
                }
            });
        }
        backlog.forEach(List::clear);
    }

    /** Rotates one space at once, within the diagonal block that nothing lies left of or below. None is inverted. */
    void rotateSpace(int k, List<Rotation> rotations, int first, int end) {
        factors[k].rotateColumns(rotations, 0, end);
        factors[Math.floorMod(k - 1, period())].rotateRows(rotations, first, size());
        if (!bases.isEmpty()) {
            bases.get(k).rotateColumns(rotations, 0, bases.get(k).rows());
        }
    }

    /**
     * Rotates the columns of the block {@code [a b; 0 d]} and repairs it by its rows. The new {@code d} comes from the
     * determinant, so a tiny or zero diagonal entry is not lost among the rounding errors of large ones.
     */
    private Rotation pass(Columns factor, Rotation in, double negligible) {
        int i = in.index();
        double a = factor.get(i, i);
        double b = factor.get(i, i + 1);
        double d = factor.get(i + 1, i + 1);
        double head = in.first(a, b);
        double spoiled = unlessNegligible(in.s() * d, negligible, a, b, d);
        Rotation out = Rotation.zeroing(i, head, spoiled);
        double pivot = out.first(head, spoiled);
        factor.set(i, i, pivot);
        factor.set(i, i + 1, out.first(in.second(a, b), in.c() * d));
        boolean byDeterminant = negligible == 0 && Math.abs(pivot) > SAFE_DIVISOR;
        factor.set(i + 1, i + 1, byDeterminant ? a * (d / pivot) : out.second(in.second(a, b), in.c() * d));
        factor.rotateColumns(in, windowFirst, i);
        factor.rotateRows(out, i + 2, windowEnd);
        return out;
    }

    /** Rotates the rows of the block {@code [a b; 0 d]} and repairs it by its columns. */
    private Rotation passInverse(Columns factor, Rotation in, double negligible) {
        int i = in.index();
        double a = factor.get(i, i);
        double b = factor.get(i, i + 1);
        double d = factor.get(i + 1, i + 1);
        double tail = in.second(b, d);
        double spoiled = unlessNegligible(in.s() * a, negligible, a, b, d);
        Rotation out = Rotation.zeroing(i, tail, spoiled);
        double pivot = out.first(tail, spoiled);
        factor.set(i + 1, i + 1, pivot);
        factor.set(i, i + 1, out.second(in.c() * a, in.first(b, d)));
        boolean byDeterminant = negligible == 0 && Math.abs(pivot) > SAFE_DIVISOR;
        factor.set(i, i, byDeterminant ? d * (a / pivot) : out.first(in.c() * a, in.first(b, d)));
        factor.rotateRows(in, i + 2, windowEnd);
        factor.rotateColumns(out, windowFirst, i);
        return out;
    }

    private static double unlessNegligible(double entry, double negligible, double a, double b, double d) {
        return negligible > 0 && Math.abs(entry) <= negligible * (Math.abs(a) + Math.abs(b) + Math.abs(d)) ? 0 : entry;
    }
}
