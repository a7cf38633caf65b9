package org.perimor.ui.internal.chart;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.jspecify.annotations.Nullable;
import org.perimor.core.reduction.Target;
import org.perimor.report.plot.Digits;
import org.perimor.ui.parts.Theme;

/**
 * Hankel singular values over step and state, with the cut between the kept and the truncated states. The user drags
 * the cut, or moves it with the arrow keys. The wheel zooms the states, and with Ctrl the steps.
 */
public final class HankelMap extends Canvas {
    private static final int FEWEST_STATES_SHOWN = 14;
    private static final double ZOOM = 1.25;
    private static final int ALL_STEPS = -1;

    /** Hears the user move the cut. */
    public interface CutListener {
        /** The cut is at a new place, where it may not stay. */
        void moved(Target target);

        /** The user has let go of the cut. */
        void released();
    }

    private final CutListener listener;
    private final Font font = TextPainter.smallFont(this);
    private @Nullable HankelGrid grid;
    private String message = "";
    private int[] cut = {};
    private int line = 16;
    private int firstStep;
    private int shownSteps = 1;
    private int shownStates = 1;
    private boolean zoomed;
    private boolean takesOrders;
    private boolean stepwise;
    private int markedStep = ALL_STEPS;
    private boolean dragging;
    private int draggedOrder;

    /** Creates an empty map. */
    public HankelMap(Composite parent, CutListener listener) {
        super(parent, SWT.DOUBLE_BUFFERED);
        this.listener = listener;
        addListener(SWT.Paint, event -> paint(event.gc));
        addListener(SWT.MouseDown, this::press);
        addListener(SWT.MouseMove, this::move);
        addListener(SWT.MouseUp, event -> release());
        addListener(SWT.MouseExit, event -> mark(dragging ? markedStep : ALL_STEPS));
        addListener(SWT.MouseVerticalWheel, this::zoom);
        addListener(SWT.KeyDown, this::key);
        addListener(
                SWT.Traverse,
                event -> event.doit = (event.detail & ~SWT.TRAVERSE_ARROW_NEXT & ~SWT.TRAVERSE_ARROW_PREVIOUS) != 0);
        getAccessible()
                .addAccessibleListener(AccessibleListener.getNameAdapter(
                        event -> event.result = "Hankel singular values. The arrow keys move the cut."));
    }

    /** Shows values without a cut. Unless {@code takesOrders}, the cut moves for all steps together. */
    public void show(HankelGrid values, boolean takesOrders) {
        this.grid = values;
        this.takesOrders = takesOrders && values.steps() > 1;
        cut = new int[0];
        markedStep = ALL_STEPS;
        resetZoom();
    }

    /** Shows a message in place of the values. */
    public void showMessage(String text) {
        grid = null;
        message = text;
        dragging = false;
        setToolTipText(null);
        setCursor(null);
        redraw();
    }

    /** Draws the cut at these orders, one for each step. */
    public void setCut(List<Integer> orders) {
        int[] next = orders.stream().mapToInt(Integer::intValue).toArray();
        if (!Arrays.equals(next, cut)) {
            cut = next;
            keepCutInSight();
        }
    }

    /** Sets whether a drag moves the cut of one step. Holding Shift does so too. */
    public void setStepwise(boolean value) {
        stepwise = value;
    }

    /** Shows all steps, and the states round the cut. */
    public void resetZoom() {
        zoomed = false;
        firstStep = 0;
        shownSteps = grid == null ? 1 : grid.steps();
        showStates(FEWEST_STATES_SHOWN);
        keepCutInSight();
    }

    /** Returns the pixel at which a cut that keeps {@code order} states crosses a step. */
    public Point locate(int step, int order) {
        return new Point(frame().x(step + 0.5), frame().y(order));
    }

    private void keepCutInSight() {
        int highest = Arrays.stream(cut).max().orElse(0);
        if (!dragging && !zoomed && highest > 0.8 * shownStates) {
            showStates(2 * highest);
        }
        redraw();
    }

    private void showStates(int count) {
        shownStates = Math.max(1, Math.min(count, grid == null ? 1 : grid.states()));
    }

    private MapFrame frame() {
        Rectangle area = HankelPainter.cellArea(getClientArea(), line, grid != null && grid.steps() > 1);
        return new MapFrame(area, firstStep, shownSteps, shownStates);
    }

    private void paint(GC gc) {
        Theme theme = Theme.of(this);
        gc.setBackground(theme.background());
        gc.fillRectangle(getClientArea());
        if (grid == null) {
            gc.setForeground(theme.shade(0.7));
            TextPainter.message(gc, message, getClientArea());
            return;
        }
        gc.setFont(font);
        line = gc.getFontMetrics().getHeight();
        new HankelPainter(gc, theme, grid, frame()).paint(cut, markedStep);
    }

    private void press(Event event) {
        setToolTipText(null);
        if (event.button == 1 && isOverCells(event)) {
            setFocus();
            mark(stepFor(event));
            dragging = true;
            draggedOrder = -1;
            move(event);
        }
    }

    private void move(Event event) {
        if (dragging) {
            int order = (int) Math.round(frame().orderAt(event.y));
            if (order != draggedOrder) {
                draggedOrder = order;
                moveCut(order);
            }
            return;
        }
        boolean inside = isOverCells(event);
        mark(inside ? stepFor(event) : ALL_STEPS);
        setCursor(inside ? getDisplay().getSystemCursor(SWT.CURSOR_SIZENS) : null);
        setToolTipText(inside ? describe(frame().stepAt(event.x), (int) frame().orderAt(event.y)) : null);
    }

    private void release() {
        if (dragging) {
            dragging = false;
            keepCutInSight();
            listener.released();
        }
    }

    private boolean isOverCells(Event event) {
        Rectangle area = frame().area();
        return grid != null
                && new Rectangle(area.x, area.y - 8, area.width, area.height + 16).contains(event.x, event.y);
    }

    private int stepFor(Event event) {
        boolean single = takesOrders && cut.length > 0 && (stepwise || (event.stateMask & SWT.SHIFT) != 0);
        return single ? frame().stepAt(event.x) : ALL_STEPS;
    }

    private void mark(int step) {
        if (step != markedStep) {
            markedStep = step;
            redraw();
        }
    }

    private void moveCut(int order) {
        HankelGrid values = grid;
        if (values == null) {
            return;
        }
        int most = markedStep == ALL_STEPS ? values.states() : values.states(markedStep);
        int allowed = Math.max(values.unstable(), Math.min(order, most));
        // The cut is drawn where it was put at once. The listener sets it right if the target gives other orders.
        redraw();
        if (markedStep == ALL_STEPS || cut.length == 0) {
            if (takesOrders || values.steps() == 1) {
                cut = IntStream.range(0, values.steps())
                        .map(step -> Math.min(allowed, values.states(step)))
                        .toArray();
            }
            listener.moved(Target.order(allowed));
        } else {
            cut[markedStep] = allowed;
            listener.moved(Target.orders(cut));
        }
    }

    private void key(Event event) {
        if (grid == null || cut.length == 0) {
            return;
        }
        switch (event.keyCode) {
            case SWT.ARROW_UP, SWT.ARROW_DOWN -> {
                int order = markedStep == ALL_STEPS ? Arrays.stream(cut).max().orElse(0) : cut[markedStep];
                moveCut(order + (event.keyCode == SWT.ARROW_UP ? 1 : -1));
                keepCutInSight();
                listener.released();
            }
            case SWT.ARROW_RIGHT -> mark(takesOrders ? Math.min(markedStep + 1, cut.length - 1) : ALL_STEPS);
            case SWT.ARROW_LEFT -> mark(Math.max(markedStep - 1, ALL_STEPS));
            default -> {}
        }
    }

    private void zoom(Event event) {
        HankelGrid values = grid;
        if (values == null || event.count == 0) {
            return;
        }
        if ((event.stateMask & SWT.MOD1) == 0) {
            zoomed = true;
            showStates(scaled(shownStates, event.count));
        } else {
            int pointed = frame().stepAt(event.x);
            int steps = Math.min(values.steps(), scaled(shownSteps, event.count));
            int first = pointed - (int) ((long) (pointed - firstStep) * steps / shownSteps);
            firstStep = Math.max(0, Math.min(first, values.steps() - steps));
            shownSteps = steps;
        }
        event.doit = false;
        redraw();
    }

    private static int scaled(int count, int notches) {
        return (int) (notches > 0 ? Math.max(2, Math.floor(count / ZOOM)) : Math.ceil(count * ZOOM));
    }

    private @Nullable String describe(int step, int state) {
        double value = grid == null || state < 0 ? Double.NaN : grid.value(step, state);
        if (Double.isNaN(value)) {
            return null;
        }
        String text = "Step " + step + ", state " + (state + 1) + ": ";
        if (Double.isInfinite(value)) {
            return text + "unstable, always kept";
        }
        return text + Digits.of(value) + (cut.length == 0 ? "" : state < cut[step] ? ", kept" : ", truncated");
    }
}
