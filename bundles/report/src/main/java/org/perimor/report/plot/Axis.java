package org.perimor.report.plot;

import java.util.List;

/**
 * One axis of a {@link Plot}.
 *
 * @param names what to write at 1, 2 and so on in place of the numbers, or nothing
 */
public record Axis(String label, Scale scale, List<String> names) {
    /** Beyond this, the margins of a plot would overflow. */
    static final double LARGEST = 1e280;

    /** How values are spaced along an axis. */
    public enum Scale {
        LINEAR,
        /** Logarithmic. Values that are not positive are left out. */
        LOG,
        /** Linear, with ticks at whole numbers alone. */
        COUNT
    }

    public static Axis linear(String label) {
        return new Axis(label, Scale.LINEAR, List.of());
    }

    public static Axis log(String label) {
        return new Axis(label, Scale.LOG, List.of());
    }

    public static Axis count(String label) {
        return new Axis(label, Scale.COUNT, List.of());
    }

    public static Axis named(String label, List<String> names) {
        return new Axis(label, Scale.COUNT, List.copyOf(names));
    }

    /** Returns whether the value has a place on this axis. */
    boolean shows(double value) {
        return value <= LARGEST && value >= (scale == Scale.LOG ? 1 / LARGEST : -LARGEST);
    }

    /** Returns the coordinate in which this axis is evenly spaced. */
    double position(double value) {
        return scale == Scale.LOG ? Math.log10(value) : value;
    }

    double valueAt(double position) {
        return scale == Scale.LOG ? Math.pow(10, position) : position;
    }

    /** Returns the share of the way from {@code low} to {@code high} at which a value lies. */
    double share(double value, double low, double high) {
        return (position(value) - position(low)) / (position(high) - position(low));
    }

    double valueAtShare(double share, double low, double high) {
        return valueAt(position(low) + share * (position(high) - position(low)));
    }
}
