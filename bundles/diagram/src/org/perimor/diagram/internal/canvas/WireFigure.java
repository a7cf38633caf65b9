package org.perimor.diagram.internal.canvas;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.eclipse.draw2d.AbsoluteBendpoint;
import org.eclipse.draw2d.Ellipse;
import org.eclipse.draw2d.Graphics;
import org.eclipse.draw2d.IFigure;
import org.eclipse.draw2d.Locator;
import org.eclipse.draw2d.PolygonDecoration;
import org.eclipse.draw2d.PolylineConnection;
import org.eclipse.draw2d.geometry.Point;
import org.eclipse.draw2d.geometry.Rectangle;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.perimor.ui.parts.Theme;

/** Draws a wire with its arrow, and a dot wherever its signal forks. */
final class WireFigure extends PolylineConnection {
    private final Supplier<Theme> theme;
    private final List<IFigure> dots = new ArrayList<>();
    private boolean isSelected;

    WireFigure(Supplier<Theme> theme) {
        this.theme = theme;
        var arrow = new PolygonDecoration();
        arrow.setScale(7, 3);
        setTargetDecoration(arrow);
    }

    void setSelected(boolean value) {
        isSelected = value;
        setLineWidth(value ? 2 : 1);
        repaint();
    }

    void setRoute(List<Point> path, List<Point> forks) {
        setRoutingConstraint(path.stream()
                .limit(Math.max(0, path.size() - 1))
                .skip(1)
                .map(AbsoluteBendpoint::new)
                .toList());
        dots.forEach(this::remove);
        dots.clear();
        for (Point fork : forks) {
            var dot = new Ellipse();
            Locator place = figure -> figure.setBounds(new Rectangle(fork.x - 3, fork.y - 3, 7, 7));
            dots.add(dot);
            add(dot, place);
        }
    }

    /** Leaves the output port to its block, so that more wires can be drawn from it. */
    @Override
    public boolean containsPoint(int x, int y) {
        return getStart().getDistance(new Point(x, y)) > BlockGeometry.PORT_REACH && super.containsPoint(x, y);
    }

    @Override
    public void paint(Graphics graphics) {
        Color colour = isSelected ? theme.get().accent() : theme.get().shade(0.8);
        graphics.pushState();
        graphics.setAntialias(SWT.ON);
        graphics.setForegroundColor(colour);
        graphics.setBackgroundColor(colour);
        super.paint(graphics);
        graphics.popState();
    }
}
