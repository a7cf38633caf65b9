package org.perimor.core.linalg.internal.precise;

/**
 * A number as the unevaluated sum of two doubles, which holds about 32 digits. As in any floating point, the error of a
 * sum is relative to its terms. Source: Dekker (1971).
 */
record DoubleDouble(double high, double low) {
    static final DoubleDouble ZERO = of(0);

    static DoubleDouble of(double value) {
        return new DoubleDouble(value, 0);
    }

    /** Returns the exact sum, after Knuth. */
    private static DoubleDouble sum(double a, double b) {
        double sum = a + b;
        double part = sum - a;
        return new DoubleDouble(sum, (a - (sum - part)) + (b - part));
    }

    DoubleDouble plus(DoubleDouble other) {
        DoubleDouble leading = sum(high, other.high);
        return sum(leading.high, leading.low + (low + other.low));
    }

    DoubleDouble minus(DoubleDouble other) {
        return plus(other.negated());
    }

    DoubleDouble negated() {
        return new DoubleDouble(-high, -low);
    }

    DoubleDouble times(DoubleDouble other) {
        double product = high * other.high;
        return sum(product, Math.fma(high, other.high, -product) + (high * other.low + low * other.high));
    }

    DoubleDouble dividedBy(DoubleDouble other) {
        double quotient = high / other.high;
        return sum(quotient, minus(other.times(of(quotient))).high / other.high);
    }

    /** Returns the root of a number that is not negative. */
    DoubleDouble root() {
        DoubleDouble root = of(Math.sqrt(high));
        return high == 0 ? ZERO : sum(root.high, minus(root.times(root)).high / (2 * root.high));
    }

    DoubleDouble scalb(int exponent) {
        return new DoubleDouble(Math.scalb(high, exponent), Math.scalb(low, exponent));
    }
}
