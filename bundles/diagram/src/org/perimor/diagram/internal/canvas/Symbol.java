package org.perimor.diagram.internal.canvas;

import org.eclipse.draw2d.Graphics;
import org.eclipse.draw2d.geometry.Point;
import org.eclipse.draw2d.geometry.PointList;
import org.eclipse.draw2d.geometry.Rectangle;
import org.perimor.io.diagram.DiagramBlock;
import org.perimor.io.diagram.Setting;

/** Draws what a block does inside its outline. */
record Symbol(Graphics graphics, Footprint footprint) {
    private static final int LONGEST_GAIN = 5;

    void paint() {
        DiagramBlock block = footprint.block();
        Rectangle body = footprint.body();
        Rectangle wideEnd = body.getCopy().shrink(11, 0).translate(-9 * footprint.direction(), 0);
        switch (block.kind()) {
            case MODEL -> model(block, body.getCopy().shrink(6, 0));
            case GAIN -> Lettering.NORMAL.centre(graphics, gain(block.get(Setting.GAIN)), wideEnd);
            case PERIODIC_GAIN -> Lettering.NORMAL.centre(graphics, "K(k)", wideEnd);
            case SUM -> signs(block.get(Setting.SIGNS));
            case DELAY -> delay(block.get(Setting.STEPS));
            case SAMPLER -> {
                line(-18, 5, -7, 5, 7, -8);
                line(7, 5, 18, 5);
            }
            case HOLD -> line(-18, 9, -9, 9, -9, -2, 0, -2, 0, -10, 9, -10, 9, 3, 18, 3);
            case INPUT -> Lettering.SMALL.centre(graphics, "in", body.getTranslated(-3 * footprint.direction(), 0));
            case OUTPUT -> Lettering.SMALL.centre(graphics, "out", body.getTranslated(-3 * footprint.direction(), 0));
        }
    }

    private void model(DiagramBlock block, Rectangle area) {
        String text = origin(block.get(Setting.SOURCE));

        int shift = block.isReduced() ? Footprint.LINE_HEIGHT / 2 : 0;
        Lettering.NORMAL.centre(graphics, text, area.getTranslated(0, -shift));
        Lettering.SMALL.centre(graphics, block.isReduced() ? "reduced" : "", area.getTranslated(0, shift + 1));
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
            Point middle = footprint.port(true, port).translate(11 * footprint.direction(), 0);
            graphics.drawLine(middle.x - 4, middle.y, middle.x + 4, middle.y);
            if (signs.charAt(port) == '+') {
                graphics.drawLine(middle.x, middle.y - 4, middle.x, middle.y + 4);
            }
        }
    }

    private void delay(String steps) {
        Rectangle body = footprint.body();
        int half = 3 * steps.length();
        Lettering.NORMAL.centre(graphics, "z", body.getTranslated(-4 - half, 2));
        Lettering.SMALL.centre(graphics, "−" + steps, body.getTranslated(5, -4));
    }

    /** Draws a line through points that are given from the middle of the block. */
    private void line(int... offsets) {
        var points = new PointList(offsets);
        points.translate(footprint.block().x(), footprint.block().y());
        graphics.drawPolyline(points);
    }
}
