package org.perimor.core.linalg.internal;

/** The discrete Fourier transform, by Cooley and Tukey's halving. Cost: {@code n log n}. */
public final class Fourier {
    private Fourier() {}

    /**
     * Returns {@code sum_t x_t exp(sign 2 pi i f t / length)} for each {@code f}, as real beside imaginary parts.
     *
     * @param x the same form, which is padded with zeros
     * @param length a power of two
     */
    public static Matrix transform(Matrix x, int length, int sign) {
        Matrix result = Matrix.zeros(length, 2);
        double[] v = result.data();
        for (int t = 0; t < x.rows(); t++) {
            int place = Integer.reverse(t) >>> (Integer.numberOfLeadingZeros(length) + 1);
            v[place] = x.get(t, 0);
            v[length + place] = x.get(t, 1);
        }
        for (int half = 1; half < length; half *= 2) {
            for (int j = 0; j < half; j++) {
                double cosine = Math.cos(Math.PI * j / half);
                double sine = sign * Math.sin(Math.PI * j / half);
                for (int at = j; at < length; at += 2 * half) {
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
