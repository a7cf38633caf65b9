package org.perimor.core.linalg.internal;

import java.util.Arrays;

/** Sums over runs of an array. Each keeps several partial sums, so that the processor need not wait for one. */
public final class Vectors {
    private Vectors() {}

    public static double dot(double[] x, int xStart, double[] y, int yStart, int length) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = 0;
        for (; i + 3 < length; i += 4) {
            first += x[xStart + i] * y[yStart + i];
            second += x[xStart + i + 1] * y[yStart + i + 1];
            third += x[xStart + i + 2] * y[yStart + i + 2];
            fourth += x[xStart + i + 3] * y[yStart + i + 3];
        }
        for (; i < length; i++) {
            first += x[xStart + i] * y[yStart + i];
        }
        return (first + second) + (third + fourth);
    }

    /** Adds {@code factor x} to {@code y}. */
    public static void add(double factor, double[] x, int xStart, double[] y, int yStart, int length) {
        for (int i = 0; i < length; i++) {
            y[yStart + i] += factor * x[xStart + i];
        }
    }

    /** Returns the Euclidean norm, also where the squares would overflow or underflow. */
    public static double norm(double[] x, int start, int length) {
        double squares = dot(x, start, x, start, length);
        if (squares > 1e-280 && squares < 1e280) {
            return Math.sqrt(squares);
        }
        double largest = maxAbs(x, start, length);
        if (largest == 0 || !Double.isFinite(largest)) {
            return largest;
        }
        double sum = 0;
        for (int i = start; i < start + length; i++) {
            sum += (x[i] / largest) * (x[i] / largest);
        }
        return largest * Math.sqrt(sum);
    }

    /** Returns the largest modulus, or NaN if there is one. */
    public static double maxAbs(double[] x, int start, int length) {
        double largest = 0;
        for (int i = start; i < start + length; i++) {
            largest = Math.max(largest, Math.abs(x[i]));
        }
        return largest;
    }

    public static double[] ones(int length) {
        var ones = new double[length];
        Arrays.fill(ones, 1);
        return ones;
    }

    /** Returns the reciprocals, with 1 for a value that is too small to have one. */
    public static double[] reciprocals(double[] values) {
        return Arrays.stream(values)
                .map(value -> value < Double.MIN_NORMAL ? 1 : 1 / value)
                .toArray();
    }
}
