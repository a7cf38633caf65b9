package org.perimor.cli.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.perimor.core.analysis.Overview;
import org.perimor.core.model.Model;
import org.perimor.core.model.Signal;
import org.perimor.core.model.Timing;
import org.perimor.report.plot.Digits;

/** Sizes and names in a few words. */
final class Phrases {
    private static final int LISTED = 16;

    private Phrases() {}

    /** Returns "5", or "3 to 5" if the counts differ. */
    static String range(int[] counts) {
        IntSummaryStatistics all = Arrays.stream(counts).summaryStatistics();
        return all.getMin() == all.getMax() ? String.valueOf(all.getMax()) : all.getMin() + " to " + all.getMax();
    }

    /** Returns "1 state", "5 states" or "3 to 5 states". */
    static String count(int[] counts, String thing) {
        String range = range(counts);
        return range + " " + thing + (range.equals("1") ? "" : "s");
    }

    /** Returns "From 9 states to 5", with the most at any step where the orders vary. */
    static String change(int[] before, int[] after) {
        return "From " + atMost(before) + (range(before).equals("1") ? " state" : " states") + " to " + atMost(after);
    }

    private static String atMost(int[] orders) {
        return (varies(orders) ? "at most " : "") + Arrays.stream(orders).max().orElse(0);
    }

    static boolean varies(int[] counts) {
        return Arrays.stream(counts).distinct().count() > 1;
    }

    /** Returns the count of each step, or their range and mean if there are many. */
    static String byStep(int[] counts) {
        if (counts.length <= LISTED) {
            return Arrays.stream(counts).mapToObj(String::valueOf).collect(Collectors.joining(", "));
        }
        return String.format(
                Locale.ROOT,
                "%s over %d steps, %.1f on average",
                range(counts),
                counts.length,
                Arrays.stream(counts).average().orElse(0));
    }

    /** Returns a signal's name, or its number from 1 after a letter. */
    static String name(List<Signal> signals, int index, String letter) {
        return signals.isEmpty() || signals.get(index).name().isEmpty()
                ? letter + (index + 1)
                : signals.get(index).name();
    }

    /** Returns where a peak lies. */
    static String frequency(double cycles, Timing timing) {
        if (Double.isInfinite(cycles)) {
            return "at infinite frequency";
        }
        boolean isTimed = timing.isContinuous() || timing.stepTime().isPresent();
        return "at " + Digits.of(cycles) + (isTimed ? " Hz, " : " cycles a step, ") + Digits.of(2 * Math.PI * cycles)
                + (isTimed ? " rad/s" : " rad a step");
    }

    static String percent(double part, double whole) {
        return Digits.of(new BigDecimal(100 * part / whole)
                        .round(new MathContext(3))
                        .doubleValue()) + "%";
    }

    /** Returns one line on a model's kind, timing and sizes. */
    static String summary(Model model) {
        Overview.Kind kind = Overview.Kind.of(model);
        String schedule =
                switch (kind) {
                    case TIME_INVARIANT -> "Time-invariant";
                    case PERIODIC ->
                        model.timing().isContinuous()
                                ? "Periodic, with " + model.period() + " samples"
                                : "Period " + model.period();
                    case EVENTUALLY_PERIODIC ->
                        "A transient of " + model.transientSteps() + " steps, then period " + model.period();
                    case FINITE_HORIZON -> "A finite horizon of " + model.steps() + " steps";
                };
        return schedule + ": " + count(model.orders(), "state") + ", " + count(model.inputs(), "input") + ", "
                + count(model.outputs(), "output");
    }
}
