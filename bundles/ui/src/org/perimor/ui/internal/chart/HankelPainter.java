package org.perimor.ui.internal.chart;

import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.PaletteData;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.graphics.Rectangle;
import org.perimor.ui.internal.Wording;
import org.perimor.ui.internal.chart.HankelGrid.Decades;
import org.perimor.ui.parts.Theme;

/** Paints a {@link HankelMap} once. A single step is drawn as bars, since one column of colours says little. */
final class HankelPainter {
    private static final int GAP = 5;
    private static final int BAR_WIDTH = 10;
    private static final int SMALLEST_RULED_CELL = 7;

    private final GC gc;
    private final Theme theme;
    private final ColorScale scale;
    private final HankelGrid grid;
    private final MapFrame frame;
    private final Rectangle area;
    private final Decades decades;
    private final int line;

    HankelPainter(GC gc, Theme theme, HankelGrid grid, MapFrame frame) {
        this.gc = gc;
        this.theme = theme;
        this.scale = new ColorScale(theme.palette()::shade);
        this.grid = grid;
        this.frame = frame;
        this.area = frame.area();
        this.decades = grid.decades(frame.states());
        this.line = gc.getFontMetrics().getHeight();
    }

    /** Returns what is left for the cells after the axes and the legend, with text {@code line} pixels high. */
    static Rectangle cellArea(Rectangle client, int line, boolean hasLegend) {
        int left = 3 * line + GAP;
        int right = hasLegend ? 4 * line + BAR_WIDTH + 2 * GAP : 2 * line;
        int top = line / 2 + GAP;
        int bottom = 2 * line + 2 * GAP;
        return new Rectangle(
                left, top, Math.max(1, client.width - left - right), Math.max(1, client.height - top - bottom));
    }

    /** Paints the map with a cut, which may be empty, and marks one step unless {@code markedStep} is negative. */
    void paint(int[] cut, int markedStep) {
        drawCells(cut);
        drawRules();
        drawStateAxis();
        if (grid.steps() == 1) {
            drawValueAxis();
        } else {
            drawStepAxis();
            drawLegend();
        }
        drawUnstableBand();
        if (markedStep >= frame.firstStep() && markedStep < frame.firstStep() + frame.steps()) {
            gc.setForeground(theme.foreground());
            int left = frame.x(markedStep);
            gc.drawRectangle(left, area.y, Math.max(1, frame.x(markedStep + 1) - left - 1), area.height - 1);
        }
        if (cut.length > 0) {
            drawCut(cut);
        }
    }

    private void drawCells(int[] cut) {
        RGB background = theme.background().getRGB();
        PaletteData colors = scale.indexedWith(scale.fadedTo(theme.shade(0.22).getRGB(), 0.5), background);
        var pixels = new ImageData(area.width, area.height, 8, colors);
        var row = new byte[area.width];
        int drawn = -1;
        for (int y = 0; y < area.height; y++) {
            int state = (int) frame.orderAt(area.y + y);
            if (state != drawn) {
                fillRow(row, state, cut);
                drawn = state;
            }
            pixels.setPixels(0, y, area.width, row, 0);
        }
        var image = new Image(gc.getDevice(), pixels);
        gc.drawImage(image, area.x, area.y);
        image.dispose();
    }

    private void fillRow(byte[] row, int state, int[] cut) {
        for (int x = 0; x < row.length; x++) {
            int step = frame.stepAt(area.x + x);
            double value = grid.value(step, state);
            double fraction = decades.fraction(value);
            boolean blank = value == 0 || !Double.isFinite(value) || (grid.steps() == 1 && x > fraction * row.length);
            boolean kept = cut.length == 0 || state < cut[step];
            row[x] = (byte) (blank ? 0 : 1 + ColorScale.level(fraction) + (kept ? 0 : ColorScale.LEVELS));
        }
    }

    private void drawRules() {
        gc.setForeground(theme.background());
        gc.setAlpha(grid.steps() == 1 ? 255 : 110);
        if (area.height / frame.states() >= (grid.steps() == 1 ? 3 : SMALLEST_RULED_CELL)) {
            for (int state = 1; state < frame.states(); state++) {
                gc.drawLine(area.x, frame.y(state), area.x + area.width - 1, frame.y(state));
            }
        }
        if (area.width / frame.steps() >= SMALLEST_RULED_CELL) {
            for (int step = frame.firstStep() + 1; step < frame.firstStep() + frame.steps(); step++) {
                gc.drawLine(frame.x(step), area.y, frame.x(step), area.y + area.height - 1);
            }
        }
        gc.setAlpha(255);
        gc.setForeground(theme.shade(0.35));
        gc.drawRectangle(area.x - 1, area.y - 1, area.width + 1, area.height + 1);
    }

    private void drawStateAxis() {
        gc.setForeground(theme.foreground());
        int spacing = TextPainter.tickSpacing((double) area.height / frame.states(), line + GAP);
        for (int state = spacing; state <= frame.states(); state += spacing) {
            TextPainter.rightAligned(gc, Integer.toString(state), area.x - GAP, frame.y(state - 0.5));
        }
        TextPainter.upright(gc, "State", line / 2 + 2, area.y + area.height / 2);
    }

    private void drawStepAxis() {
        int spacing =
                TextPainter.tickSpacing((double) area.width / frame.steps(), grid.steps() > 100 ? 3 * line : 2 * line);
        int first = (frame.firstStep() + spacing - 1) / spacing * spacing;
        for (int step = first; step < frame.firstStep() + frame.steps(); step += spacing) {
            drawBelow(Integer.toString(step), frame.x(step + 0.5), 0);
        }
        drawBelow("Step", area.x + area.width / 2, 1);
    }

    private void drawValueAxis() {
        int span = decades.highest() - decades.lowest();
        int spacing = TextPainter.tickSpacing((double) area.width / span, 3 * line);
        for (int power = decades.highest(); power >= decades.lowest(); power -= spacing) {
            drawBelow(Wording.powerOfTen(power), area.x + (power - decades.lowest()) * area.width / span, 0);
        }
        drawBelow("Hankel singular value", area.x + area.width / 2, 1);
    }

    private void drawBelow(String text, int x, int row) {
        TextPainter.centred(gc, text, x, area.y + area.height + GAP + row * line + line / 2);
    }

    private void drawLegend() {
        var bar = new Rectangle(area.x + area.width + 2 * GAP, area.y, BAR_WIDTH, area.height);
        scale.drawBar(gc, bar);
        int span = decades.highest() - decades.lowest();
        int spacing = TextPainter.tickSpacing((double) area.height / span, line + GAP);
        for (int power = decades.highest(); power >= decades.lowest(); power -= spacing) {
            int y = area.y + (decades.highest() - power) * area.height / span;
            TextPainter.leftAligned(gc, Wording.powerOfTen(power), bar.x + BAR_WIDTH + 3, y);
        }
        TextPainter.upright(gc, "Hankel singular value", bar.x + BAR_WIDTH + 3 * line + GAP, area.y + area.height / 2);
    }

    private void drawUnstableBand() {
        int top = frame.y(grid.unstable());
        int height = area.y + area.height - top;
        gc.setBackground(theme.shade(0.3));
        gc.fillRectangle(area.x, top, area.width, height);
        if (height >= line - 2) {
            TextPainter.centred(gc, "unstable, always kept", area.x + area.width / 2, top + height / 2);
        }
    }

    private void drawCut(int[] cut) {
        IntStream.Builder corners = IntStream.builder();
        int step = frame.stepAt(area.x);
        corners.add(area.x).add(frame.y(cut[step]));
        for (int x = area.x + 1; x < area.x + area.width; x++) {
            int next = frame.stepAt(x);
            if (cut[next] != cut[step]) {
                corners.add(x).add(frame.y(cut[step])).add(x).add(frame.y(cut[next]));
            }
            step = next;
        }
        int[] points =
                corners.add(area.x + area.width).add(frame.y(cut[step])).build().toArray();
        gc.setForeground(theme.background());
        gc.setLineWidth(5);
        gc.drawPolyline(points);
        gc.setForeground(theme.accent());
        gc.setLineWidth(3);
        gc.drawPolyline(points);
        gc.setLineWidth(0);
        drawGrip(area.x + area.width / 2, frame.y(cut[frame.stepAt(area.x + area.width / 2)]));
    }

    private void drawGrip(int x, int y) {
        gc.setAntialias(SWT.ON);
        gc.setBackground(theme.accent());
        gc.fillOval(x - 8, y - 8, 17, 17);
        gc.setBackground(theme.background());
        gc.fillPolygon(new int[] {x - 3, y - 1, x + 4, y - 1, x, y - 5});
        gc.fillPolygon(new int[] {x - 3, y + 2, x + 4, y + 2, x, y + 6});
    }
}
