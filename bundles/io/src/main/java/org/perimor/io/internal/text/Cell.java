package org.perimor.io.internal.text;

import java.util.OptionalDouble;
import java.util.regex.Pattern;

/**
 * A cell of a table.
 *
 * @param number what it spells, if anything
 * @param decimalMark the point or the comma that was taken for its decimal mark, or 0
 */
record Cell(String text, OptionalDouble number, char decimalMark) {
    /** Thousands that cannot be mistaken: a decimal mark follows, or their mark is never a decimal one. */
    private static final Pattern GROUPED = Pattern.compile("[-+\\u2212]?[1-9]\\d{0,2}(?:"
            + "(?:,\\d{3}){1,6}\\.\\d++|(?:\\.\\d{3}){1,6},\\d++|"
            + "(?:['\\u2019\\u00A0\\u202F]\\d{3}){1,6}(?:[.,]\\d++)?)");

    private static final Pattern PERHAPS_THOUSANDS = Pattern.compile("[-+\\u2212]?[1-9]\\d{0,2},\\d{3}");

    /**
     * A number with a slip of the finger, a unit or foreign digits; a complex one; or what stands for a missing one.
     */
    private static final Pattern FAILED_NUMBER = Pattern.compile(
            "[-+.(]*+\\p{Nd}[-+.,\\uFF0E\\p{Nd}Ee]*+\\S?[-+.,\\dEe)]*+|#[A-Z/0]++[!?]?|(?i:n/a|null|none|[-?]++)");

    static Cell of(String text) {
        if (text.isEmpty()) {
            return new Cell(text, OptionalDouble.empty(), '\0');
        }
        char mark = text.lastIndexOf(',') > text.lastIndexOf('.') ? ',' : text.indexOf('.') >= 0 ? '.' : '\0';
        OptionalDouble number = Numerals.parse(text.replace(',', '.'));
        if (number.isEmpty() && GROUPED.matcher(text).matches()) {
            String groupMarks = mark == ',' ? "[^-+\\u2212\\d,]" : "[^-+\\u2212\\d.]";
            number = Numerals.parse(text.replaceAll(groupMarks, "").replace(',', '.'));
        }
        return new Cell(text, number, number.isPresent() ? mark : '\0');
    }

    boolean isEmpty() {
        return text.isEmpty();
    }

    boolean isNumber() {
        return number.isPresent();
    }

    boolean isText() {
        return !isEmpty() && !isNumber();
    }

    /** Returns whether this is text that was not meant as a number. */
    boolean isLabel() {
        return isText()
                && !isFailedNumber()
                && text.chars().anyMatch(c -> Character.isLetter(c) && "eEdD".indexOf(c) < 0);
    }

    boolean isFailedNumber() {
        return isText() && FAILED_NUMBER.matcher(text).matches();
    }

    boolean isPerhapsThousands() {
        return PERHAPS_THOUSANDS.matcher(text).matches();
    }
}
