package org.perimor.core;

import java.util.Arrays;

/**
 * Reads numbers as users type or paste them: as Java spells them, with Fortran's exponent as in {@code 1D-3}, or with
 * a word processor's minus. Each method throws a {@link NumberFormatException} for any other text.
 *
 * @since 0.2
 */
public final class TypedNumbers {
    private TypedNumbers() {}

    /** Reads a finite number. */
    public static double parseDouble(String text) {
        var plain = new StringBuilder();
        text.strip()
                .chars()
                .forEach(c -> plain.append((char) (Character.isDigit(c) ? '0' + Character.digit(c, 10) : c)));
        double value = Double.parseDouble(
                plain.toString().replaceAll("[\u2212\u2013]", "-").replaceFirst("^([-+.\\d]+)[dD](?=[-+\\d])", "$1e"));
        if (!Double.isFinite(value)) {
            throw new NumberFormatException(text);
        }
        return value + 0.0;
    }

    /** Reads a whole number, which may be spelled as any other: {@code 1000}, {@code 1e3} or {@code 1000.0}. */
    public static int parseInt(String text) {
        double value = parseDouble(text);
        if (value != (int) value) {
            throw new NumberFormatException(text);
        }
        return (int) value;
    }

    /** Reads whole numbers with commas or blanks between. */
    public static int[] parseInts(String text) {
        return Arrays.stream(text.strip().split(",", -1))
                .flatMap(part -> Arrays.stream(part.strip().split("\\s+")))
                .mapToInt(TypedNumbers::parseInt)
                .toArray();
    }
}
