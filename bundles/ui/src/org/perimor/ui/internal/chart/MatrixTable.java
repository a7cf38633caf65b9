package org.perimor.ui.internal.chart;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.graphics.Color;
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
import org.perimor.core.RefusalException;
import org.perimor.core.TypedNumbers;
import org.perimor.report.plot.Digits;
import org.perimor.ui.internal.Actions;
import org.perimor.ui.internal.form.Fields;
import org.perimor.ui.parts.Theme;

/**
 * The entries of a matrix, to read and to edit. It draws only the cells in sight. SWT's own table is virtual in its
 * rows alone, and a sparse model has a hundred thousand columns.
 */
public final class MatrixTable extends Canvas {
    private static final int PADDING = 6;
    private static final int WIDEST_TITLE = 200;

    /** Whoever has the matrix. */
    public interface Owner {
        /** The user has moved to an entry. */
        default void selected(Cell cell) {}

        /** The user has typed or pasted finite values for the block that starts at a cell. */
        default void edited(Cell first, DMatrixRMaj values) {}

        /** Returns what an entry connects, for its tooltip. */
        String describe(Cell cell);
    }

    private final Owner owner;
    private final Text field = new Text(this, SWT.SINGLE | SWT.RIGHT);
    private final boolean isEditable;
    private final int numberWidth;
    private final Point cellSize;
    private final int headerWidth;
    private DMatrix matrix = new DMatrixRMaj(0, 0);
    private Cell selected = new Cell(0, 0);
    private Cell anchor = selected;
    private List<String> titles = List.of();
    private Optional<Cell> hovered = Optional.empty();
    private boolean editing;

    /** Creates an empty table. */
    public MatrixTable(Composite parent, Owner owner, boolean isEditable) {
        super(parent, SWT.DOUBLE_BUFFERED | SWT.H_SCROLL | SWT.V_SCROLL);
        this.owner = owner;
        this.isEditable = isEditable;
        setScrollbarsMode(SWT.NONE);
        var gc = new GC(this);
        Point widest = gc.textExtent("-0.000e-00");
        cellSize = new Point(widest.x + 2 * PADDING, widest.y + PADDING);
        numberWidth = cellSize.x;
        headerWidth = gc.textExtent("000000").x + PADDING;
        gc.dispose();
        addListener(SWT.Paint, event -> paint(event.gc));
        addListener(SWT.Resize, event -> fitScrollBars());
        addListener(SWT.MouseDown, this::press);
        addListener(SWT.MouseDoubleClick, event -> cellAt(event).ifPresent(cell -> edit(exactValue())));
        addListener(SWT.MouseMove, this::move);
        addListener(SWT.KeyDown, this::key);
        addListener(SWT.Traverse, event -> event.doit = event.keyCode == SWT.TAB);
        getHorizontalBar().addListener(SWT.Selection, event -> scrolled());
        getVerticalBar().addListener(SWT.Selection, event -> scrolled());
        getAccessible()
                .addAccessibleListener(AccessibleListener.getNameAdapter(
                        event -> event.result = isEmpty() ? "Empty matrix" : owner.describe(selected)));
        var menu = new MenuManager();
        menu.add(Actions.of("&Copy", null, this::copy));
        if (isEditable) {
            menu.add(Actions.of("&Paste", null, this::paste));
        }
        menu.add(Actions.of("Select &All", null, this::selectAll));
        setMenu(menu.createContextMenu(this));
        field.setVisible(false);
        field.addListener(SWT.FocusOut, event -> finishEditing(true));
        field.addListener(SWT.Traverse, this::leaveField);
    }

    /** Shows a matrix, which must not change afterwards. */
    public void show(DMatrix shown) {
        show(shown, List.of());
    }

    /** Shows a matrix under a title for each column, or under their numbers if there are none. NaN is an empty cell. */
    public void show(DMatrix shown, List<String> columnTitles) {
        finishEditing(false);
        matrix = shown;
        titles = columnTitles;
        var gc = new GC(this);
        int widest = titles.stream()
                .mapToInt(title -> gc.textExtent(title).x + 2 * PADDING)
                .max()
                .orElse(0);
        gc.dispose();
        cellSize.x = Math.max(numberWidth, Math.min(widest, WIDEST_TITLE));
        selected = nearest(selected.row(), selected.column());
        anchor = nearest(anchor.row(), anchor.column());
        hovered = hovered.filter(cell -> !isEmpty() && cell.equals(nearest(cell.row(), cell.column())));
        setToolTipText(hovered.map(owner::describe).orElse(null));
        fitScrollBars();
        redraw();
    }

    /** Puts the selected block on the clipboard. The workbench's Copy finds this method by its name. */
    public void copy() {
        attempt("Copy", () -> {
            CellRange range = CellRange.between(anchor, selected);
            Fields.copy(
                    this,
                    MatrixClipboard.text(matrix, range, range.rows() == matrix.getNumRows() ? titles : List.of()));
        });
    }

    /** Takes numbers from the clipboard, from the first selected cell on. */
    public void paste() {
        if (isEditable) {
            attempt("Paste", () -> {
                CellRange range = CellRange.between(anchor, selected);
                owner.edited(range.first(), MatrixClipboard.values(Fields.clipboardText(this), range, matrix));
            });
        }
    }

    /** Selects the whole matrix. */
    public void selectAll() {
        select(new Cell(0, 0));
        anchor = nearest(matrix.getNumRows(), matrix.getNumCols());
    }

    private void attempt(String title, Runnable work) {
        try {
            if (!isEmpty()) {
                work.run();
            }
        } catch (RefusalException e) {
            MessageDialog.openError(getShell(), title, e.getMessage());
        }
    }

    /** Returns the selected entry, unless the matrix has none. */
    public Optional<Cell> selection() {
        return isEmpty() ? Optional.empty() : Optional.of(selected);
    }

    /** Selects an entry and scrolls to it. */
    public void select(Cell cell) {
        select(cell, false);
    }

    /** Moves to an entry, and if asked to selects the block from where the selection began. */
    public void select(Cell cell, boolean extending) {
        if (isEmpty()) {
            return;
        }
        finishEditing(true);
        selected = nearest(cell.row(), cell.column());
        anchor = extending ? anchor : selected;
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
        cellAt(event)
                .filter(cell -> event.button == 1
                        || !CellRange.between(anchor, selected).contains(cell))
                .ifPresent(cell -> select(cell, (event.stateMask & SWT.SHIFT) != 0));
    }

    private void move(Event event) {
        hovered = cellAt(event);
        setToolTipText(hovered.map(owner::describe).orElse(null));
        if ((event.stateMask & SWT.BUTTON1) != 0) {
            hovered.filter(cell -> !cell.equals(selected)).ifPresent(cell -> select(cell, true));
        }
    }

    private void key(Event event) {
        int row = selected.row();
        int column = selected.column();
        Consumer<Cell> go = cell -> select(cell, (event.stateMask & SWT.SHIFT) != 0);
        switch (event.keyCode) {
            case SWT.ARROW_UP -> go.accept(new Cell(row - 1, column));
            case SWT.ARROW_DOWN -> go.accept(new Cell(row + 1, column));
            case SWT.ARROW_LEFT -> go.accept(new Cell(row, column - 1));
            case SWT.ARROW_RIGHT -> go.accept(new Cell(row, column + 1));
            case SWT.PAGE_UP -> go.accept(new Cell(row - getVerticalBar().getThumb(), column));
            case SWT.PAGE_DOWN -> go.accept(new Cell(row + getVerticalBar().getThumb(), column));
            case SWT.HOME -> go.accept(new Cell(row, 0));
            case SWT.END -> go.accept(new Cell(row, matrix.getNumCols() - 1));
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
        if (isEmpty() || !isEditable) {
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
            owner.edited(selected, new DMatrixRMaj(1, 1, true, value.getAsDouble()));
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
        if (!anchor.equals(selected) && CellRange.between(anchor, selected).contains(cell)) {
            gc.setBackground(new Color(
                    Theme.mix(theme.background().getRGB(), theme.accent().getRGB(), 0.2)));
            gc.fillRectangle(box);
        }
        gc.setForeground(theme.shade(0.12));
        gc.drawRectangle(box);
        gc.setForeground(theme.shade(0.7));
        if (box.x == headerWidth) {
            TextPainter.rightAligned(gc, Integer.toString(cell.row() + 1), headerWidth - PADDING, middle);
        }
        if (box.y == cellSize.y) {
            gc.setClipping(box.x + 1, 0, box.width, cellSize.y);
            TextPainter.rightAligned(
                    gc,
                    titles.isEmpty() ? Integer.toString(cell.column() + 1) : titles.get(cell.column()),
                    right,
                    cellSize.y / 2);
            gc.setClipping((Rectangle) null);
        }
        double value = matrix.get(cell.row(), cell.column());
        gc.setForeground(theme.shade(value == 0 ? 0.45 : 1));
        TextPainter.rightAligned(gc, Double.isNaN(value) ? "" : Digits.of(value), right, middle);
    }
}
