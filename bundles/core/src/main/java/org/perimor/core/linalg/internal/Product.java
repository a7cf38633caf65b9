package org.perimor.core.linalg.internal;

import org.perimor.core.internal.Parallel;

/** Routes a matrix product: tiny ones stay in Java, and large ones are shared between the idle threads. */
final class Product {
    /** Below this many multiplications, a native call costs more than it saves. */
    private static final long NATIVE_WORK = 1000;

    private static final long PARALLEL_WORK = 4_000_000;

    private Product() {}

    static Matrix of(Matrix a, boolean transposeA, Matrix b, boolean transposeB) {
        int rows = transposeA ? a.columns() : a.rows();
        int inner = transposeA ? a.rows() : a.columns();
        int columns = transposeB ? b.rows() : b.columns();
        Matrix.requireEqual(inner, transposeB ? b.columns() : b.rows());
        long work = (long) rows * inner * columns;
        // A product with a vector or two reads each entry once, which is no more than copying it across would.
        if (work < NATIVE_WORK || columns <= 2) {
            return inJava(a, transposeA, transposeB ? b.transposed() : b);
        }
        int shares = work < PARALLEL_WORK ? 1 : Math.min(Parallel.available(), columns / 8);
        if (shares <= 1) {
            return Backends.current().multiply(a, transposeA, b, transposeB);
        }
        Matrix result = Matrix.zeros(rows, columns);
        Parallel.forEach(shares, share -> {
            int first = (int) ((long) columns * share / shares);
            int end = (int) ((long) columns * (share + 1) / shares);
            Matrix panel = transposeB ? b.rowRange(first, end) : b.columnRange(first, end);
            Backends.current().multiply(a, transposeA, panel, transposeB).copyInto(result, 0, first);
        });
        return result;
    }

    private static Matrix inJava(Matrix a, boolean transposeA, Matrix b) {
        int inner = b.rows();
        int rows = transposeA ? a.columns() : a.rows();
        Matrix result = Matrix.zeros(rows, b.columns());
        for (int j = 0; j < b.columns(); j++) {
            if (transposeA) {
                for (int i = 0; i < rows; i++) {
                    result.data()[i + j * rows] = Vectors.dot(a.data(), i * inner, b.data(), j * inner, inner);
                }
            } else {
                for (int k = 0; k < inner; k++) {
                    Vectors.add(b.get(k, j), a.data(), k * rows, result.data(), j * rows, rows);
                }
            }
        }
        return result;
    }
}
