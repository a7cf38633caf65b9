package org.perimor.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.Locale;
import java.util.stream.Collectors;

/** A Markdown table, printed row by row as the figures come in. Numbers get three digits. */
final class Table {
    Table(String... headings) {
        System.out.println();
        row((Object[]) headings);
        row(Collections.nCopies(headings.length, "---").toArray());
    }

    void row(Object... cells) {
        System.out.println(Arrays.stream(cells).map(Table::text).collect(Collectors.joining(" | ", "| ", " |")));
    }

    static String atLeast(double figure, double target) {
        return "at least " + text(target) + verdict(figure >= target);
    }

    static String atMost(double figure, double target) {
        return "at most " + text(target) + verdict(figure <= target);
    }

    private static String verdict(boolean met) {
        return met ? ": met" : ": **missed**";
    }

    private static String text(Object cell) {
        if (!(cell instanceof Double number) || !Double.isFinite(number)) {
            return cell.toString();
        }
        return number != 0 && Math.abs(number) < 1e-4
                ? String.format(Locale.ROOT, "%.0e", number)
                : BigDecimal.valueOf(number)
                        .round(new MathContext(3))
                        .stripTrailingZeros()
                        .toPlainString();
    }
}
