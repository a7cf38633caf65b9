package org.perimor.ui.internal.chart;

import java.util.Optional;
import java.util.OptionalDouble;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.ScrollBar;
import org.eclipse.swt.widgets.Text;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.perimor.core.TypedNumbers;
import org.perimor.report.plot.Digits;
import org.perimor.ui.parts.Theme;

/**
 * The entries of a matrix, to read and to edit. It draws only the cells in sight. SWT's own table is virtual in its
 * rows alone, and a sparse model has a hundred thousand columns.
 */
public final class MatrixTable extends Canvas {
    private static final int PADDING = 6;

    /** Whoever has the matrix. */
    public interface Owner {
        /** The user has moved to an entry. */
        void selected(Cell cell);

        /** The user has typed a new, finite value for an entry. */
        void edited(Cell cell, double value);

        /** Returns what an entry connects, for its tooltip. */
        String describe(Cell cell);
    }

    private final Owner owner;
    private final Text field = new Text(this, SWT.SINGLE | SWT.RIGHT);
    private final Point cellSize;
    private final int headerWidth;
    private DMatrix matrix = new DMatrixRMaj(0, 0);
    private Cell selected = new Cell(0, 0);
    private boolean editing;

    /** Creates an empty table. */
    public MatrixTable(Composite parent, Owner owner) {
        super(parent, SWT.DOUBLE_BUFFERED | SWT.H_SCROLL | SWT.V_SCROLL);
        this.owner = owner;
        setScrollbarsMode(SWT.NONE);
        var gc = new GC(this);
        Point widest = gc.textExtent("-0.000e-00");
        cellSize = new Point(widest.x + 2 * PADDING, widest.y + PADDING);
        headerWidth = gc.textExtent("000000").x + PADDING;
        gc.dispose();
        addListener(SWT.Paint, event -> paint(event.gc));
        addListener(SWT.Resize, event -> fitScrollBars());
        addListener(SWT.MouseDown, this::press);
        addListener(SWT.MouseDoubleClick, event -> cellAt(event).ifPresent(cell -> edit(exactValue())));
        addListener(
                SWT.MouseMove,
                event -> setToolTipText(cellAt(event).map(owner::describe).orElse(null)));
        addListener(SWT.KeyDown, this::key);
        addListener(SWT.Traverse, event -> event.doit = event.keyCode == SWT.TAB);
        getHorizontalBar().addListener(SWT.Selection, event -> scrolled());
        getVerticalBar().addListener(SWT.Selection, event -> scrolled());
        getAccessible()
                .addAccessibleListener(AccessibleListener.getNameAdapter(
                        event -> event.result = isEmpty() ? "Empty matrix" : owner.describe(selected)));
        field.setVisible(false);
        field.addListener(SWT.FocusOut, event -> finishEditing(true));
        field.addListener(SWT.Traverse, this::leaveField);
    }

    /** Shows a matrix, which must not change afterwards. */
    public void show(DMatrix shown) {
        finishEditing(false);
        matrix = shown;
        selected = nearest(selected.row(), selected.column());
        fitScrollBars();
        redraw();
    }

    /** Returns the selected entry, unless the matrix has none. */
    public Optional<Cell> selection() {
        return isEmpty() ? Optional.empty() : Optional.of(selected);
    }

    /** Selects an entry and scrolls to it. */
    public void select(Cell cell) {
        if (isEmpty()) {
            return;
        }
        finishEditing(true);
        selected = nearest(cell.row(), cell.column());
        reveal(getVerticalBar(), selected.row());
        reveal(getHorizontalBar(), selected.column());
        redraw();
        owner.selected(selected);
    }

    private boolean isEmpty() {
        return matrix.getNumRows() == 0 || matrix.getNumCols() == 0;
    }

    private Cell nearest(int row, int column) {
        return new Cell(
                Math.max(0, Math.min(row, matrix.getNumRows() - 1)),
                Math.max(0, Math.min(column, matrix.getNumCols() - 1)));
    }

    private static void reveal(ScrollBar bar, int index) {
        bar.setSelection(Math.max(Math.min(bar.getSelection(), index), index - bar.getThumb() + 1));
    }

    private void fitScrollBars() {
        Rectangle client = getClientArea();
        fit(getVerticalBar(), matrix.getNumRows(), client.height / cellSize.y - 1);
        fit(getHorizontalBar(), matrix.getNumCols(), (client.width - headerWidth) / cellSize.x);
    }

    private static void fit(ScrollBar bar, int count, int inSight) {
        int page = Math.max(1, Math.min(count, inSight));
        bar.setValues(Math.min(bar.getSelection(), Math.max(0, count - page)), 0, Math.max(1, count), page, 1, page);
    }

    private void scrolled() {
        finishEditing(true);
        redraw();
    }

    private Rectangle bounds(Cell cell) {
        return new Rectangle(
                headerWidth + (cell.column() - getHorizontalBar().getSelection()) * cellSize.x,
                (cell.row() - getVerticalBar().getSelection() + 1) * cellSize.y,
                cellSize.x,
                cellSize.y);
    }

    private Optional<Cell> cellAt(Event event) {
        var cell = new Cell(
                getVerticalBar().getSelection() + event.y / cellSize.y - 1,
                getHorizontalBar().getSelection() + (event.x - headerWidth) / cellSize.x);
        boolean inBody = event.x >= headerWidth && event.y >= cellSize.y;
        return inBody && cell.row() < matrix.getNumRows() && cell.column() < matrix.getNumCols()
                ? Optional.of(cell)
                : Optional.empty();
    }

    private void press(Event event) {
        forceFocus();
        cellAt(event).ifPresent(this::select);
    }

    private void key(Event event) {
        int row = selected.row();
        int column = selected.column();
        switch (event.keyCode) {
            case SWT.ARROW_UP -> select(new Cell(row - 1, column));
            case SWT.ARROW_DOWN -> select(new Cell(row + 1, column));
            case SWT.ARROW_LEFT -> select(new Cell(row, column - 1));
            case SWT.ARROW_RIGHT -> select(new Cell(row, column + 1));
            case SWT.PAGE_UP -> select(new Cell(row - getVerticalBar().getThumb(), column));
            case SWT.PAGE_DOWN -> select(new Cell(row + getVerticalBar().getThumb(), column));
            case SWT.HOME -> select(new Cell(row, 0));
            case SWT.END -> select(new Cell(row, matrix.getNumCols() - 1));
            case SWT.CR, SWT.KEYPAD_CR, SWT.F2 -> edit(exactValue());
            default -> {
                if ("0123456789+-.".indexOf(event.character) >= 0) {
                    edit(String.valueOf(event.character));
                    field.setSelection(1);
                }
            }
        }
    }

    private String exactValue() {
        return isEmpty() ? "" : Double.toString(matrix.get(selected.row(), selected.column()));
    }

    private void edit(String text) {
        if (isEmpty()) {
            return;
        }
        select(selected);
        Rectangle cell = bounds(selected);
        int height = Math.max(cell.height, field.computeSize(SWT.DEFAULT, SWT.DEFAULT).y);
        int width = 2 * cell.width;
        int left = Math.max(0, cell.x + cell.width - width);
        field.setBounds(left, cell.y - (height - cell.height) / 2, width, height);
        field.setText(text);
        field.selectAll();
        field.setVisible(true);
        field.setFocus();
        editing = true;
    }

    private void leaveField(Event event) {
        if (event.detail != SWT.TRAVERSE_RETURN && event.detail != SWT.TRAVERSE_ESCAPE) {
            return;
        }
        boolean accept = event.detail == SWT.TRAVERSE_RETURN;
        event.doit = false;
        if (accept && typedValue().isEmpty()) {
            getDisplay().beep();
            field.setToolTipText("Type a finite number, such as -1.5e-3.");
            field.selectAll();
            return;
        }
        finishEditing(accept);
        forceFocus();
    }

    private OptionalDouble typedValue() {
        try {
            return OptionalDouble.of(TypedNumbers.parseDouble(field.getText()));
        } catch (NumberFormatException e) {
            return OptionalDouble.empty();
        }
    }

    private void finishEditing(boolean accept) {
        if (!editing) {
            return;
        }
        editing = false;
        field.setVisible(false);
        OptionalDouble value = typedValue();
        if (accept && value.isPresent() && value.getAsDouble() != matrix.get(selected.row(), selected.column())) {
            owner.edited(selected, value.getAsDouble());
        }
    }

    private void paint(GC gc) {
        Theme theme = Theme.of(this);
        Rectangle client = getClientArea();
        gc.setBackground(theme.background());
        gc.fillRectangle(client);
        if (isEmpty()) {
            gc.setForeground(theme.shade(0.7));
            TextPainter.message(gc, "This matrix has no entries.", client);
            return;
        }
        int firstRow = getVerticalBar().getSelection();
        int firstColumn = getHorizontalBar().getSelection();
        Cell last = nearest(firstRow + client.height / cellSize.y, firstColumn + client.width / cellSize.x);
        gc.setBackground(theme.shade(0.07));
        gc.fillRectangle(0, 0, client.width, cellSize.y);
        gc.fillRectangle(0, 0, headerWidth, client.height);
        for (int row = firstRow; row <= last.row(); row++) {
            for (int column = firstColumn; column <= last.column(); column++) {
                drawCell(gc, theme, new Cell(row, column));
            }
        }
        if (selected.row() >= firstRow && selected.column() >= firstColumn) {
            gc.setForeground(theme.accent());
            gc.setLineWidth(2);
            gc.drawRectangle(bounds(selected));
        }
    }

    private void drawCell(GC gc, Theme theme, Cell cell) {
        Rectangle box = bounds(cell);
        int right = box.x + box.width - PADDING;
        int middle = box.y + box.height / 2;
        gc.setForeground(theme.shade(0.12));
        gc.drawRectangle(box);
        gc.setForeground(theme.shade(0.7));
        if (box.x == headerWidth) {
            TextPainter.rightAligned(gc, Integer.toString(cell.row() + 1), headerWidth - PADDING, middle);
        }
        if (box.y == cellSize.y) {
            TextPainter.rightAligned(gc, Integer.toString(cell.column() + 1), right, cellSize.y / 2);
        }
        double value = matrix.get(cell.row(), cell.column());
        gc.setForeground(theme.shade(value == 0 ? 0.45 : 1));
        TextPainter.rightAligned(gc, Digits.of(value), right, middle);
    }
}
