package org.perimor.diagram.internal.canvas;

import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.eclipse.draw2d.Figure;
import org.eclipse.draw2d.Graphics;
import org.eclipse.draw2d.geometry.Point;
import org.eclipse.draw2d.geometry.PointList;
import org.eclipse.draw2d.geometry.Rectangle;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.perimor.diagram.internal.document.Node;
import org.perimor.io.diagram.BlockKind;
import org.perimor.report.plot.Series;
import org.perimor.ui.parts.Theme;

/** Draws a block: its outline and symbol, its ports, its caption, and a badge if it is at fault. */
final class BlockFigure extends Figure {
    private static final int PORT_RADIUS = 3;
    private static final int BADGE_RADIUS = 7;
    private static final int NAME_INDENT = 5;

    private final Node node;
    private final Supplier<Theme> theme;
    private boolean isSelected;

    BlockFigure(Node node, Supplier<Theme> theme) {
        this.node = node;
        this.theme = theme;
    }

    void setSelected(boolean value) {
        isSelected = value;
        repaint();
    }

    /** Leaves the empty corners to the wires and the canvas behind them. */
    @Override
    public boolean containsPoint(int x, int y) {
        var geometry = new BlockGeometry(node.block());
        return geometry.body().expand(8, 4).contains(x, y)
                || geometry.caption().shrink(35, 0).contains(x, y);
    }

    @Override
    protected void paintFigure(Graphics graphics) {
        var geometry = new BlockGeometry(node.block());
        Theme colours = theme.get();
        boolean isFaulty = !node.faults().isEmpty();
        Color hue = colours.color(role());
        graphics.setAntialias(SWT.ON);
        graphics.setBackgroundColor(tint(colours.background(), hue));
        graphics.setForegroundColor(isSelected ? colours.accent() : isFaulty ? colours.color(Series.Role.ERROR) : hue);
        graphics.setLineWidth(isSelected ? 3 : 1);
        paintOutline(graphics, geometry);
        graphics.setLineWidth(1);
        graphics.setBackgroundColor(graphics.getForegroundColor());
        for (int port = 0; port < node.block().inputPorts(); port++) {
            graphics.fillOval(disc(geometry.port(true, port), PORT_RADIUS - 1));
        }
        for (int port = 0; port < node.block().outputPorts(); port++) {
            graphics.fillOval(disc(geometry.port(false, port), PORT_RADIUS + 1));
        }
        graphics.setForegroundColor(colours.foreground());
        new Symbol(graphics, geometry).paint();
        graphics.setForegroundColor(colours.shade(0.75));
        IntStream.range(0, node.block().inputPorts()).forEach(number -> paintPort(graphics, geometry, true, number));
        IntStream.range(0, node.block().outputPorts()).forEach(number -> paintPort(graphics, geometry, false, number));
        graphics.setForegroundColor(colours.foreground());
        paintCaption(graphics, geometry.caption(), colours);
        if (isFaulty) {
            paintBadge(graphics, geometry.body().getTopRight(), colours);
        }
    }

    private Series.Role role() {
        return switch (node.block().kind()) {
            case MODEL -> node.block().isReduced() ? Series.Role.REDUCED : Series.Role.ORIGINAL;
            case GAIN, PERIODIC_GAIN, SUM, TRANSFER_FUNCTION, PID -> Series.Role.UPPER;
            case DELAY, SAMPLER, HOLD -> Series.Role.LOWER;
            case INPUT, OUTPUT -> Series.Role.GUIDE;
        };
    }

    private void paintOutline(Graphics graphics, BlockGeometry geometry) {
        Rectangle body = geometry.body();
        int y = node.block().y();
        int back = node.block().x() - geometry.direction() * body.width / 2;
        int tip = node.block().x() + geometry.direction() * body.width / 2;
        int shoulder = tip - geometry.direction() * body.height / 2;
        int[] polygon =
                switch (node.block().kind()) {
                    case GAIN, PERIODIC_GAIN -> new int[] {back, body.y, tip, y, back, body.bottom()};
                    case INPUT, OUTPUT ->
                        new int[] {back, body.y, shoulder, body.y, tip, y, shoulder, body.bottom(), back, body.bottom()
                        };
                    default -> new int[0];
                };
        if (polygon.length > 0) {
            graphics.fillPolygon(new PointList(polygon));
            graphics.drawPolygon(new PointList(polygon));
        } else {
            int corner = node.block().kind() == BlockKind.SUM ? 20 : 8;
            graphics.fillRoundRectangle(body, corner, corner);
            graphics.drawRoundRectangle(body, corner, corner);
        }
    }

    /** Writes a port's first name inside the block, and a width above 1 over its wire. */
    private void paintPort(Graphics graphics, BlockGeometry geometry, boolean isInput, int number) {
        node.port(isInput, number).ifPresent(port -> {
            Point at = geometry.port(isInput, number);
            boolean isLeft = at.x < node.block().x();
            // Where the ports of the two sides take turns, a name may pass the middle.
            boolean takeTurns = (node.block().inputPorts() + node.block().outputPorts()) % 2 == 1;
            int room = geometry.body().width * (takeTurns ? 3 : 2) / 4 - NAME_INDENT - 1;
            if (!port.names().isEmpty()) {
                var inside = new Rectangle(isLeft ? at.x + NAME_INDENT : at.x - NAME_INDENT - room, at.y - 8, room, 16);
                CanvasFont.SMALL.write(
                        graphics, port.names().get(0) + (port.width() > 1 ? "…" : ""), inside, isLeft ? 0 : 1);
            }
            if (port.width() > 1) {
                int reach = BlockGeometry.WIDTH_LABEL;
                var outside = new Rectangle(isLeft ? at.x - reach : at.x + 3, at.y - 17, reach - 3, 14);
                CanvasFont.SMALL.write(graphics, Integer.toString(port.width()), outside, isLeft ? 1 : 0);
            }
        });
    }

    private void paintCaption(Graphics graphics, Rectangle caption, Theme colours) {
        var line = new Rectangle(caption.x, caption.y, caption.width, BlockGeometry.LINE_HEIGHT);
        CanvasFont.NORMAL.centre(graphics, node.name(), line);
        graphics.setForegroundColor(colours.shade(0.65));
        CanvasFont.SMALL.centre(graphics, node.size(), line.getTranslated(0, BlockGeometry.LINE_HEIGHT));
    }

    private static void paintBadge(Graphics graphics, Point middle, Theme colours) {
        graphics.setBackgroundColor(colours.color(Series.Role.ERROR));
        graphics.fillOval(disc(middle, BADGE_RADIUS));
        graphics.setBackgroundColor(colours.background());
        graphics.fillRectangle(middle.x - 1, middle.y - 4, 2, 5);
        graphics.fillRectangle(middle.x - 1, middle.y + 2, 2, 2);
    }

    private static Rectangle disc(Point middle, int radius) {
        return new Rectangle(middle.x - radius, middle.y - radius, 2 * radius, 2 * radius);
    }

    private static Color tint(Color background, Color hue) {
        return new Color(
                (7 * background.getRed() + hue.getRed()) / 8,
                (7 * background.getGreen() + hue.getGreen()) / 8,
                (7 * background.getBlue() + hue.getBlue()) / 8);
    }
}
