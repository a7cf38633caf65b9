package org.perimor.core.linalg.internal;

import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntConsumer;
import org.perimor.core.internal.Parallel;

/** Routes a matrix product: tiny ones stay in Java, and large ones are cut into tiles for the idle threads. */
public final class Product {
    /** Below this many multiplications, a native call costs more than it saves. */
    private static final long NATIVE_WORK = 1000;

    private static final long PARALLEL_WORK = 4_000_000;

    /** The most rows and columns of a product that the back end sees at once, which bounds its work space. */
    private static final int LARGEST_TILE = 1024;

    private static final LongAdder MULTIPLICATIONS = new LongAdder();

    private Product() {}

    /** Returns how many multiplications the back end has done in products, for the benchmarks. */
    public static long multiplications() {
        return MULTIPLICATIONS.sum();
    }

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
        MULTIPLICATIONS.add(work);
        Matrix result = Matrix.zeros(rows, columns);
        int threads = work < PARALLEL_WORK ? 1 : Math.min(Parallel.available(), Math.max(rows, columns) / 8 + 1);
        int down = Math.max(Tile.shares(rows, LARGEST_TILE), rows > columns ? threads : 1);
        int across = Math.max(Tile.shares(columns, LARGEST_TILE), rows > columns ? 1 : threads);
        IntConsumer multiplyTile = tile -> Backends.current()
                .multiply(
                        Tile.of(a).share(!transposeA, tile % down, down),
                        transposeA,
                        Tile.of(b).share(transposeB, tile / down, across),
                        transposeB,
                        Tile.of(result).share(true, tile % down, down).share(false, tile / down, across));
        if (down * across == 1) {
            multiplyTile.accept(0);
        } else {
            Parallel.forEach(down * across, multiplyTile);
        }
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
                combineColumns(a, b, j, result.data());
            }
        }
        return result;
    }

    /** Takes four columns at a time, so that the sum is loaded and stored a quarter as often. */
    private static void combineColumns(Matrix a, Matrix b, int j, double[] product) {
        double[] entries = a.data();
        int rows = a.rows();
        int k = 0;
        for (; k + 4 <= a.columns(); k += 4) {
            double first = b.get(k, j);
            double second = b.get(k + 1, j);
            double third = b.get(k + 2, j);
            double fourth = b.get(k + 3, j);
            for (int i = 0; i < rows; i++) {
                int at = i + k * rows;
                product[i + j * rows] += (first * entries[at] + second * entries[at + rows])
                        + (third * entries[at + 2 * rows] + fourth * entries[at + 3 * rows]);
            }
        }
        for (; k < a.columns(); k++) {
            Vectors.add(b.get(k, j), entries, k * rows, product, j * rows, rows);
        }
    }
}
