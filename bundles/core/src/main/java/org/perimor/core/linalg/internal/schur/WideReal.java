package org.perimor.core.linalg.internal.schur;

/** The number {@code mantissa 2^exponent}: the digits of a double, with a range that no product exhausts. */
record WideReal(double mantissa, long exponent) {
    static final WideReal ZERO = new WideReal(0, 0);
    static final WideReal ONE = new WideReal(1, 0);

    private static final int UNDERFLOW = -2048;

    static WideReal of(double value) {
        return of(value, 0);
    }

    static WideReal of(double value, long exponent) {
        int shift = Math.getExponent(value);
        return value == 0 ? ZERO : new WideReal(Math.scalb(value, -shift), exponent + shift);
    }

    WideReal times(double factor) {
        return times(of(factor));
    }

    WideReal times(WideReal other) {
        return of(mantissa * other.mantissa, exponent + other.exponent);
    }

    WideReal over(double divisor) {
        return over(of(divisor));
    }

    WideReal over(WideReal other) {
        return of(mantissa / other.mantissa, exponent - other.exponent);
    }

    WideReal plus(WideReal other) {
        long common = Math.max(magnitude(), other.magnitude());
        return of(inUnitsOf(common) + other.inUnitsOf(common), common);
    }

    WideReal minus(WideReal other) {
        return plus(new WideReal(-other.mantissa, other.exponent));
    }

    WideReal squared() {
        return times(this);
    }

    WideReal abs() {
        return new WideReal(Math.abs(mantissa), exponent);
    }

    /** Returns the square root of the modulus. */
    WideReal root() {
        return of(Math.sqrt(Math.abs(mantissa) * (1 + Math.floorMod(exponent, 2))), Math.floorDiv(exponent, 2));
    }

    boolean exceeds(WideReal other) {
        return minus(other).mantissa > 0;
    }

    /** Returns the numbers divided by one power of two, which brings the largest near 1. */
    static double[] proportions(WideReal... numbers) {
        long common = Long.MIN_VALUE;
        for (WideReal number : numbers) {
            common = Math.max(common, number.magnitude());
        }
        var proportions = new double[numbers.length];
        for (int i = 0; i < numbers.length; i++) {
            proportions[i] = numbers[i].inUnitsOf(common);
        }
        return proportions;
    }

    private long magnitude() {
        return mantissa == 0 ? Long.MIN_VALUE : exponent;
    }

    private double inUnitsOf(long power) {
        return mantissa == 0 ? 0 : Math.scalb(mantissa, (int) Math.max(UNDERFLOW, exponent - power));
    }
}
