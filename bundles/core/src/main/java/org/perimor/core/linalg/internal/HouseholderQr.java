package org.perimor.core.linalg.internal;

import java.util.stream.IntStream;

/**
 * {@code A P = Q R} by Householder reflections, in Java.
 *
 * <p>EJML's QR stops at a rank of its own choosing and updates the column norms with cancellation. Gramian factors need
 * the small rows too, so this one runs to the end and measures each norm afresh. Cost: about {@code 3 m n^2}.
 */
final class HouseholderQr {
    private final Matrix packed;
    private final double[] weights;
    private final int[] pivots;

    HouseholderQr(Matrix a, boolean pivoting) {
        packed = a.copy();
        weights = new double[Math.min(a.rows(), a.columns())];
        pivots = IntStream.range(0, a.columns()).toArray();
        for (int k = 0; k < weights.length; k++) {
            if (pivoting) {
                swapColumns(k, longestColumn(k));
            }
            makeReflector(k);
            reflect(k, packed, k + 1);
        }
    }

    Matrix q(int columns) {
        Matrix q = Matrix.zeros(packed.rows(), columns).plusIdentity(1);
        for (int k = weights.length - 1; k >= 0; k--) {
            reflect(k, q, k);
        }
        return q;
    }

    Matrix r(int rows) {
        return Triangular.upperPart(packed, rows, 0);
    }

    int[] pivots() {
        return pivots;
    }

    private int longestColumn(int k) {
        int longest = k;
        double length = 0;
        for (int j = k; j < packed.columns(); j++) {
            double norm = Vectors.norm(packed.data(), k + j * packed.rows(), packed.rows() - k);
            if (norm > length) {
                length = norm;
                longest = j;
            }
        }
        return longest;
    }

    private void swapColumns(int first, int second) {
        Matrix saved = packed.columnRange(first, first + 1);
        packed.columnRange(second, second + 1).copyInto(packed, 0, first);
        saved.copyInto(packed, 0, second);
        int pivot = pivots[first];
        pivots[first] = pivots[second];
        pivots[second] = pivot;
    }

    /** Stores {@code I - w [1; v] [1; v]'}, which clears column k below the diagonal, with v in the cleared place. */
    private void makeReflector(int k) {
        double[] data = packed.data();
        int head = k + k * packed.rows();
        int length = packed.rows() - k - 1;
        double below = Vectors.norm(data, head + 1, length);
        if (below < Double.MIN_NORMAL) {
            return;
        }
        double diagonal = -Math.copySign(Math.hypot(data[head], below), data[head]);
        weights[k] = (diagonal - data[head]) / diagonal;
        for (int i = 1; i <= length; i++) {
            data[head + i] /= data[head] - diagonal;
        }
        data[head] = diagonal;
    }

    private void reflect(int k, Matrix target, int firstColumn) {
        int vector = k + 1 + k * packed.rows();
        int length = packed.rows() - k - 1;
        double[] data = target.data();
        for (int j = firstColumn; j < target.columns(); j++) {
            int head = k + j * target.rows();
            double share = weights[k] * (data[head] + Vectors.dot(packed.data(), vector, data, head + 1, length));
            data[head] -= share;
            Vectors.add(-share, packed.data(), vector, data, head + 1, length);
        }
    }
}
