package org.perimor.report.plot;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Points of a {@link Plot} that belong together. The arrays are not copied, and no one may change them.
 *
 * @param name its entry in the legend, or nothing to have none; series of one name share an entry
 * @param y a value that the axis cannot show, such as NaN, leaves a gap
 * @param detail more words on a point for its tooltip, or nothing
 */
public record Series(String name, Style style, Role role, double[] x, double[] y, IntFunction<String> detail) {
    /** How the points are drawn. */
    public enum Style {
        LINE,
        DASHED,
        /** A line that stays level from halfway before each point to halfway after it. */
        STEPS,
        POINTS,
        RINGS,
        /** A line with its points marked. */
        MARKED,
        /** A bar at each whole number. */
        BARS
    }

    /** What the points stand for, which decides their colour. */
    public enum Role {
        ORIGINAL,
        REDUCED,
        ERROR,
        UPPER,
        LOWER,
        CUT,
        /** Something in the background, such as the unit circle. */
        GUIDE,
        /** A candidate that is kept for comparison. Several take colours in turn. */
        KEPT,
        /** One of several alike, which take colours in turn. */
        OTHER
    }

    public Series {
        if (x.length != y.length) {
            throw new IllegalArgumentException("There are " + x.length + " values of x and " + y.length + " of y");
        }
    }

    public static Series of(String name, Style style, Role role, double[] x, double[] y) {
        return new Series(name, style, role, x, y, point -> "");
    }

    /** Returns the series of the values against {@code first}, {@code first + 1} and so on. */
    public static Series counted(String name, Style style, Role role, int first, double[] y) {
        return of(
                name,
                style,
                role,
                IntStream.range(first, first + y.length).asDoubleStream().toArray(),
                y);
    }

    /** Returns a dashed line across the whole plot. */
    public static Series level(String name, Role role, double y) {
        return of(name, Style.DASHED, role, everywhere(), new double[] {y, y});
    }

    /** Returns a dashed line up the whole plot. */
    public static Series upright(String name, Role role, double x) {
        return of(name, Style.DASHED, role, new double[] {x, x}, everywhere());
    }

    public Series withDetail(IntFunction<String> words) {
        return new Series(name, style, role, x, y, words);
    }

    public int size() {
        return x.length;
    }

    boolean isLevel() {
        return Arrays.equals(x, everywhere());
    }

    boolean isUpright() {
        return Arrays.equals(y, everywhere());
    }

    boolean isJoined() {
        return style != Style.POINTS && style != Style.RINGS && style != Style.BARS;
    }

    private static double[] everywhere() {
        return new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
    }
}
