package org.perimor.core.linalg;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.perimor.testing.Closeness.assertClose;

import org.junit.jupiter.api.Test;

class MultiplierTest {
    @Test
    void equalValuesAreEqual() {
        assertEquals(new Multiplier(1.5, -0.5, 3), new Multiplier(12, -4, 0));
        assertEquals(new Multiplier(0, 0, 0), new Multiplier(-0.0, 0, 77));
        assertEquals(new Multiplier(1, 0, -1074), new Multiplier(Double.MIN_VALUE, 0, 0));
    }

    @Test
    void theLogarithmOutlastsTheRangeOfADouble() {
        var huge = new Multiplier(0, -1, 10_000_000_000L);
        assertClose(3.010299956639812e9, huge.log10Modulus(), 1e-15);
        assertEquals(Double.POSITIVE_INFINITY, huge.modulus());
        assertEquals(-Math.PI / 2, huge.angle());
        assertEquals(0, new Multiplier(1, 0, -10_000_000_000L).modulus());
        assertEquals(Double.NEGATIVE_INFINITY, new Multiplier(0, 0, 0).log10Modulus());
    }

    @Test
    void theLogarithmKeepsItsSignNextToTheUnitCircle() {
        assertTrue(new Multiplier(Math.nextDown(1.0), 0, 0).log10Modulus() < 0);
        assertEquals(0, new Multiplier(-1, 0, 0).log10Modulus());
    }
}
