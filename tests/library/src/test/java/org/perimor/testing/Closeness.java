package org.perimor.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.perimor.core.linalg.internal.Matrix;

/** Assertions with relative tolerances. */
public final class Closeness {
    private Closeness() {}

    public static void assertClose(double expected, double actual, double tolerance) {
        assertEquals(expected, actual, tolerance * Math.abs(expected));
    }

    /** Compares in the Frobenius norm. */
    public static void assertClose(Matrix expected, Matrix actual, double tolerance) {
        double distance = expected.minus(actual).norm();
        assertTrue(distance <= tolerance * expected.norm(), () -> "off by " + distance + " of " + expected.norm());
    }

    /** Compares the leading values, relative to the first. */
    public static void assertLeading(double[] expected, double[] actual, double tolerance) {
        for (int i = 0; i < expected.length; i++) {
            assertEquals(expected[i], i < actual.length ? actual[i] : 0, tolerance * expected[0], "value " + i);
        }
    }
}
