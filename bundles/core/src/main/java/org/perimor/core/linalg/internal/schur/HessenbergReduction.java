package org.perimor.core.linalg.internal.schur;

import java.util.List;
import java.util.stream.IntStream;
import org.perimor.core.Progress;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Qr;

/**
 * Brings a product to Hessenberg-triangular form. A chain of QR decompositions, from a space of the least dimension
 * round the period, makes all factors but one triangular and isolates a square core. Rotations then clear the last
 * factor's columns, each carried once round the period.
 *
 * <p>Cost: {@code O(K n^3)}. Sources: Bojanczyk, Golub and Van Dooren (1992); Varga (1999), proposition 3.
 */
final class HessenbergReduction {
    private static final String TASK = "Periodic Hessenberg form";

    private HessenbergReduction() {}

    /** Returns the core of the product, with the bases of all its spaces. */
    static Cycle withBases(List<Matrix> factors, Progress progress) {
        int period = factors.size();
        int start = narrowest(factors);
        int size = factors.get(start).columns();
        var cores = new Matrix[period];
        var bases = new Matrix[period];
        bases[start] = Matrix.identity(size);
        for (int done = 0; done < period; done++) {
            progress.checkCancelled();
            int k = (start + done) % period;
            Matrix image = done == 0 ? factors.get(k) : factors.get(k).times(bases[k]);
            if (done < period - 1) {
                Qr qr = Qr.full(image);
                bases[(k + 1) % period] = qr.q();
                image = qr.r();
            }
            cores[k] = image.block(0, size, 0, size);
        }
        // The one full core now precedes the narrowest space. It moves on to the end of the period.
        for (int k = Math.floorMod(start - 1, period); k < period - 1; k++) {
            progress.checkCancelled();
            Qr qr = Qr.full(cores[k]);
            cores[k] = qr.r();
            cores[k + 1] = cores[k + 1].times(qr.q());
            bases[k + 1].columnRange(0, size).times(qr.q()).copyInto(bases[k + 1], 0, 0);
        }
        return reduced(new Cycle(List.of(cores), new boolean[period], List.of(bases)), progress);
    }

    /** Returns the core alone. Space 0 has the least dimension, and the last factor is not inverted. */
    static Cycle withoutBases(List<Matrix> factors, boolean[] inverted, Progress progress) {
        int period = factors.size();
        int size = factors.get(0).columns();
        var cores = new Matrix[period];
        Matrix basis = Matrix.identity(size);
        for (int k = 0; k < period - 1; k++) {
            progress.checkCancelled();
            Qr qr = inverted[k]
                    ? fromTheRight(basis.transposeTimes(factors.get(k)))
                    : Qr.full(factors.get(k).times(basis.columnRange(0, size)));
            basis = qr.q();
            cores[k] = qr.r().block(0, size, 0, size);
        }
        cores[period - 1] = factors.get(period - 1).times(basis.columnRange(0, size));
        return reduced(new Cycle(List.of(cores), inverted, List.of()), progress);
    }

    /** Returns the first space of the least dimension. */
    static int narrowest(List<Matrix> factors) {
        return IntStream.range(0, factors.size())
                .reduce((best, k) ->
                        factors.get(k).columns() < factors.get(best).columns() ? k : best)
                .orElseThrow();
    }

    /** Returns an orthogonal {@code Q} and the upper triangular {@code R = a Q}. */
    private static Qr fromTheRight(Matrix a) {
        Qr qr = Qr.full(reversed(a.transposed()));
        return new Qr(reversed(qr.q()), reversed(qr.r().transposed()));
    }

    /** Returns the matrix with its rows and its columns in reverse order. */
    static Matrix reversed(Matrix a) {
        return Matrix.of(a.rows(), a.columns(), (i, j) -> a.get(a.rows() - 1 - i, a.columns() - 1 - j));
    }

    /** Rows above the current column play no part in the reduction, so they wait for their rotations like the bases. */
    private static Cycle reduced(Cycle cycle, Progress progress) {
        int size = cycle.size();
        int waiting = 0;
        for (int column = 0; column < size - 2; column++) {
            progress.checkCancelled();
            progress.report(TASK, (double) column / size);
            for (int end = size; end > column + 2; end -= Cycle.WINDOW) {
                clear(cycle, column, Math.max(column + 1, end - Cycle.WINDOW - 1), end, waiting);
            }
            if (cycle.isBacklogFull()) {
                cycle.settle(waiting);
                waiting = column + 1;
            }
        }
        cycle.settle(waiting);
        return cycle;
    }

    /** Gathers some rows of a column of the last factor into the first of them. */
    private static void clear(Cycle cycle, int column, int firstRow, int endRow, int waitingRows) {
        Columns last = cycle.last();
        cycle.openWindow(firstRow, endRow);
        for (int row = endRow - 2; row >= firstRow; row--) {
            if (last.get(row + 1, column) != 0) {
                cycle.carry(last.clearBelow(row, column, column + 1), 0);
            }
        }
        last.rotateRows(cycle.entered(), column + 1, cycle.size());
        last.rotateColumns(cycle.emerged(), waitingRows, cycle.size());
        cycle.closeWindow(waitingRows, cycle.size());
    }
}
