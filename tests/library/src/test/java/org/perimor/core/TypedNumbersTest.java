package org.perimor.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.perimor.core.reduction.Target;
import org.perimor.core.transform.Discretization;
import org.perimor.core.transform.Multirate;

class TypedNumbersTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "12",
                " +12 ",
                "012",
                "12.",
                "1.2e1",
                ".12E+2",
                "120e\u22121",
                "1.2D1",
                "12d",
                "12f",
                "0x1.8p3",
                "\uff11\uff12"
            })
    void aSpellingServesEverywhere(String text) {
        assertEquals(12, Discretization.STEP.parse(text));
        assertEquals(12, Option.integer("count", "").parse(text));
        assertEquals(Target.order(12), Target.parse(Target.Kind.ORDER, text));
        assertEquals(Target.orders(3, 12), Target.parse(Target.Kind.ORDERS, "3," + text));
        assertEquals(Target.error(12).percent(), Target.parse(Target.Kind.ERROR, text + "%"));
        assertEquals("3 " + text.strip(), Multirate.INPUT_RATES.parse("3 " + text.strip()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", " ", "1,5", "1 000", "1e", "e1", "--1", "1e999", "NaN", "Infinity", "1/2", "1d1d1", "5%"})
    void otherTextIsNoNumber(String text) {
        assertThrows(NumberFormatException.class, () -> TypedNumbers.parseDouble(text));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "2.5", "1e-1", "2147483648", "1,,2", "1,", ",1", "1;2"})
    void otherTextIsNoListOfWholeNumbers(String text) {
        assertThrows(NumberFormatException.class, () -> TypedNumbers.parseInts(text));
    }

    @Test
    void listsTakeCommasAndBlanks() {
        assertArrayEquals(new int[] {4, -3, 5, 1000}, TypedNumbers.parseInts(" 4 , \u22123  5,1e3 "));
    }

    @Test
    void whatJavaPrintsIsReadExactly() {
        new Random(1).longs(500).forEach(bits -> {
            double value = Double.longBitsToDouble(bits);
            if (Double.isFinite(value)) {
                assertEquals(value, TypedNumbers.parseDouble(Double.toString(value)));
                assertEquals(value, TypedNumbers.parseDouble(Double.toHexString(value)));
            }
            assertEquals((int) bits, TypedNumbers.parseInt(Integer.toString((int) bits)));
        });
    }
}
