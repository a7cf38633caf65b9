package org.perimor.tests.diagram;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.eclipse.draw2d.geometry.Point;
import org.eclipse.draw2d.geometry.Rectangle;
import org.eclipse.gef.ConnectionEditPart;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.views.contentoutline.ContentOutline;
import org.eclipse.ui.views.properties.PropertySheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.perimor.diagram.internal.canvas.Footprint;
import org.perimor.diagram.internal.canvas.Routes;
import org.perimor.io.diagram.Diagram;
import org.perimor.io.diagram.DiagramText;
import org.perimor.io.diagram.Wire;
import org.perimor.ui.parts.ModelSource;
import org.perimor.workbench.Extensions;

class DrawingTest {
    @RegisterExtension
    final Desk desk = new Desk();

    @Test
    void buildsConnectsUndoesSavesAndReopens() throws Exception {
        Sketch sketch = desk.open("loop.pdiagram", Diagram.EMPTY);
        sketch.place("Input", 52, 61);
        sketch.place("Sum", 150, 70);
        sketch.place("Delay", 260, 70);
        sketch.place("Output", 380, 70);
        sketch.place("Gain", 230, 170);
        sketch.properties("gain").setPropertyValue("Gain", "0.25");
        sketch.run("flip");
        sketch.connect("input", "sum", 0);
        sketch.connect("sum", "delay", 0);
        sketch.connect("delay", "output", 0);
        sketch.connect("delay", "gain", 0);
        sketch.pick("Wire");
        sketch.click(sketch.middle("gain"));
        sketch.click(sketch.middle("sum"));
        sketch.awaitStatus("Order 1, period 1. Stable.");
        Diagram drawn = sketch.diagram();

        sketch.run("undo");
        sketch.awaitStatus("Input port 1 of block 'sum' has no wire");
        sketch.run("redo");
        assertTrue(sketch.editor().isDirty());
        Desk.page().saveEditor(sketch.editor(), false);
        assertFalse(sketch.editor().isDirty());
        Desk.page().closeEditor(sketch.editor(), false);
        assertTrue(sketch.editor().isSaveAsAllowed(), "The workbench still asks this while it shuts down");

        Sketch reopened = desk.open(desk.file("loop.pdiagram"));
        assertEquals(drawn, reopened.diagram());
        assertEquals(new Point(50, 60), reopened.middle("input"));
        assertEquals(
                -0.25,
                Extensions.files().read(desk.path("loop.pdiagram")).value().a(0).get(0, 0));
    }

    @Test
    void movesAtAnyZoomWithoutComputingAgain() throws Exception {
        Sketch sketch = desk.open("loop.pdiagram", DiagramText.example());
        ModelSource model = sketch.document().source();
        Point start = sketch.middle("controller");

        sketch.run("zoomOut");
        sketch.drag(start, start.getTranslated(21, -39));

        assertEquals(start.getTranslated(20, -40), sketch.middle("controller"));
        assertSame(model, sketch.document().source());
        sketch.run("undo");
        assertEquals(DiagramText.example(), sketch.diagram());
        assertFalse(sketch.editor().isDirty());
    }

    @Test
    void deletesCopiesAndPastes() throws Exception {
        Diagram example = DiagramText.example();
        Sketch sketch = desk.open("loop.pdiagram", example);

        sketch.select("encoder", "bus");
        sketch.run("copy");
        sketch.run("paste");
        assertTrue(sketch.diagram().wires().contains(new Wire("encoder 2", 0, "bus 2", 0)));
        sketch.run("delete");
        assertEquals(example, sketch.diagram());

        sketch.viewer().select(sketch.part(example.wires().get(0)));
        sketch.run("delete");
        assertEquals(example.without(example.wires().get(0)), sketch.diagram());
        sketch.run("selectAll");
        sketch.run("cut");
        assertEquals(List.of(), sketch.viewer().getContents().getChildren());
        sketch.run("undo");
        sketch.run("undo");
        assertEquals(example, sketch.diagram());
        assertTrue(example.wires().stream()
                .allMatch(wire -> ((ConnectionEditPart) sketch.part(wire)).getTarget() != null));
    }

    @Test
    void dragsTheEndOfAWireToAnotherBlock() throws Exception {
        Sketch sketch = desk.open("loop.pdiagram", DiagramText.example());

        sketch.viewer().select(sketch.part(new Wire("encoder", 0, "bus", 0)));
        sketch.drag(sketch.port("bus", true, 0), sketch.middle("register"));

        assertTrue(sketch.diagram().wires().contains(new Wire("encoder", 0, "register", 0)));
        sketch.awaitStatus("(1 more)");
    }

    @Test
    void editsABlockInItsDialog() throws Exception {
        Sketch sketch = desk.open("loop.pdiagram", DiagramText.example());
        sketch.select("bus");

        Desk.inDialog(() -> sketch.run("rename"), shell -> {
            Desk.fields(shell).get(0).setText("drive");
            assertFalse(Desk.button(shell, "OK").isEnabled());
            Desk.fields(shell).get(0).setText("network");
            Desk.fields(shell).get(1).setText("4");
            Desk.press(shell, "OK");
        });

        assertEquals(List.of(sketch.part("network")), sketch.viewer().getSelectedEditParts());
        assertTrue(sketch.diagram().wires().contains(new Wire("encoder", 0, "network", 0)));
        Desk.await(
                "the size",
                () -> sketch.properties("network").getPropertyValue("Size").equals("order 4, period 1"));
    }

    @Test
    void theOutlineAndThePropertiesFollowTheSelection() throws Exception {
        var outline = (ContentOutline) Desk.page().showView(IPageLayout.ID_OUTLINE);
        var properties = (PropertySheet) Desk.page().showView(IPageLayout.ID_PROP_SHEET);
        Sketch sketch = desk.open("loop.pdiagram", DiagramText.example());
        sketch.awaitStatus("period 12");
        Tree blocks = (Tree) outline.getCurrentPage().getControl();
        Tree rows = (Tree) properties.getCurrentPage().getControl();

        sketch.select("controller");
        assertEquals("controller (order 1, period 4)", blocks.getSelection()[0].getText());
        Desk.await(
                "the properties",
                () -> rows.getItemCount() > 1 && rows.getItem(0).getText(1).equals("controller"));

        outline.setSelection(
                new StructuredSelection(sketch.document().node("bus").orElseThrow()));
        assertEquals(List.of(sketch.part("bus")), sketch.viewer().getSelectedEditParts());
    }

    @Test
    void wiresRunLevelAndUprightAndClearOfBlocks() {
        Diagram diagram = DiagramText.example()
                .with(new Wire("reference", 0, "drive", 0))
                .with(new Wire("drive", 0, "controller", 0));
        var routes = new Routes(diagram);

        for (Wire wire : diagram.wires()) {
            List<Point> path = routes.path(wire);
            assertEquals(
                    new Footprint(diagram.block(wire.to()).orElseThrow()).port(true, wire.toPort()),
                    path.get(path.size() - 1));
            for (int at = 1; at < path.size(); at++) {
                var run = new Rectangle(path.get(at - 1), path.get(at));
                assertEquals(1, Math.min(run.width, run.height), wire.toString());
                assertTrue(
                        diagram.blocks().stream()
                                .noneMatch(block ->
                                        new Footprint(block).body().shrink(1, 1).intersects(run)),
                        wire.toString());
            }
        }
    }
}
