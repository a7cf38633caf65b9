package org.perimor.report.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as people read them. */
public final class Digits {
    private Digits() {}

    /** Returns four significant digits, without trailing zeros. */
    public static String of(double value) {
        return of(value, new MathContext(4));
    }

    /** Returns a share as a percentage with three digits. */
    public static String percent(double share) {
        return of(100 * share, new MathContext(3)) + "%";
    }

    /** Rounds up, so that an upper bound is still one. */
    public static String above(double value) {
        return of(value, new MathContext(4, RoundingMode.CEILING));
    }

    /** Rounds down, so that a lower bound is still one. */
    public static String below(double value) {
        return of(value, new MathContext(4, RoundingMode.FLOOR));
    }

    /** Returns every digit of a whole number, and six of any other. */
    static String precise(double value) {
        boolean isWhole = value == Math.rint(value) && Math.abs(value) <= Integer.MAX_VALUE;
        return isWhole ? Long.toString((long) value) : of(value, new MathContext(6));
    }

    static String of(double value, MathContext digits) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "none" : value > 0 ? "∞" : "-∞";
        }
        BigDecimal rounded = BigDecimal.valueOf(value).round(digits).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent >= -3 && exponent < 6
                ? rounded.toPlainString()
                : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }
}
