package org.perimor.core.linalg.internal.schur;

import java.util.Arrays;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Vectors;

/**
 * The equations {@code L_k x_k + R_k x_{k+1} = f_k} round a period, with a few unknowns a step.
 *
 * <p>A recursion would be unstable in one direction or in both. So rotations eliminate one step after the other, and
 * refinement makes each residual small beside its own step's terms. A singular system gives a huge solution, not an
 * infinite one. Cost: {@code O(K d^3)}. Source: Granat and Kågström (2006).
 */
final class CyclicSystem {
    private static final int MOST_SOLVES = 3;

    private final int period;
    private final int size;
    /**
     * An equation is a row {@code [L R 0 f]}. During elimination the third part multiplies the last step's unknowns.
     */
    private final int width;

    private final double[] equations;
    private final double[] residuals;
    private final double[] triangles;
    private final double[] carried;
    private final double[] correction;
    private final double[] solution;

    CyclicSystem(int period, int size) {
        this.period = period;
        this.size = size;
        width = 3 * size + 1;
        equations = new double[period * size * width];
        triangles = new double[equations.length];
        carried = new double[size * width];
        residuals = new double[period * size];
        correction = new double[residuals.length];
        solution = new double[residuals.length];
    }

    void setCoefficients(int k, int row, int column, double left, double right) {
        int at = (k * size + row) * width + column;
        equations[at] = left;
        equations[at + size] = right;
    }

    void setRightSide(int k, int row, double value) {
        equations[(k * size + row + 1) * width - 1] = value;
    }

    double unknown(int k, int row) {
        return solution[k * size + row];
    }

    void solve() {
        scaleEquations();
        Arrays.fill(solution, 0);
        for (int solves = 0; solves < MOST_SOLVES && !residualsAreSmall(); solves++) {
            eliminate();
            substitute();
            Vectors.add(1, correction, 0, solution, 0, solution.length);
        }
    }

    private void scaleEquations() {
        for (int at = 0; at < equations.length; at += width) {
            double largest = Vectors.maxAbs(equations, at, 2 * size);
            double unit = largest < Double.MIN_NORMAL ? 1 : Math.scalb(1.0, -Math.getExponent(largest));
            for (int j = at; j < at + width; j++) {
                equations[j] *= unit;
            }
        }
    }

    private boolean residualsAreSmall() {
        boolean small = true;
        for (int k = 0; k < period; k++) {
            int next = k + 1 < period ? k + 1 : 0;
            double terms = 0;
            for (int row = k * size; row < (k + 1) * size; row++) {
                double residual = equations[(row + 1) * width - 1];
                for (int j = 0; j < size; j++) {
                    double left = equations[row * width + j] * unknown(k, j);
                    double right = equations[row * width + size + j] * unknown(next, j);
                    residual -= left + right;
                    terms += Math.abs(left) + Math.abs(right);
                }
                residuals[row] = residual;
            }
            small &= Vectors.maxAbs(residuals, k * size, size) <= 8 * Matrix.EPSILON * terms;
        }
        return small;
    }

    /** Starts from the equation that closes the period, and carries it past every other. */
    private void eliminate() {
        System.arraycopy(equations, 0, triangles, 0, equations.length);
        for (int row = 0; row < residuals.length; row++) {
            triangles[(row + 1) * width - 1] = residuals[row];
        }
        int closing = (period - 1) * size * width;
        System.arraycopy(triangles, closing, carried, 0, carried.length);
        for (int at = 0; at < carried.length; at += width) {
            System.arraycopy(carried, at, carried, at + 2 * size, size);
        }
        for (int k = 0; k < period - 1; k++) {
            advanceCarried();
            triangularise(k * size * width, true);
        }
        advanceCarried();
        for (int at = 0; at < carried.length; at += width) {
            Vectors.add(1, carried, at + 2 * size, carried, at, size);
            Arrays.fill(carried, at + 2 * size, at + 3 * size, 0);
        }
        System.arraycopy(carried, 0, triangles, closing, carried.length);
        triangularise(closing, false);
    }

    private void advanceCarried() {
        for (int at = 0; at < carried.length; at += width) {
            for (int j = at; j < at + size; j++) {
                carried[j] = carried[j + size];
                carried[j + size] = 0;
            }
        }
    }

    private void triangularise(int start, boolean withCarried) {
        for (int j = 0; j < size; j++) {
            int pivot = start + j * width + j;
            for (int row = j + 1; row < size; row++) {
                clear(pivot, triangles, start + row * width + j, width - j);
            }
            for (int row = 0; withCarried && row < size; row++) {
                clear(pivot, carried, row * width + j, width - j);
            }
        }
    }

    private void clear(int pivot, double[] rows, int entry, int length) {
        if (rows[entry] == 0) {
            return;
        }
        Rotation rotation = Rotation.zeroing(0, triangles[pivot], rows[entry]);
        for (int j = 0; j < length; j++) {
            double x = triangles[pivot + j];
            double y = rows[entry + j];
            triangles[pivot + j] = rotation.first(x, y);
            rows[entry + j] = rotation.second(x, y);
        }
    }

    private void substitute() {
        Arrays.fill(correction, 0);
        int last = (period - 1) * size;
        for (int row = correction.length - 1; row >= 0; row--) {
            int at = row * width;
            int own = row % size;
            int known = Math.min(2 * size - own, correction.length - row) - 1;
            double rest = triangles[at + width - 1]
                    - Vectors.dot(triangles, at + own + 1, correction, row + 1, known)
                    - Vectors.dot(triangles, at + 2 * size, correction, last, size);
            double pivot = triangles[at + own];
            correction[row] = rest / Math.copySign(Math.max(Math.abs(pivot), Matrix.EPSILON * Matrix.EPSILON), pivot);
        }
    }
}
