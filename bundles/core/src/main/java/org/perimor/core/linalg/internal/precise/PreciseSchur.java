package org.perimor.core.linalg.internal.precise;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.perimor.core.Progress;
import org.perimor.core.linalg.internal.Matrix;

/**
 * Orthogonal bases {@code Z_k}, with 32 digits, in which the factors {@code Z_{k+1}' A_k Z_k} are triangular but for a
 * 2-by-2 block for each complex pair. Such factors can be rounded: each multiplier keeps its 16 digits, however
 * sensitive it was to the given entries.
 *
 * <p>Method: Francis' double shifts on the product of the period, and a QR decomposition for each further step.
 * Multipliers too small to show in the product stay in a full block. The bases are orthogonal whatever happens, so
 * nothing can fail. Cost: {@code O(K n^3)}.
 */
public final class PreciseSchur {
    /** The spacing of {@link DoubleDouble} numbers at 1. */
    public static final double EPSILON = Matrix.EPSILON * Matrix.EPSILON;

    /** A defective eigenvalue converges linearly, so this is several times LAPACK's limit. */
    private static final int MOST_SWEEPS_PER_BLOCK = 200;

    private static final int SWEEPS_PER_EXCEPTIONAL_SHIFT = 10;

    private final PreciseMatrix h;
    private final PreciseMatrix basis;

    private PreciseSchur(PreciseMatrix a) {
        h = normalised(a);
        basis = PreciseMatrix.of(Matrix.identity(a.rows()));
    }

    /**
     * Returns the basis at the start of each step.
     *
     * @param transientSteps how many of the factors come before those that repeat
     */
    public static List<PreciseMatrix> bases(List<PreciseMatrix> factors, int transientSteps, Progress progress) {
        var bases = new ArrayList<>(ofPeriod(factors.subList(transientSteps, factors.size()), progress));
        PreciseMatrix next = bases.isEmpty() ? PreciseMatrix.of(Matrix.zeros(0, 0)) : bases.get(0);
        Collections.reverse(bases);
        for (int k = transientSteps - 1; k >= 0; k--) {
            progress.checkCancelled();
            next = reversed(orthogonalFactor(factors.get(k).transposed().times(reversed(next))));
            bases.add(next);
        }
        Collections.reverse(bases);
        return bases;
    }

    private static List<PreciseMatrix> ofPeriod(List<PreciseMatrix> factors, Progress progress) {
        if (factors.isEmpty()) {
            return List.of();
        }
        int start = IntStream.range(0, factors.size())
                .reduce((best, k) ->
                        factors.get(k).columns() < factors.get(best).columns() ? k : best)
                .orElseThrow();
        var chain = new ArrayList<>(factors);
        Collections.rotate(chain, -start);
        PreciseMatrix product = chain.stream()
                .reduce((earlier, later) -> {
                    progress.checkCancelled();
                    return normalised(later.times(earlier));
                })
                .orElseThrow();
        var bases = new ArrayList<>(List.of(new PreciseSchur(product).iterate(progress)));
        for (int k = 1; k < chain.size(); k++) {
            progress.checkCancelled();
            bases.add(orthogonalFactor(chain.get(k - 1).times(bases.get(k - 1))));
        }
        Collections.rotate(bases, start);
        return bases;
    }

    private static PreciseMatrix normalised(PreciseMatrix a) {
        int exponent = Math.getExponent(a.rounded().maxAbs());
        return PreciseMatrix.of(a.rows(), a.columns(), (i, j) -> a.get(i, j).scalb(-exponent));
    }

    private static PreciseMatrix reversed(PreciseMatrix a) {
        return PreciseMatrix.of(a.rows(), a.columns(), (i, j) -> a.get(i, a.columns() - 1 - j));
    }

    /** Returns the square {@code Q} of {@code a = Q R}. */
    private static PreciseMatrix orthogonalFactor(PreciseMatrix a) {
        PreciseMatrix rows = a.transposed();
        PreciseMatrix q = PreciseMatrix.of(Matrix.identity(a.rows()));
        for (int j = 0; j < a.columns(); j++) {
            for (int i = a.rows() - 2; i >= j; i--) {
                int first = i;
                zeroing(rows.get(j, i), rows.get(j, i + 1), (cosine, sine) -> {
                    rows.rotateColumns(first, cosine, sine);
                    q.rotateColumns(first, cosine, sine);
                });
            }
        }
        return q;
    }

    /** Hands over the rotation that takes {@code (x, y)} to the first axis, unless it lies there. */
    private static void zeroing(DoubleDouble x, DoubleDouble y, BiConsumer<DoubleDouble, DoubleDouble> rotate) {
        if (y.high() != 0) {
            int exponent = Math.getExponent(Math.abs(x.high()) + Math.abs(y.high()));
            DoubleDouble c = x.scalb(-exponent);
            DoubleDouble s = y.scalb(-exponent);
            DoubleDouble length = c.times(c).plus(s.times(s)).root();
            rotate.accept(c.dividedBy(length), s.dividedBy(length));
        }
    }

    private PreciseMatrix iterate(Progress progress) {
        int end = h.rows();
        for (int j = 0; j + 2 < end; j++) {
            progress.checkCancelled();
            clearColumn(j, end, end);
        }
        int sweeps = 0;
        while (end > 0) {
            progress.report("Schur form with 32 digits", 1 - (double) end / h.rows());
            int first = end - 1;
            while (first > 0 && Math.abs(h.get(first, first - 1).high()) > EPSILON) {
                first--;
            }
            if (end - first > 2 && ++sweeps <= MOST_SWEEPS_PER_BLOCK) {
                sweep(first, end, sweeps % SWEEPS_PER_EXCEPTIONAL_SHIFT == 0);
            } else {
                if (end - first == 2) {
                    standardise(first);
                }
                end = first;
                sweeps = 0;
            }
        }
        return basis;
    }

    /** Chases the bulge of the two shifts that the last 2-by-2 block of the window gives. */
    private void sweep(int first, int end, boolean isExceptional) {
        DoubleDouble offset = isExceptional
                ? h.get(end - 1, end - 2).plus(h.get(end - 2, end - 3).scalb(-1))
                : DoubleDouble.ZERO;
        DoubleDouble upper = h.get(first, first).minus(h.get(end - 2, end - 2)).minus(offset);
        DoubleDouble lower = h.get(first, first).minus(h.get(end - 1, end - 1)).minus(offset);
        DoubleDouble below = h.get(first + 1, first);
        DoubleDouble x = upper.times(lower)
                .minus(h.get(end - 2, end - 1).times(h.get(end - 1, end - 2)))
                .plus(h.get(first, first + 1).times(below));
        DoubleDouble y =
                below.times(upper.plus(lower).plus(h.get(first + 1, first + 1).minus(h.get(first, first))));
        DoubleDouble z = below.times(h.get(first + 2, first + 1));
        zeroing(y, z, (cosine, sine) -> {
            rotate(first + 1, cosine, sine, first, end);
            turn(first, x, cosine.times(y).plus(sine.times(z)), first, end);
        });
        for (int j = first; j + 2 < end; j++) {
            clearColumn(j, Math.min(end, j + 4), end);
        }
    }

    /** Makes the block of a real pair triangular, and gives that of a complex pair equal diagonal entries. */
    private void standardise(int at) {
        DoubleDouble half = h.get(at, at).minus(h.get(at + 1, at + 1)).scalb(-1);
        DoubleDouble discriminant = half.times(half).plus(h.get(at, at + 1).times(h.get(at + 1, at)));
        if (discriminant.high() >= 0) {
            DoubleDouble root = discriminant.root();
            turn(at, half.high() < 0 ? half.minus(root) : half.plus(root), h.get(at + 1, at), at, at + 2);
        } else {
            double angle = Math.atan2(
                            -2 * half.high(),
                            h.get(at, at + 1).plus(h.get(at + 1, at)).high())
                    / 2;
            turn(at, DoubleDouble.of(Math.cos(angle)), DoubleDouble.of(Math.sin(angle)), at, at + 2);
        }
    }

    /** Clears a column below its subdiagonal, down to a row that is excluded. */
    private void clearColumn(int column, int endRow, int end) {
        for (int i = endRow - 2; i > column; i--) {
            turn(i, h.get(i, column), h.get(i + 1, column), column, end);
            h.set(i + 1, column, DoubleDouble.ZERO);
        }
    }

    private void turn(int at, DoubleDouble x, DoubleDouble y, int firstColumn, int end) {
        zeroing(x, y, (cosine, sine) -> rotate(at, cosine, sine, firstColumn, end));
    }

    /** Only the basis is wanted, so what lies to the right of the window is left behind. */
    private void rotate(int at, DoubleDouble cosine, DoubleDouble sine, int firstColumn, int end) {
        h.rotateRows(at, cosine, sine, firstColumn, end);
        h.rotateColumns(at, cosine, sine);
        basis.rotateColumns(at, cosine, sine);
    }
}
