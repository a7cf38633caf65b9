package org.perimor.diagram.internal.canvas;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.draw2d.geometry.Dimension;
import org.eclipse.draw2d.geometry.Point;
import org.eclipse.draw2d.geometry.Rectangle;
import org.perimor.io.diagram.DiagramBlock;

/** Where the body, the ports and the caption of a block lie. */
public record BlockGeometry(DiagramBlock block) {
    /** Blocks snap to a lattice of this pitch, and their ports lie on it. */
    static final int GRID = 10;

    /** The pointer is on a port within this distance. */
    static final int PORT_REACH = 8;

    static final int LINE_HEIGHT = 15;

    /** The room beside a block for the width of a port. */
    static final int WIDTH_LABEL = 26;

    private static final int PORT_PITCH = 2 * GRID;
    private static final int CAPTION_WIDTH = 130;

    /** Returns the middle that is nearest to a point on the lattice. */
    static Point snapped(Point point) {
        return new Point(GRID * Math.round(point.x / (float) GRID), GRID * Math.round(point.y / (float) GRID));
    }

    /** Returns the outline, without the caption. */
    public Rectangle body() {
        int ports = PORT_PITCH * Math.max(block.inputPorts(), block.outputPorts());
        Dimension size =
                switch (block.kind()) {
                    case MODEL -> new Dimension(110, ports + 3 * GRID);
                    case SUM -> new Dimension(30, ports + 4);
                    case INPUT, OUTPUT -> new Dimension(44, 22);
                    case GAIN, PERIODIC_GAIN -> new Dimension(60, 44);
                    case TRANSFER_FUNCTION -> new Dimension(110, 50);
                    case DELAY, SAMPLER, HOLD, PID -> new Dimension(54, 40);
                };
        return new Rectangle(block.x() - size.width / 2, block.y() - size.height / 2, size.width, size.height);
    }

    /** Returns the two lines under the body. */
    Rectangle caption() {
        return new Rectangle(block.x() - CAPTION_WIDTH / 2, body().bottom() + 3, CAPTION_WIDTH, 2 * LINE_HEIGHT);
    }

    /** Returns all that is drawn, with room for a badge and for the mark of selection. */
    Rectangle bounds() {
        return body().getExpanded(WIDTH_LABEL, 9).union(caption());
    }

    /** Returns 1 if signals pass from left to right, and -1 otherwise. */
    int direction() {
        return block.isFlipped() ? -1 : 1;
    }

    /** Returns the point at which a wire meets a port. */
    public Point port(boolean isInput, int number) {
        int count = isInput ? block.inputPorts() : block.outputPorts();
        return new Point(
                block.x() + (isInput ? -1 : 1) * direction() * body().width / 2,
                block.y() + (2 * number - count + 1) * PORT_PITCH / 2);
    }

    /** Returns the ports of one side, the nearest to a point first. */
    List<Integer> portsNear(boolean isInput, Point point) {
        return IntStream.range(0, isInput ? block.inputPorts() : block.outputPorts())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        number -> port(isInput, number).getDistance(point)))
                .toList();
    }
}
