package org.perimor.io.internal.text;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads numbers as C, Fortran, MATLAB and word processors spell them. */
public final class Numerals {
    /** Fortran drops the letter from an exponent of three digits. */
    private static final Pattern BARE_EXPONENT = Pattern.compile("([+-]?\\d*+\\.\\d++)([+-]\\d{3})");

    private Numerals() {}

    /** Returns the number that the whole text spells, with a decimal point. It may be infinite or NaN. */
    public static OptionalDouble parse(String text) {
        String plain = text.replace('\u2212', '-')
                .replace('\u2013', '-')
                .replace('D', 'E')
                .replace('d', 'E');
        if (isDecimal(plain)) {
            return OptionalDouble.of(Double.parseDouble(plain));
        }
        Matcher bare = BARE_EXPONENT.matcher(plain);
        if (bare.matches()) {
            return OptionalDouble.of(Double.parseDouble(bare.group(1) + "E" + bare.group(2)));
        }
        return switch (plain.toLowerCase(Locale.ROOT)) {
            case "nan", "-nan", "+nan", "na" -> OptionalDouble.of(Double.NaN);
            case "inf", "+inf", "infinity", "+infinity" -> OptionalDouble.of(Double.POSITIVE_INFINITY);
            case "-inf", "-infinity" -> OptionalDouble.of(Double.NEGATIVE_INFINITY);
            default -> OptionalDouble.empty();
        };
    }

    /** Java's own parser would also take 0x1p3 and 2f. */
    private static boolean isDecimal(String text) {
        int start = skip(text, 0, "+-");
        int point = skipDigits(text, start);
        int fraction = skip(text, point, ".");
        int end = skipDigits(text, fraction);
        if (point == start && end == fraction) {
            return false;
        }
        int letter = skip(text, end, "eE");
        int exponent = skip(text, letter, "+-");
        return end == text.length()
                || (letter > end && exponent < text.length() && skipDigits(text, exponent) == text.length());
    }

    private static int skip(String text, int at, String oneOf) {
        return at < text.length() && oneOf.indexOf(text.charAt(at)) >= 0 ? at + 1 : at;
    }

    private static int skipDigits(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at;
    }
}
