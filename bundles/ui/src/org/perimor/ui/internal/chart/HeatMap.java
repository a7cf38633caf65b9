package org.perimor.ui.internal.chart;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.PaletteData;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.jspecify.annotations.Nullable;
import org.perimor.report.plot.Digits;
import org.perimor.ui.parts.Theme;

/** A matrix as colours: warm for positive entries and cool for negative ones, stronger with the decade. */
public final class HeatMap extends Canvas {

    private static final int MARGIN = 8;
    private static final int LARGEST_CELL = 48;

    private final Font font = TextPainter.smallFont(this);
    private @Nullable MatrixImage image;
    private Rectangle area = new Rectangle(0, 0, 0, 0);
    private Cell selected = new Cell(0, 0);

    /** Creates an empty map that tells {@code picked} of the entry which the user clicks. */
    public HeatMap(Composite parent, Consumer<Cell> picked) {
        super(parent, SWT.DOUBLE_BUFFERED);
        addListener(SWT.Paint, event -> paint(event.gc));
        addListener(SWT.MouseDown, event -> cellAt(event).ifPresent(picked));
        addListener(
                SWT.MouseMove,
                event -> setToolTipText(cellAt(event).map(this::describe).orElse(null)));
        getAccessible().addAccessibleListener(AccessibleListener.getNameAdapter(event -> event.result = "Heat map"));
    }

    /** Shows a matrix. */
    public void show(MatrixImage matrix) {
        image = matrix;
        redraw();
    }

    /** Marks an entry. */
    public void select(Cell cell) {
        selected = cell;
        redraw();
    }

    private Optional<Cell> cellAt(Event event) {
        if (image == null || !area.contains(event.x, event.y)) {
            return Optional.empty();
        }
        return Optional.of(
                new Cell((int) ((event.y - area.y + 0.5) * image.matrix().getNumRows() / area.height), (int)
                        ((event.x - area.x + 0.5) * image.matrix().getNumCols() / area.width)));
    }

    private String describe(Cell cell) {
        double value = Objects.requireNonNull(image).matrix().get(cell.row(), cell.column());
        return "Row " + (cell.row() + 1) + ", column " + (cell.column() + 1) + ": " + Digits.of(value);
    }

    private void paint(GC gc) {
        Theme theme = Theme.of(this);
        Rectangle client = getClientArea();
        gc.setBackground(theme.background());
        gc.fillRectangle(client);
        gc.setFont(font);
        MatrixImage shown = image;
        int rows = shown == null ? 0 : shown.matrix().getNumRows();
        int columns = shown == null ? 0 : shown.matrix().getNumCols();
        int width = client.width - 3 * MARGIN - gc.textExtent("-0.000e-00").x - 2 * MARGIN;
        area = new Rectangle(MARGIN, MARGIN, (int) Math.min(width, (long) columns * LARGEST_CELL), (int)
                Math.min(client.height - 2L * MARGIN, (long) rows * LARGEST_CELL));
        if (rows == columns) {
            area.width = Math.min(area.width, area.height);
            area.height = area.width;
        }
        if (shown == null || area.isEmpty()) {
            return;
        }
        var positive = new ColorScale(theme.palette()::signedShade);
        var negative = new ColorScale(size -> theme.palette().signedShade(-size));
        drawCells(gc, shown, positive.indexedWith(negative, theme.background().getRGB()));
        gc.setForeground(theme.shade(0.35));
        gc.drawRectangle(area.x - 1, area.y - 1, area.width + 1, area.height + 1);
        gc.setForeground(theme.foreground());
        gc.drawRectangle(
                area.x + (int) ((long) selected.column() * area.width / columns) - 1,
                area.y + (int) ((long) selected.row() * area.height / rows) - 1,
                Math.max(3, area.width / columns + 1),
                Math.max(3, area.height / rows + 1));
        drawLegend(gc, shown, new ColorScale(place -> theme.palette().signedShade(2 * place - 1)));
    }

    private void drawCells(GC gc, MatrixImage shown, PaletteData colors) {
        int decades = shown.decades();
        var pixels = new ImageData(area.width, area.height, 8, colors);
        for (int y = 0; y < area.height; y++) {
            for (int x = 0; x < area.width; x++) {
                double value = shown.cell((y + 0.5) / area.height, (x + 0.5) / area.width);
                if (value != 0) {
                    int level = ColorScale.level(1 + Math.log10(Math.abs(value) / shown.largest()) / decades);
                    pixels.setPixel(x, y, 1 + level + (value > 0 ? 0 : ColorScale.LEVELS));
                }
            }
        }
        var picture = new Image(getDisplay(), pixels);
        gc.drawImage(picture, area.x, area.y);
        picture.dispose();
    }

    private void drawLegend(GC gc, MatrixImage shown, ColorScale scale) {
        double largest = shown.largest();
        var bar = new Rectangle(area.x + area.width + MARGIN, MARGIN, 10, Math.max(area.height, 2 * LARGEST_CELL));
        scale.drawBar(gc, bar);
        int x = bar.x + bar.width + 4;
        TextPainter.leftAligned(gc, Digits.of(largest), x, bar.y + 4);
        TextPainter.leftAligned(
                gc, "±" + Digits.of(largest * Math.pow(10, -shown.decades())), x, bar.y + bar.height / 2);
        TextPainter.leftAligned(gc, Digits.of(-largest), x, bar.y + bar.height - 4);
    }
}
