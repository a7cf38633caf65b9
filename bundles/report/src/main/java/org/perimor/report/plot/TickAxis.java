package org.perimor.report.plot;

import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.math.MathContext;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;

/**
 * An {@link Axis} for JFreeChart, which sees only positions along it. The ticks fall on round values at any zoom and
 * any magnitude, and are written alike in every locale.
 */
final class TickAxis extends NumberAxis {
    private static final long serialVersionUID = 1L;
    private static final double PIXELS_ACROSS = 90;
    private static final double PIXELS_UP = 36;

    private static final int LONGEST_UPRIGHT_NAME = 18;

    private final transient Axis axis;

    TickAxis(Axis axis, double low, double high) {
        super(axis.label());
        this.axis = axis;
        setRange(axis.position(low), axis.position(high));
    }

    @Override
    public List<NumberTick> refreshTicks(Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
        if (!axis.names().isEmpty()) {
            return namedTicks(graphics, area.getWidth());
        }
        boolean isAcross = RectangleEdge.isTopOrBottom(edge);
        double room = Math.max(3, isAcross ? area.getWidth() / PIXELS_ACROSS : area.getHeight() / PIXELS_UP);
        TextAnchor anchor = isAcross
                ? TextAnchor.TOP_CENTER
                : edge.equals(RectangleEdge.LEFT) ? TextAnchor.CENTER_RIGHT : TextAnchor.CENTER_LEFT;
        return values(room)
                .filter(value -> getRange().contains(axis.position(value)))
                .mapToObj(value ->
                        new NumberTick(axis.position(value), Digits.of(value, new MathContext(12)), anchor, anchor, 0))
                .toList();
    }

    /** Names stand level if they all fit, and otherwise upright and shortened. Where they would touch, some go. */
    private List<NumberTick> namedTicks(Graphics2D graphics, double width) {
        FontMetrics font = graphics.getFontMetrics(getTickLabelFont());
        double pitch = width / getRange().getLength();
        boolean areLevel = axis.names().stream().allMatch(name -> font.stringWidth(name + "  ") <= pitch);
        setVerticalTickLabels(!areLevel);
        int stride = areLevel ? 1 : Math.max(1, (int) Math.ceil(font.getAscent() / pitch));
        TextAnchor anchor = areLevel ? TextAnchor.TOP_CENTER : TextAnchor.CENTER_RIGHT;
        return IntStream.rangeClosed(1, axis.names().size())
                .filter(place -> getRange().contains(place) && (place - 1) % stride == 0)
                .mapToObj(place -> {
                    String name = axis.names().get(place - 1);
                    String shown = areLevel || name.length() <= LONGEST_UPRIGHT_NAME
                            ? name
                            : name.substring(0, LONGEST_UPRIGHT_NAME - 1) + "…";
                    return new NumberTick(place, shown, anchor, anchor, areLevel ? 0 : -Math.PI / 2);
                })
                .toList();
    }

    private DoubleStream values(double room) {
        double low = getLowerBound();
        double high = getUpperBound();
        if (axis.scale() != Axis.Scale.LOG || high - low < 1) {
            double least = axis.scale() == Axis.Scale.COUNT ? 1 : Double.MIN_NORMAL;
            return multiples(axis.valueAt(low), axis.valueAt(high), room, least);
        }
        if (high - low < 2 || 3 * (high - low) <= room) {
            return multiples(low - 1, high, Double.POSITIVE_INFINITY, 1)
                    .map(axis::valueAt)
                    .flatMap(power -> DoubleStream.of(power, 2 * power, 5 * power));
        }
        return multiples(low, high, room, 1).map(axis::valueAt);
    }

    /** Returns about {@code room} multiples of a round stride, which is no less than {@code least}. */
    private static DoubleStream multiples(double low, double high, double room, double least) {
        double rough = Math.max(least, (high - low) / room);
        double power = Math.pow(10, Math.floor(Math.log10(rough)));
        double stride = power * (rough < 1.4 * power ? 1 : rough < 3.2 * power ? 2 : rough < 7 * power ? 5 : 10);
        return LongStream.rangeClosed((long) Math.ceil(low / stride), (long) Math.floor(high / stride))
                .mapToDouble(count -> count * stride);
    }
}
