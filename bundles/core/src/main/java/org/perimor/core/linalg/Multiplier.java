package org.perimor.core.linalg;

import java.util.Comparator;

/**
 * An eigenvalue of a product of matrices, as {@code (realMantissa + i imaginaryMantissa) 2^exponent}. A long product
 * has multipliers far outside the range of a double.
 *
 * @param realMantissa the real part of the mantissa
 * @param imaginaryMantissa the imaginary part of the mantissa
 * @param exponent the power of two
 */
public record Multiplier(double realMantissa, double imaginaryMantissa, long exponent) {
    /** Orders by falling modulus. It keeps the two of a complex pair together, the upper one first. */
    public static final Comparator<Multiplier> LARGEST_FIRST = Comparator.comparingDouble(Multiplier::log10Modulus)
            .thenComparingDouble(multiplier -> -Math.abs(multiplier.angle()))
            .thenComparingDouble(Multiplier::angle)
            .reversed();

    /** A power of two beyond which every mantissa overflows or underflows. */
    private static final int OUT_OF_RANGE = 4096;

    /** Shifts the exponent so that the larger part of the mantissa lies in [1, 2), unless both are zero. */
    public Multiplier {
        double larger = Math.max(Math.abs(realMantissa), Math.abs(imaginaryMantissa));
        int shift = larger < Double.MIN_NORMAL ? Math.getExponent(larger * 0x1p64) - 64 : Math.getExponent(larger);
        // Adding zero turns -0.0 into 0.0, so that a real multiplier has the angle 0 or pi.
        realMantissa = Math.scalb(realMantissa, -shift) + 0.0;
        imaginaryMantissa = Math.scalb(imaginaryMantissa, -shift) + 0.0;
        exponent = larger == 0 ? 0 : exponent + shift;
    }

    /** Returns the decimal logarithm of the modulus, which is minus infinity for zero and finite otherwise. */
    public double log10Modulus() {
        return Math.abs(exponent) < Double.MAX_EXPONENT - 1
                ? Math.log10(modulus())
                : Math.log10(Math.hypot(realMantissa, imaginaryMantissa)) + exponent * Math.log10(2);
    }

    /** Returns the angle in radians, in (-pi, pi]. */
    public double angle() {
        return Math.atan2(imaginaryMantissa, realMantissa);
    }

    /** Returns the modulus, which may overflow to infinity or underflow to zero. */
    public double modulus() {
        return scaled(Math.hypot(realMantissa, imaginaryMantissa));
    }

    /** Returns the real part, which may overflow or underflow. */
    public double real() {
        return scaled(realMantissa);
    }

    /** Returns the imaginary part, which may overflow or underflow. */
    public double imaginary() {
        return scaled(imaginaryMantissa);
    }

    /** Returns whether the imaginary part is exactly zero. */
    public boolean isReal() {
        return imaginaryMantissa == 0;
    }

    private double scaled(double mantissa) {
        return Math.scalb(mantissa, (int) Math.max(-OUT_OF_RANGE, Math.min(OUT_OF_RANGE, exponent)));
    }
}
