package org.perimor.ui.internal.chart;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.ImageDataProvider;
import org.eclipse.swt.graphics.PaletteData;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.jspecify.annotations.Nullable;
import org.perimor.report.plot.Palette;
import org.perimor.report.plot.Picture;
import org.perimor.report.plot.Plot;
import org.perimor.report.plot.Viewport;
import org.perimor.report.plot.Window;
import org.perimor.ui.internal.Actions;
import org.perimor.ui.internal.Icon;
import org.perimor.ui.parts.JobQueue;
import org.perimor.ui.parts.Theme;

/**
 * Shows a {@link Plot}, which is drawn off the UI thread. The wheel or a dragged rectangle zooms, a drag with Shift or
 * the middle button pans, and a double click shows everything again.
 */
public final class PlotCanvas extends Canvas {
    private static final double ZOOM = 1.25;
    private static final int SMALLEST_DRAG = 6;
    private static final int SMALLEST_SIDE = 60;

    private final JobQueue drawing = JobQueue.coalescing(this);
    private final double pixelScale = getMonitor().getZoom() > 100 ? 2 : 1;
    private @Nullable Plot plot;
    private String message = "";
    private String busy = "";
    private boolean titled = true;
    private @Nullable Window zoom;
    private @Nullable Request requested;
    private @Nullable Shown shown;
    private @Nullable Drag drag;
    private Consumer<Point2D> clicked = point -> {};

    private record Request(
            Plot plot, Palette palette, @Nullable Window zoom, Point size) {}

    private record Shown(Image image, Viewport viewport) {}

    private record Drag(Point from, Point to, boolean pans, Viewport start) {
        Rectangle box() {
            return new Rectangle(
                    Math.min(from.x, to.x), Math.min(from.y, to.y), Math.abs(to.x - from.x), Math.abs(to.y - from.y));
        }
    }

    /** Creates an empty canvas. */
    public PlotCanvas(Composite parent) {
        super(parent, SWT.DOUBLE_BUFFERED);
        addListener(SWT.Paint, event -> paint(event.gc));
        addListener(SWT.MouseDown, this::press);
        addListener(SWT.MouseMove, this::move);
        addListener(SWT.MouseUp, event -> release());
        addListener(SWT.MouseDoubleClick, event -> resetZoom());
        addListener(SWT.MouseVerticalWheel, this::wheel);
        addListener(SWT.Dispose, event -> replace(null));
        getAccessible()
                .addAccessibleListener(AccessibleListener.getNameAdapter(
                        event -> event.result = plot == null ? message : plot.title()));
        var menu = new MenuManager();
        actions().forEach(menu::add);
        setMenu(menu.createContextMenu(this));
    }

    /** Returns the actions for a menu or a tool bar. */
    public List<IAction> actions() {
        return List.of(
                Actions.of("Reset &Zoom", Icon.FIT, this::resetZoom),
                Actions.of(
                        "&Export Plot...",
                        Icon.EXPORT,
                        () -> plot().ifPresent(it -> PlotSaver.ask(getShell(), it, zoom))));
    }

    /** Leaves the title out on screen, where a tab or a field says the same. Exports keep it. */
    public void hideTitle() {
        titled = false;
    }

    /** Sets what a click does with the point, in the units of the data. */
    public void onClick(Consumer<Point2D> action) {
        clicked = action;
    }

    /** Shows a plot. The zoom stays while the axes do. */
    public void show(Plot next) {
        if (plot == null || !plot.x().equals(next.x()) || !plot.y().equals(next.y())) {
            zoom = null;
        }
        plot = next;
        busy = "";
        redraw();
    }

    /** Shows a message in place of a plot. */
    public void showMessage(String text) {
        plot = null;
        message = text;
        requested = null;
        drawing.cancel();
        replace(null);
        setToolTipText(null);
        redraw();
    }

    /** Says that a new plot is on its way, and fades the old one. */
    public void showBusy(String text) {
        message = text;
        busy = text;
        redraw();
    }

    /** Returns the plot, if one is shown and no newer one is on its way. */
    public Optional<Plot> plot() {
        return Optional.ofNullable(busy.isEmpty() ? plot : null);
    }

    /** Returns how the picture on screen maps data to pixels. */
    public Optional<Viewport> viewport() {
        return Optional.ofNullable(shown).map(Shown::viewport);
    }

    /** Shows all the data. */
    public void resetZoom() {
        setZoom(null);
    }

    private void setZoom(@Nullable Window window) {
        zoom = window;
        redraw();
    }

    private void paint(GC gc) {
        Theme theme = Theme.of(this);
        Rectangle client = getClientArea();
        gc.setBackground(theme.background());
        gc.fillRectangle(client);
        gc.setForeground(theme.shade(0.7));
        if (plot == null) {
            TextPainter.message(gc, message, client);
            return;
        }
        request(new Request(plot, theme.palette(), zoom, new Point(client.width, client.height)));
        if (shown != null) {
            gc.setAlpha(busy.isEmpty() ? 255 : 130);
            gc.drawImage(shown.image(), 0, 0);
            gc.setAlpha(255);
        }
        if (drag != null && !drag.pans()) {
            gc.drawRectangle(drag.box());
        }
    }

    private void request(Request wanted) {
        if (wanted.equals(requested) || Math.min(wanted.size().x, wanted.size().y) < SMALLEST_SIDE) {
            return;
        }
        requested = wanted;
        Plot drawable = titled ? wanted.plot() : wanted.plot().titled("");
        record Drawn(ImageData pixels, Viewport viewport) {}
        drawing.run(
                "Drawing a plot",
                progress -> {
                    Point size = wanted.size();
                    var picture = Picture.draw(drawable, wanted.palette(), wanted.zoom(), size.x, size.y, pixelScale);
                    return new Drawn(pixels(picture.image()), picture.viewport());
                },
                drawn -> {
                    ImageDataProvider scales = percent ->
                            drawn.pixels().scaledTo(wanted.size().x * percent / 100, wanted.size().y * percent / 100);
                    replace(new Shown(new Image(getDisplay(), scales), drawn.viewport()));
                    redraw();
                },
                this::showMessage);
    }

    private static ImageData pixels(BufferedImage image) {
        var data = new ImageData(image.getWidth(), image.getHeight(), 24, new PaletteData(0xff0000, 0xff00, 0xff));
        var row = new int[data.width];
        for (int y = 0; y < data.height; y++) {
            image.getRGB(0, y, data.width, 1, row, 0, data.width);
            data.setPixels(0, y, data.width, row, 0);
        }
        return data;
    }

    private void replace(@Nullable Shown next) {
        if (shown != null) {
            shown.image().dispose();
        }
        shown = next;
    }

    private void press(Event event) {
        setToolTipText(null);
        if (shown != null && event.button <= 2 && event.count <= 1) {
            var at = new Point(event.x, event.y);
            drag = new Drag(at, at, event.button == 2 || (event.stateMask & SWT.SHIFT) != 0, shown.viewport());
        }
    }

    private void move(Event event) {
        Drag begun = drag;
        if (begun == null) {
            setToolTipText(viewport()
                    .flatMap(viewport -> viewport.tooltipAt(event.x, event.y))
                    .map(LegacyActionTools::escapeMnemonics)
                    .orElse(null));
            return;
        }
        drag = new Drag(begun.from(), new Point(event.x, event.y), begun.pans(), begun.start());
        if (begun.pans()) {
            zoom = begun.start().panned(event.x - begun.from().x, event.y - begun.from().y);
        }
        redraw();
    }

    private void release() {
        Drag ended = drag;
        drag = null;
        if (ended == null || ended.pans()) {
            return;
        }
        Rectangle box = ended.box();
        if (box.width >= SMALLEST_DRAG && box.height >= SMALLEST_DRAG) {
            zoom = ended.start().zoomedTo(new Rectangle2D.Double(box.x, box.y, box.width, box.height));
        } else if (ended.start().area().contains(ended.to().x, ended.to().y)) {
            clicked.accept(ended.start().toData(ended.to().x, ended.to().y));
        }
        redraw();
    }

    private void wheel(Event event) {
        if (shown != null && event.count != 0) {
            setZoom(shown.viewport().zoomed(event.count > 0 ? ZOOM : 1 / ZOOM, event.x, event.y));
            event.doit = false;
        }
    }
}
