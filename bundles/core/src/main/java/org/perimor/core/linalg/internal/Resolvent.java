package org.perimor.core.linalg.internal;

import java.util.List;

/**
 * Solves with {@code z I - H} and with its conjugate transpose, for a complex {@code z} and an upper Hessenberg
 * {@code H}. A complex vector is a matrix of two columns, its real and its imaginary part.
 *
 * <p>Method: elimination of the subdiagonal by columns, from the last on, with pivoting. Cost: {@code n^2}.
 */
public final class Resolvent {
    private final int order;

    /** The columns of the triangular factor. */
    private final double[][] real;

    private final double[][] imaginary;

    /** Column {@code j - 1} lost that multiple of column {@code j}, after they were swapped if that is noted. */
    private final double[] multipleReal;

    private final double[] multipleImaginary;
    private final boolean[] swapped;

    public Resolvent(Matrix h, double zReal, double zImaginary) {
        order = h.rows();
        real = new double[order][];
        imaginary = new double[order][];
        multipleReal = new double[order];
        multipleImaginary = new double[order];
        swapped = new boolean[order];
        for (int j = 0; j < order; j++) {
            real[j] = new double[Math.min(order, j + 2)];
            imaginary[j] = new double[real[j].length];
            Vectors.add(-1, h.data(), j * order, real[j], 0, real[j].length);
            real[j][j] += zReal;
            imaginary[j][j] = zImaginary;
        }
        for (int j = order - 1; j > 0; j--) {
            eliminate(j);
        }
    }

    private void eliminate(int j) {
        swapped[j] = Math.abs(real[j - 1][j]) > Math.abs(real[j][j]) + Math.abs(imaginary[j][j]);
        if (swapped[j]) {
            swap(real, j);
            swap(imaginary, j);
        }
        multipleReal[j] = real[j - 1][j];
        multipleImaginary[j] = imaginary[j - 1][j];
        divide(multipleReal, multipleImaginary, j, real[j][j], imaginary[j][j]);
        subtract(multipleReal[j], multipleImaginary[j], j, real[j - 1], imaginary[j - 1]);
    }

    /** Returns {@code (z I - H)^-1 b}. */
    public Matrix solve(Matrix b) {
        double[] re = b.columnRange(0, 1).data();
        double[] im = b.columnRange(1, 2).data();
        for (int j = order - 1; j >= 0; j--) {
            divide(re, im, j, real[j][j], imaginary[j][j]);
            subtract(re[j], im[j], j, re, im);
        }
        for (int j = 1; j < order; j++) {
            re[j] -= multipleReal[j] * re[j - 1] - multipleImaginary[j] * im[j - 1];
            im[j] -= multipleReal[j] * im[j - 1] + multipleImaginary[j] * re[j - 1];
            swapEntries(re, im, j);
        }
        return pair(re, im);
    }

    /** Returns {@code (z I - H)^-* b}. */
    public Matrix solveAdjoint(Matrix b) {
        double[] re = b.columnRange(0, 1).data();
        double[] im = b.columnRange(1, 2).data();
        for (int j = order - 1; j > 0; j--) {
            swapEntries(re, im, j);
            re[j - 1] -= multipleReal[j] * re[j] + multipleImaginary[j] * im[j];
            im[j - 1] -= multipleReal[j] * im[j] - multipleImaginary[j] * re[j];
        }
        for (int j = 0; j < order; j++) {
            re[j] -= Vectors.dot(real[j], 0, re, 0, j) + Vectors.dot(imaginary[j], 0, im, 0, j);
            im[j] -= Vectors.dot(real[j], 0, im, 0, j) - Vectors.dot(imaginary[j], 0, re, 0, j);
            divide(re, im, j, real[j][j], -imaginary[j][j]);
        }
        return pair(re, im);
    }

    /** Takes a multiple of what lies above the diagonal in column {@code j} from a vector. */
    private void subtract(double factorReal, double factorImaginary, int j, double[] re, double[] im) {
        double[] columnReal = real[j];
        double[] columnImaginary = imaginary[j];
        for (int i = 0; i < j; i++) {
            re[i] -= factorReal * columnReal[i] - factorImaginary * columnImaginary[i];
            im[i] -= factorReal * columnImaginary[i] + factorImaginary * columnReal[i];
        }
    }

    private static void divide(double[] re, double[] im, int at, double byReal, double byImaginary) {
        double size = Math.abs(byReal) + Math.abs(byImaginary);
        double c = byReal / size;
        double s = byImaginary / size;
        double denominator = size * (c * c + s * s);
        double quotient = (re[at] * c + im[at] * s) / denominator;
        im[at] = (im[at] * c - re[at] * s) / denominator;
        re[at] = quotient;
    }

    private void swapEntries(double[] re, double[] im, int j) {
        if (swapped[j]) {
            for (double[] part : List.of(re, im)) {
                double kept = part[j];
                part[j] = part[j - 1];
                part[j - 1] = kept;
            }
        }
    }

    private static void swap(double[][] columns, int j) {
        double[] kept = columns[j];
        columns[j] = columns[j - 1];
        columns[j - 1] = kept;
    }

    private Matrix pair(double[] re, double[] im) {
        return Matrix.wrap(order, 1, re).beside(Matrix.wrap(order, 1, im));
    }
}
