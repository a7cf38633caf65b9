package org.perimor.core.linalg.internal.schur;

import java.util.ArrayList;
import java.util.List;
import org.perimor.core.Progress;
import org.perimor.core.linalg.Multiplier;
import org.perimor.core.linalg.internal.Failures;
import org.perimor.core.linalg.internal.Matrix;

/**
 * The periodic QR and QZ iteration, which splits a Hessenberg-triangular cycle into diagonal blocks of one real
 * multiplier or one complex pair. It keeps only those blocks and the bases up to date.
 *
 * <p>Shifted sweeps separate multipliers of like size. They stall where sizes differ beyond the precision, as in every
 * long product, and where a factor is singular. Sweeps without a shift split exactly those cases at once, so the two
 * kinds take turns. Cost: {@code O(K n^3)}. Source: Bojanczyk, Golub and Van Dooren (1992).
 */
final class QrIteration {
    private static final String TASK = "Periodic Schur form";
    private static final int UNSHIFTED_EVERY = 6;
    private static final int ARBITRARY_EVERY = 13;

    /** After so many sweeps of no use, the tolerance starts to rise to the noise that the sweeps leave. */
    private static final int PATIENCE = 24;

    private static final int MOST_SWEEPS = 600;

    /** A sweep is of use if it shrinks the entry on which the next split waits to this share of its least so far. */
    private static final double PROGRESS = 0.7;

    private final Cycle cycle;
    private final Columns h;
    private int first;
    private int end;
    /** The sweeps on this block that brought it no nearer to a split. */
    private int sweeps;

    private double leastSubdiagonal = Double.POSITIVE_INFINITY;
    private boolean lastWasUnshifted = true;

    private QrIteration(Cycle cycle) {
        this.cycle = cycle;
        h = cycle.last();
        end = cycle.size();
    }

    /** Runs the iteration, and returns the multipliers in the order of the diagonal. */
    static List<Multiplier> run(Cycle cycle, Progress progress) {
        var iteration = new QrIteration(cycle);
        while (iteration.findBlock()) {
            progress.checkCancelled();
            progress.report(TASK, 1 - Math.pow((double) iteration.end / cycle.size(), 2));
            iteration.sweep();
            if (cycle.isBacklogFull()) {
                cycle.settle(0);
            }
        }
        return multipliers(cycle);
    }

    /** Returns the multipliers of a cycle that has been split into its blocks. */
    private static List<Multiplier> multipliers(Cycle cycle) {
        var multipliers = new ArrayList<Multiplier>();
        long exponent = cycle.exponent();
        while (multipliers.size() < cycle.size()) {
            int i = multipliers.size();
            if (i + 1 < cycle.size() && cycle.last().get(i + 1, i) != 0) {
                multipliers.addAll(new PairProduct(cycle, i).complexPair(exponent));
            } else {
                WideReal product = WideReal.ONE;
                for (int k = 0; k < cycle.period(); k++) {
                    double entry = cycle.factor(k).get(i, i);
                    product = cycle.isInverted(k) ? product.over(entry) : product.times(entry);
                }
                multipliers.add(new Multiplier(product.mantissa(), 0, exponent + product.exponent()));
            }
        }
        return List.copyOf(multipliers);
    }

    /** Moves to the last diagonal block that still has to be split, and returns whether there is one. */
    private boolean findBlock() {
        while (end > 0) {
            int top = end - 1;
            while (top > 0 && !splitsAbove(top)) {
                top--;
            }
            if (top != first) {
                first = top;
                sweeps = 0;
                leastSubdiagonal = Double.POSITIVE_INFINITY;
            }
            if (end - first > 2 || (end - first == 2 && !new PairProduct(cycle, first).isComplex())) {
                return true;
            }
            end = first;
        }
        return false;
    }

    private boolean splitsAbove(int row) {
        double neighbours = Math.abs(h.get(row - 1, row - 1)) + Math.abs(h.get(row, row));
        double tolerance = Math.max(Matrix.EPSILON * neighbours, Math.max(noise(), Double.MIN_NORMAL / Matrix.EPSILON));
        if (Math.abs(h.get(row, row - 1)) > tolerance) {
            return false;
        }
        h.set(row, row - 1, 0);
        return true;
    }

    /** Equal multipliers are told apart only by the rounding errors of all the factors, which each sweep renews. */
    private double noise() {
        return sweeps < PATIENCE
                ? 0
                : Matrix.EPSILON * Math.min(Math.pow(2, (sweeps - PATIENCE) / 8.0), 256 * Math.sqrt(cycle.period()));
    }

    private void sweep() {
        if (sweeps == MOST_SWEEPS) {
            throw Failures.noConvergence("periodic QR iteration");
        }
        boolean unshiftedPaidOff = sweeps == 0 && lastWasUnshifted;
        boolean mayRepeat = !lastWasUnshifted;
        boolean isStalled = !isNearerToSplit() || sweeps == 0;
        sweeps += isStalled ? 1 : 0;
        double[] direction = direction(isStalled && sweeps % ARBITRARY_EVERY == 0);
        boolean shiftIsLost = Math.abs(direction[1]) + Math.abs(direction[direction.length - 1])
                <= Matrix.EPSILON * Math.abs(direction[0]);
        lastWasUnshifted =
                unshiftedPaidOff || (isStalled && sweeps % UNSHIFTED_EVERY == 0) || (shiftIsLost && mayRepeat);
        if (lastWasUnshifted) {
            sweepUnshifted();
        } else if (direction.length == 2) {
            cycle.openWindow(first, end);
            rotate(Rotation.zeroing(first, direction[0], direction[1]), first, end);
            cycle.closeWindow(first, end);
        } else {
            chaseBulge(direction);
        }
    }

    /** Shifts close in on a defective multiplier slowly but steadily, and must not be disturbed while they do. */
    private boolean isNearerToSplit() {
        double corner = Math.abs(h.get(end - 1, end - 2));
        double least = end - first > 2 ? Math.min(corner, Math.abs(h.get(end - 2, end - 3))) : corner;
        boolean isNearer = least < PROGRESS * leastSubdiagonal;
        leastSubdiagonal = isNearer ? least : leastSubdiagonal;
        return isNearer;
    }

    /** Returns the direction into which the next sweep turns the first basis vector of the block. */
    private double[] direction(boolean arbitrary) {
        if (end - first == 2) {
            return new PairProduct(cycle, first).dominantDirection();
        }
        if (arbitrary) {
            // Symmetry can trap the usual shifts, as in a cyclic permutation.
            return new double[] {1, Math.sin(sweeps), Math.cos(sweeps)};
        }
        return new PairProduct(cycle, first)
                .shiftedColumn(new PairProduct(cycle, end - 2), h.get(first + 2, first + 1));
    }

    /**
     * Makes the last factor triangular and carries all its rotations round. One that dies on the way leaves a split.
     */
    private void sweepUnshifted() {
        var rotations = new ArrayList<Rotation>();
        for (int i = first; i < end - 1; i++) {
            rotations.add(h.clearBelow(i, i, end));
        }
        for (int top = first; top < end - 1; top += Cycle.WINDOW) {
            int bottom = Math.min(end - 1, top + Cycle.WINDOW);
            cycle.openWindow(top, bottom + 1);
            for (Rotation rotation : rotations.subList(top - first, bottom - first)) {
                cycle.carry(rotation, noise());
            }
            h.rotateColumns(cycle.emerged(), first, bottom + 1);
            cycle.closeWindow(first, end);
        }
    }

    /** One implicit double-shift step: it makes a bulge at the top of the block, and chases it out at the bottom. */
    private void chaseBulge(double[] direction) {
        for (int top = first; top < end - 1; top += Cycle.WINDOW) {
            int bottom = Math.min(end - 1, top + Cycle.WINDOW);
            int windowEnd = Math.min(end, bottom + 3);
            cycle.openWindow(top, windowEnd);
            for (int i = top; i < bottom; i++) {
                if (i == first) {
                    makeBulge(direction, windowEnd);
                } else {
                    moveBulge(i, top, windowEnd);
                }
            }
            h.rotateRows(cycle.entered(), windowEnd, end);
            h.rotateColumns(cycle.emerged(), first, top);
            cycle.closeWindow(first, end);
        }
    }

    private void makeBulge(double[] direction, int windowEnd) {
        Rotation lower = Rotation.zeroing(first + 1, direction[1], direction[2]);
        rotate(lower, first, windowEnd);
        rotate(Rotation.zeroing(first, direction[0], lower.first(direction[1], direction[2])), first, windowEnd);
    }

    private void rotate(Rotation rotation, int windowFirst, int windowEnd) {
        h.rotateRows(rotation, windowFirst, windowEnd);
        h.rotateColumns(cycle.carry(rotation, 0), windowFirst, Math.min(windowEnd, first + 4));
    }

    /** Clears column {@code i - 1} below its subdiagonal, which moves the bulge into column {@code i}. */
    private void moveBulge(int i, int windowFirst, int windowEnd) {
        for (int row = Math.min(i + 1, end - 2); row >= i; row--) {
            Rotation rotation = h.clearBelow(row, i - 1, windowEnd);
            h.rotateColumns(cycle.carry(rotation, 0), windowFirst, Math.min(windowEnd, i + 4));
        }
    }
}
