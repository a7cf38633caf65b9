package org.perimor.tests.diagram;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Objects;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.draw2d.geometry.Point;
import org.eclipse.gef.EditPart;
import org.eclipse.gef.GraphicalEditPart;
import org.eclipse.gef.GraphicalViewer;
import org.eclipse.gef.ui.actions.ActionRegistry;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Table;
import org.eclipse.ui.views.properties.IPropertySource;
import org.perimor.diagram.internal.DiagramEditor;
import org.perimor.diagram.internal.canvas.BlockGeometry;
import org.perimor.diagram.internal.document.Document;
import org.perimor.io.diagram.Diagram;
import org.perimor.io.diagram.DiagramBlock;

/** An open diagram, worked as a user does: by the palette, by mouse events on the canvas, and by the actions. */
record OpenDiagram(DiagramEditor editor) {
    OpenDiagram {
        DiagramWorkbench.settle();
    }

    GraphicalViewer viewer() {
        return (GraphicalViewer) editor.getAdapter(GraphicalViewer.class);
    }

    Document document() {
        return (Document) viewer().getContents().getModel();
    }

    Diagram diagram() {
        return document().diagram();
    }

    DiagramBlock block(String name) {
        return diagram().block(name).orElseThrow();
    }

    EditPart part(Object model) {
        return (EditPart) viewer().getEditPartRegistry()
                .get(model instanceof String name ? document().node(name).orElseThrow() : model);
    }

    Point middle(String name) {
        return new Point(block(name).x(), block(name).y());
    }

    Point port(String name, boolean isInput, int number) {
        return new BlockGeometry(block(name)).port(isInput, number);
    }

    /** Picks a tool from the palette. */
    void pick(String label) {
        Table palette = DiagramWorkbench.controls(viewer().getControl().getParent(), Table.class)
                .get(0);
        palette.setSelection(Arrays.stream(palette.getItems())
                .filter(item -> item.getText().equals(label))
                .findFirst()
                .orElseThrow());
        palette.notifyListeners(SWT.Selection, new Event());
    }

    void place(String label, int x, int y) {
        pick(label);
        click(new Point(x, y));
    }

    void connect(String from, String to, int toPort) {
        drag(port(from, false, 0), port(to, true, toPort));
    }

    void click(Point point) {
        drag(point, point);
    }

    /** No other event runs meanwhile, so neither the real pointer nor the focus can interfere. */
    void drag(Point from, Point to) {
        viewer().flush();
        mouse(SWT.MouseMove, from, 0, 0);
        mouse(SWT.MouseDown, from, 1, 0);
        if (!from.equals(to)) {
            mouse(SWT.MouseMove, from.getTranslated(to).scale(0.5), 0, SWT.BUTTON1);
            mouse(SWT.MouseMove, to, 0, SWT.BUTTON1);
        }
        mouse(SWT.MouseUp, to, 1, SWT.BUTTON1);
    }

    Point onControl(Point inDiagram) {
        Point point = inDiagram.getCopy();
        ((GraphicalEditPart) viewer().getContents()).getFigure().translateToAbsolute(point);
        return point;
    }

    void select(String... names) {
        viewer().setSelection(new StructuredSelection(
                Arrays.stream(names).map(this::part).toList()));
    }

    IAction action(String id) {
        return ((ActionRegistry) editor.getAdapter(ActionRegistry.class)).getAction(id);
    }

    /** Runs an action, through the workbench's Edit menu if that has it. */
    void run(String id) {
        IAction action = Objects.requireNonNullElse(
                editor.getEditorSite().getActionBars().getGlobalActionHandler(id), action(id));
        assertTrue(action.isEnabled(), id);
        action.run();
    }

    IPropertySource properties(String name) {
        return Adapters.adapt(part(name), IPropertySource.class);
    }

    /** Waits until the line above the canvas has these words, and returns it. */
    String awaitStatus(String words) {
        Composite page = viewer().getControl().getParent().getParent();
        CLabel line = DiagramWorkbench.controls(page, CLabel.class).get(0);
        try {
            DiagramWorkbench.await(words, () -> line.getText().contains(words));
        } catch (AssertionError e) {
            throw new AssertionError("The editor says: " + line.getText(), e);
        }
        return line.getText();
    }

    private void mouse(int type, Point inDiagram, int button, int stateMask) {
        Point point = onControl(inDiagram);
        var event = new Event();
        event.x = point.x;
        event.y = point.y;
        event.button = button;
        event.stateMask = stateMask;
        viewer().getControl().notifyListeners(type, event);
    }
}
