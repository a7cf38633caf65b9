package org.perimor.ui.internal.chart;

import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.LocalResourceManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.perimor.report.plot.Series;
import org.perimor.ui.parts.Theme;

/** The few figures that matter most, large and side by side. */
public final class KeyFigures extends Canvas {
    private static final int GAP = 28;
    private static final int INDENT = 9;

    /**
     * One figure.
     *
     * @param role gives it the colour that it has in the plots
     * @param remark a few words in small type after the value
     */
    public record Item(String caption, String value, String remark, Series.Role role) {}

    private final Font small = TextPainter.smallFont(this);
    private final Font large = new LocalResourceManager(JFaceResources.getResources(), this)
            .create(JFaceResources.getDialogFontDescriptor().increaseHeight(3).setStyle(SWT.BOLD));
    private List<Item> items = List.of();

    /** Creates an empty row of figures. */
    public KeyFigures(Composite parent) {
        super(parent, SWT.DOUBLE_BUFFERED | SWT.NO_FOCUS);
        addListener(SWT.Paint, event -> paint(event.gc));
        getAccessible().addAccessibleListener(AccessibleListener.getNameAdapter(event -> event.result = text()));
    }

    /** Replaces the figures. */
    public void show(List<Item> figures) {
        items = figures;
        redraw();
    }

    /** Returns the figures as a screen reader says them. */
    public String text() {
        return items.stream()
                .map(item -> (item.caption() + ": " + item.value() + " " + item.remark()).strip())
                .collect(Collectors.joining("; "));
    }

    @Override
    public Point computeSize(int widthHint, int heightHint, boolean changed) {
        var gc = new GC(this);
        int height = extent(gc, small, "X").y + extent(gc, large, "X").y;
        gc.dispose();
        return new Point(Math.max(widthHint, 0), height);
    }

    private void paint(GC gc) {
        Theme theme = Theme.of(this);
        Rectangle client = getClientArea();
        int x = 0;
        for (int at = 0; at < items.size(); at++) {
            Item item = items.get(at);
            gc.setBackground(theme.color(item.role()));
            gc.fillRectangle(x, 2, 3, client.height - 4);
            Point value = extent(gc, large, item.value());
            gc.setForeground(theme.foreground());
            gc.drawText(item.value(), x + INDENT, client.height - value.y, true);
            Point remark = extent(gc, small, item.remark());
            gc.setForeground(theme.shade(0.72));
            gc.drawText(item.caption(), x + INDENT, 0, true);
            gc.drawText(item.remark(), x + INDENT + value.x + 6, client.height - remark.y - 1, true);
            int needed = Math.max(gc.textExtent(item.caption()).x, value.x + remark.x) + GAP;
            x = Math.max(x + needed, client.width * (at + 1) / items.size());
        }
    }

    private static Point extent(GC gc, Font font, String text) {
        gc.setFont(font);
        return gc.textExtent(text);
    }
}
