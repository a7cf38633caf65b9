package org.perimor.core.linalg.internal;

import java.util.Arrays;

/** The discrete Fourier transform, by Cooley and Tukey's halving. Cost: {@code n log n}. */
public final class Fourier {
    private Fourier() {}

    /**
     * Returns {@code sum_t x_t exp(sign 2 pi i f t / length)} for each {@code f}, as real beside imaginary parts.
     *
     * @param x the same form, which is padded with zeros
     * @param length a power of two, from 4 on
     */
    public static Matrix transform(Matrix x, int length, int sign) {
        Matrix result = Matrix.zeros(length, 2);
        double[] v = result.data();
        for (int t = 0; t < x.rows(); t++) {
            int place = Integer.reverse(t) >>> (Integer.numberOfLeadingZeros(length) + 1);
            v[place] = x.get(t, 0);
            v[length + place] = x.get(t, 1);
        }
        var cosines = new double[length / 2];
        var sines = new double[length / 2];
        Arrays.setAll(cosines, j -> Math.cos(2 * Math.PI * j / length));
        Arrays.setAll(sines, j -> sign * cosines[Math.abs(length / 4 - j)]);
        for (int half = 1, stride = length / 2; half < length; half *= 2, stride /= 2) {
            for (int first = 0; first < length; first += 2 * half) {
                for (int at = first; at < first + half; at++) {
                    double cosine = cosines[(at - first) * stride];
                    double sine = sines[(at - first) * stride];
                    double real = cosine * v[at + half] - sine * v[length + at + half];
                    double imaginary = cosine * v[length + at + half] + sine * v[at + half];
                    v[at + half] = v[at] - real;
                    v[length + at + half] = v[length + at] - imaginary;
                    v[at] += real;
                    v[length + at] += imaginary;
                }
            }
        }
        return result;
    }
}
