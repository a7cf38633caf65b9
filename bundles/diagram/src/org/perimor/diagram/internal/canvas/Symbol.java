package org.perimor.diagram.internal.canvas;

import org.eclipse.draw2d.Graphics;
import org.eclipse.draw2d.geometry.Point;
import org.eclipse.draw2d.geometry.PointList;
import org.eclipse.draw2d.geometry.Rectangle;
import org.perimor.io.diagram.DiagramBlock;
import org.perimor.io.diagram.Setting;
import org.perimor.io.diagram.TransferBlocks;

/** Draws what a block does inside its outline. */
record Symbol(Graphics graphics, BlockGeometry geometry) {
    private static final int LONGEST_GAIN = 5;

    void paint() {
        DiagramBlock block = geometry.block();
        Rectangle body = geometry.body();
        Rectangle wideEnd = body.getCopy().shrink(11, 0).translate(-9 * geometry.direction(), 0);
        switch (block.kind()) {
            case MODEL -> model(block, body.getCopy().shrink(6, 0));
            case TRANSFER_FUNCTION -> quotient(block, body.getCopy().shrink(6, 0));
            case PID -> CanvasFont.NORMAL.centre(graphics, "PID", body);
            case GAIN -> CanvasFont.NORMAL.centre(graphics, gain(block.get(Setting.GAIN)), wideEnd);
            case PERIODIC_GAIN -> CanvasFont.NORMAL.centre(graphics, "K(k)", wideEnd);
            case SUM -> signs(block.get(Setting.SIGNS));
            case DELAY -> delay(block.get(Setting.STEPS));
            case SAMPLER -> {
                line(-18, 5, -7, 5, 7, -8);
                line(7, 5, 18, 5);
            }
            case HOLD -> line(-18, 9, -9, 9, -9, -2, 0, -2, 0, -10, 9, -10, 9, 3, 18, 3);
            case INPUT -> CanvasFont.SMALL.centre(graphics, "in", body.getTranslated(-3 * geometry.direction(), 0));
            case OUTPUT -> CanvasFont.SMALL.centre(graphics, "out", body.getTranslated(-3 * geometry.direction(), 0));
        }
    }

    private void model(DiagramBlock block, Rectangle area) {
        // The names of the ports take the middle.
        var top = new Rectangle(area.x, area.y + 2, area.width, BlockGeometry.LINE_HEIGHT);
        CanvasFont.NORMAL.centre(graphics, origin(block.get(Setting.SOURCE)), top);
        CanvasFont.SMALL.centre(
                graphics, block.isReduced() ? "reduced" : "", top.getTranslated(0, area.height - top.height - 4));
    }

    private void quotient(DiagramBlock block, Rectangle area) {
        int shift = BlockGeometry.LINE_HEIGHT * 2 / 3;
        CanvasFont.NORMAL.centre(
                graphics, TransferBlocks.formula(block, Setting.NUMERATOR), area.getTranslated(0, -shift));
        graphics.drawLine(area.x + 2, block.y(), area.right() - 2, block.y());
        CanvasFont.NORMAL.centre(
                graphics, TransferBlocks.formula(block, Setting.DENOMINATOR), area.getTranslated(0, shift));
    }

    private static String origin(String source) {
        if (source.isEmpty()) {
            return "no model";
        }
        return source.matches("(?s)ss\\s*\\(.*")
                ? "A, B, C, D"
                : source.replaceFirst("^example:|.*[/\\\\](?=.)", "").replaceFirst("(?<=.)\\.[A-Za-z]+$", "");
    }

    private static String gain(String text) {
        return text.length() <= LONGEST_GAIN ? text : "K";
    }

    private void signs(String signs) {
        for (int port = 0; port < signs.length(); port++) {
            Point middle = geometry.port(true, port).translate(11 * geometry.direction(), 0);
            graphics.drawLine(middle.x - 4, middle.y, middle.x + 4, middle.y);
            if (signs.charAt(port) == '+') {
                graphics.drawLine(middle.x, middle.y - 4, middle.x, middle.y + 4);
            }
        }
    }

    private void delay(String steps) {
        Rectangle body = geometry.body();
        int half = 3 * steps.length();
        CanvasFont.NORMAL.centre(graphics, "z", body.getTranslated(-4 - half, 2));
        CanvasFont.SMALL.centre(graphics, "−" + steps, body.getTranslated(5, -4));
    }

    /** Draws a line through points that are given from the middle of the block. */
    private void line(int... offsets) {
        var points = new PointList(offsets);
        points.translate(geometry.block().x(), geometry.block().y());
        graphics.drawPolyline(points);
    }
}
