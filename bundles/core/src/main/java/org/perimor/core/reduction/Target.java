package org.perimor.core.reduction;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.perimor.core.RefusalException;
import org.perimor.core.TypedNumbers;

/** How far to reduce. A target that cannot be met is refused; none falls back to another quietly. */
public final class Target {
    /** The fewest states whose measured error is within 1% of the model's norm. */
    public static final Target DEFAULT = error(1).percent();

    /** What a target limits. In lower case, each is an option of the command line. */
    public enum Kind {
        /** The states at any step. */
        ORDER,
        /** The states at each step. */
        ORDERS,
        /** The upper bound on the error. */
        BOUND,
        /** The measured error. */
        ERROR,
        /** The largest Hankel singular value that is truncated. */
        THRESHOLD
    }

    private final Kind kind;
    private final int[] orders;
    private final double level;
    private final boolean percent;

    private Target(Kind kind, int[] orders, double level, boolean percent) {
        this.kind = kind;
        this.orders = orders;
        this.level = level;
        this.percent = percent;
        if (!(level >= 0) || Double.isInfinite(level) || Arrays.stream(orders).anyMatch(order -> order < 0)) {
            throw refusal(kind, orders.length > 0 ? value() : Double.toString(level));
        }
    }

    /** At most this many states at any step, the unstable ones included. */
    public static Target order(int order) {
        return new Target(Kind.ORDER, new int[] {order}, 0, false);
    }

    /** At most these many states, with one number for each step. */
    public static Target orders(int... orders) {
        return new Target(Kind.ORDERS, orders.clone(), 0, false);
    }

    /** The fewest states whose error bound is at most this. */
    public static Target bound(double bound) {
        return new Target(Kind.BOUND, new int[0], bound, false);
    }

    /** The fewest states that can be found whose measured error is at most this. */
    public static Target error(double error) {
        return new Target(Kind.ERROR, new int[0], error, false);
    }

    /** The states whose Hankel singular value is above this. */
    public static Target threshold(double threshold) {
        return new Target(Kind.THRESHOLD, new int[0], threshold, false);
    }

    /** Reads a value as users type it: {@code 5}, {@code 4,3,5}, {@code 1e-3} or {@code 0.1%}. */
    public static Target parse(Kind kind, String text) {
        String value = text.strip();
        try {
            if (kind == Kind.ORDER) {
                return order(TypedNumbers.parseInt(value));
            }
            if (kind == Kind.ORDERS) {
                return orders(TypedNumbers.parseInts(value));
            }
            return new Target(
                    kind, new int[0], TypedNumbers.parseDouble(value.replaceFirst("%$", "")), value.endsWith("%"));
        } catch (NumberFormatException e) {
            throw refusal(kind, text).causedBy(e);
        }
    }

    /** Returns this target with its level read as a percentage: of the largest value for a threshold, else the norm. */
    public Target percent() {
        if (kind == Kind.ORDER || kind == Kind.ORDERS) {
            throw refusal(kind, value() + "%");
        }
        return new Target(kind, orders, level, true);
    }

    /** Returns what this target limits. */
    public Kind kind() {
        return kind;
    }

    /** Returns the one order, the orders of the steps, or nothing for the other kinds. */
    public int[] stateLimits() {
        return orders.clone();
    }

    /** Returns the bound, the error or the threshold, as it was given. */
    public double level() {
        return level;
    }

    /** Returns whether {@link #level()} is a percentage. */
    public boolean isPercent() {
        return percent;
    }

    /** Returns the value in the form that {@link #parse} reads. */
    public String value() {
        if (kind == Kind.ORDER || kind == Kind.ORDERS) {
            return Arrays.stream(orders).mapToObj(Integer::toString).collect(Collectors.joining(","));
        }
        return Double.toString(level).replaceFirst("\\.0(?=E|$)", "").replace('E', 'e') + (percent ? "%" : "");
    }

    /** Returns the command line arguments that give this target. */
    public List<String> arguments() {
        return List.of(option(kind), value());
    }

    private static String option(Kind kind) {
        return "--" + kind.name().toLowerCase(Locale.ROOT);
    }

    private static RefusalException refusal(Kind kind, String text) {
        String expected =
                switch (kind) {
                    case ORDER -> "a whole number from 0 on";
                    case ORDERS -> "whole numbers from 0 on, such as 4,3,5";
                    case BOUND, ERROR, THRESHOLD -> "a number from 0 on, such as 1e-3 or 0.1%";
                };
        return new RefusalException(
                RefusalException.Kind.ARGUMENT, "%s takes %s, not '%s'.", option(kind), expected, text);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Target that && arguments().equals(that.arguments());
    }

    @Override
    public int hashCode() {
        return arguments().hashCode();
    }

    @Override
    public String toString() {
        return String.join(" ", arguments());
    }
}
