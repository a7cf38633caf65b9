package org.perimor.core.linalg.internal.schur;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Vectors;

/**
 * Solves {@code L_k X_k - M_k X_{k+1} B_k = F_k}, where {@code X_k} has one or two rows, and {@code B_k} is what
 * follows some place on the diagonal of the factors of a Schur form.
 *
 * <p>Each diagonal block of {@code B} gives a small cyclic system, from left to right. What a narrow step lacks counts
 * as zero. Cost: {@code O(K n^2)}. Source: Varga (1999), section 5.
 */
public final class PeriodicSylvester {
    private final List<Matrix> factors;
    private final IntUnaryOperator blockSize;
    private final int first;

    /** Takes the place at which {@code B} begins, and the size of the diagonal block that starts at any place. */
    public PeriodicSylvester(List<Matrix> factors, IntUnaryOperator blockSize, int first) {
        this.factors = factors;
        this.blockSize = blockSize;
        this.first = first;
    }

    /** Returns {@code x B_k}. */
    public Matrix timesTrailing(Matrix x, int k) {
        Matrix transposed = x.transposed();
        int columns = Math.max(0, factors.get(k).columns() - first);
        return Matrix.of(x.rows(), columns, (i, j) -> dot(transposed, i, k, j, j + 2));
    }

    /** Returns the {@code X_k} for {@code M_k = I}. */
    public List<Matrix> solve(List<Matrix> l, List<Matrix> f) {
        return solve(l, Collections.nCopies(l.size(), Matrix.identity(l.get(0).rows())), f);
    }

    /** Returns the {@code X_k}. */
    public List<Matrix> solve(List<Matrix> l, List<Matrix> m, List<Matrix> f) {
        int period = factors.size();
        int rows = l.get(0).rows();
        List<Matrix> transposes = f.stream()
                .map(side -> Matrix.zeros(rows, side.columns()).transposed())
                .toList();
        int widest = f.stream().mapToInt(Matrix::columns).max().orElseThrow();
        var systems = new HashMap<Integer, CyclicSystem>();
        for (int column = 0; column < widest; column += blockSize.applyAsInt(first + column)) {
            int width = blockSize.applyAsInt(first + column);
            CyclicSystem system = systems.computeIfAbsent(rows * width, size -> new CyclicSystem(period, size));
            for (int k = 0; k < period; k++) {
                setCoefficients(system, k, l.get(k), m.get(k), column, width);
                for (int j = 0; j < width; j++) {
                    setRightSide(system, k, m.get(k), f.get(k), transposes.get((k + 1) % period), column, j);
                }
            }
            system.solve();
            for (int k = 0; k < period; k++) {
                store(system, k, transposes.get(k), column, width);
            }
        }
        return transposes.stream().map(Matrix::transposed).toList();
    }

    /** Sets {@code I kron L} and {@code -B' kron M} for one diagonal block of {@code B}. */
    private void setCoefficients(CyclicSystem system, int k, Matrix l, Matrix m, int column, int width) {
        Matrix factor = factors.get(k);
        int at = first + column;
        boolean exists = at < Math.min(factor.rows(), factor.columns());
        int rows = l.rows();
        for (int p = 0; p < width; p++) {
            for (int q = 0; q < width; q++) {
                double b = exists ? factor.get(at + q, at + p) : 0;
                for (int i = 0; i < rows; i++) {
                    for (int j = 0; j < rows; j++) {
                        system.setCoefficients(
                                k, i + p * rows, j + q * rows, p == q ? l.get(i, j) : 0, -b * m.get(i, j));
                    }
                }
            }
        }
    }

    /** Sets one column of {@code F + M X B}, with the columns of {@code X} that are known. */
    private void setRightSide(CyclicSystem system, int k, Matrix m, Matrix f, Matrix next, int known, int offset) {
        int column = known + offset;
        int rows = m.rows();
        boolean exists = column < f.columns();
        double upper = exists ? dot(next, 0, k, column, known) : 0;
        double lower = exists && rows == 2 ? dot(next, 1, k, column, known) : 0;
        for (int i = 0; i < rows; i++) {
            double side = exists ? f.get(i, column) : 0;
            system.setRightSide(k, i + offset * rows, side + m.get(i, 0) * upper + m.get(i, rows - 1) * lower);
        }
    }

    private static void store(CyclicSystem system, int k, Matrix transposed, int column, int width) {
        int rows = transposed.columns();
        for (int j = 0; j < Math.min(width, transposed.rows() - column); j++) {
            for (int i = 0; i < rows; i++) {
                transposed.data()[column + j + i * transposed.rows()] = system.unknown(k, i + j * rows);
            }
        }
    }

    /** Returns the product of the leading entries of a row of {@code X} and a column of {@code B_k}. */
    private double dot(Matrix transposed, int row, int k, int column, int length) {
        Matrix factor = factors.get(k);
        int start = first + (first + column) * factor.rows();
        return Vectors.dot(
                transposed.data(), row * transposed.rows(), factor.data(), start, Math.min(length, transposed.rows()));
    }
}
