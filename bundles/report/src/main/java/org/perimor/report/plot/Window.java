package org.perimor.report.plot;

/** The part of a plot that is seen, in the units of its data. */
public record Window(double left, double right, double bottom, double top) {
    private static final double MARGIN = 0.04;

    /** A logarithmic axis spans at most this many powers of ten, since all below is rounding. */
    private static final double MOST_DECADES = 20;

    /** Returns the window that shows the whole plot. */
    static Window around(Plot plot) {
        var across = new Span(plot.x());
        var up = new Span(plot.y());
        for (Series series : plot.series()) {
            boolean isWide = series.style() == Series.Style.BARS || series.style() == Series.Style.STEPS;
            for (int point = 0; point < series.size(); point++) {
                across.include(series.x()[point] - (isWide ? 0.5 : 0));
                across.include(series.x()[point] + (isWide ? 0.5 : 0));
                up.include(series.y()[point]);
            }
            if (series.style() == Series.Style.BARS || plot.y().scale() == Axis.Scale.COUNT) {
                up.include(0);
            }
        }
        if (plot.grid().isPresent()) {
            Grid grid = plot.grid().get();
            return new Window(-0.5, Math.max(1, grid.columns()) - 0.5, 0.5, Math.max(1, grid.rows()) + 0.5);
        }
        return new Window(across.low(MARGIN / 2), across.high(MARGIN / 2), up.low(MARGIN), up.high(MARGIN));
    }

    /** Returns this window, widened along one axis so that its sides are in the given ratio. */
    Window withAspect(double widthByHeight) {
        double width = Math.max(right - left, (top - bottom) * widthByHeight);
        double moreAcross = (width - (right - left)) / 2;
        double moreUp = (width / widthByHeight - (top - bottom)) / 2;
        return new Window(left - moreAcross, right + moreAcross, bottom - moreUp, top + moreUp);
    }

    /** The positions that values take up along an axis. */
    private static final class Span {
        private final Axis axis;
        private double least = Double.POSITIVE_INFINITY;
        private double most = Double.NEGATIVE_INFINITY;

        Span(Axis axis) {
            this.axis = axis;
        }

        void include(double value) {
            if (axis.shows(value)) {
                least = Math.min(least, axis.position(value));
                most = Math.max(most, axis.position(value));
            }
        }

        double low(double margin) {
            return axis.valueAt(least > most ? 0 : floor() - room(margin));
        }

        double high(double margin) {
            return axis.valueAt(least > most ? 1 : most + room(margin));
        }

        private double floor() {
            return axis.scale() == Axis.Scale.LOG ? Math.max(least, most - MOST_DECADES) : least;
        }

        private double room(double margin) {
            double length = most - floor();
            if (axis.scale() == Axis.Scale.LOG) {
                return Math.max(margin * length, (1 - length) / 2);
            }
            if (length > 1e-9 * Math.abs(most) + 1 / Axis.LARGEST) {
                return margin * length;
            }
            boolean isSmall = Math.abs(most) < 1 / Axis.LARGEST || axis.scale() == Axis.Scale.COUNT;
            return Math.max(isSmall ? 1 : 0, Math.abs(most) / 10);
        }
    }
}
