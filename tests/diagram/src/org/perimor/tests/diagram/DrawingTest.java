package org.perimor.tests.diagram;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.eclipse.draw2d.geometry.Point;
import org.eclipse.draw2d.geometry.Rectangle;
import org.eclipse.gef.ConnectionEditPart;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.views.contentoutline.ContentOutline;
import org.eclipse.ui.views.properties.PropertySheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.wiring.BundleWiring;
import org.perimor.core.example.Examples;
import org.perimor.diagram.internal.DiagramEditor;
import org.perimor.diagram.internal.canvas.BlockGeometry;
import org.perimor.diagram.internal.canvas.Routes;
import org.perimor.diagram.internal.document.Node;
import org.perimor.diagram.internal.document.PropertySheets;
import org.perimor.io.diagram.BlockKind;
import org.perimor.io.diagram.Diagram;
import org.perimor.io.diagram.DiagramBlock;
import org.perimor.io.diagram.DiagramText;
import org.perimor.io.diagram.Setting;
import org.perimor.io.diagram.Wire;
import org.perimor.ui.parts.ModelSource;
import org.perimor.workbench.Extensions;

class DrawingTest {
    @RegisterExtension
    final DiagramWorkbench workbench = new DiagramWorkbench();

    @Test
    void buildsConnectsUndoesSavesAndReopens() throws Exception {
        OpenDiagram canvas = workbench.open("loop.pdiagram", Diagram.EMPTY);
        canvas.place("Input", 52, 61);
        canvas.place("Sum", 150, 70);
        canvas.place("Delay", 260, 70);
        canvas.place("Output", 380, 70);
        canvas.place("Gain", 230, 170);
        canvas.properties("gain").setPropertyValue("Gain", "0.25");
        canvas.run("flip");
        canvas.connect("input", "sum", 0);
        canvas.connect("sum", "delay", 0);
        canvas.connect("delay", "output", 0);
        canvas.connect("delay", "gain", 0);
        canvas.pick("Wire");
        canvas.click(canvas.middle("gain"));
        canvas.click(canvas.middle("sum"));
        canvas.awaitStatus("Order 1, period 1. Stable.");
        Diagram drawn = canvas.diagram();

        canvas.run("undo");
        canvas.awaitStatus("Input port 1 of block 'sum' has no wire");
        canvas.run("redo");
        assertTrue(canvas.editor().isDirty());
        DiagramWorkbench.page().saveEditor(canvas.editor(), false);
        assertFalse(canvas.editor().isDirty());
        DiagramWorkbench.page().closeEditor(canvas.editor(), false);
        assertTrue(canvas.editor().isSaveAsAllowed(), "The workbench still asks this while it shuts down");

        OpenDiagram reopened = workbench.open(workbench.file("loop.pdiagram"));
        assertEquals(drawn, reopened.diagram());
        assertEquals(new Point(50, 60), reopened.middle("input"));
        assertEquals(
                -0.25,
                Extensions.files()
                        .read(workbench.path("loop.pdiagram"))
                        .value()
                        .a(0)
                        .get(0, 0));
    }

    @Test
    void aControllerAndATransferFunctionAreWiredAndSavedAsVersionTwo() throws Exception {
        OpenDiagram canvas = workbench.open("loop.pdiagram", Diagram.EMPTY);
        canvas.place("Input", 50, 70);
        canvas.place("PID", 160, 70);
        canvas.place("Transfer function", 320, 70);
        canvas.place("Output", 480, 70);
        String plant = canvas.diagram().blocks().get(2).name();
        canvas.properties(plant).setPropertyValue("Denominator", "1 0.2 4");
        canvas.connect("input", "pid", 0);
        canvas.connect("pid", plant, 0);
        canvas.connect(plant, "output", 0);

        canvas.awaitStatus("Order 3, continuous time.");

        DiagramWorkbench.page().saveEditor(canvas.editor(), false);
        assertTrue(workbench.file("loop.pdiagram").readString().contains("\"version\": 2"));
    }

    @Test
    void theDialogSelectsTheFieldInFocusAndRefusesAnImproperQuotient() throws Exception {
        OpenDiagram canvas = workbench.open("loop.pdiagram", Diagram.EMPTY);
        canvas.place("Transfer function", 320, 70);
        canvas.select(canvas.diagram().blocks().get(0).name());

        DiagramWorkbench.inDialog(() -> canvas.run("rename"), shell -> {
            DiagramWorkbench.fields(shell).get(1).setText("1 2 3");
            assertFalse(DiagramWorkbench.button(shell, "OK").isEnabled());
            Text denominator = DiagramWorkbench.fields(shell).get(2);
            denominator.notifyListeners(SWT.FocusIn, null);
            assertEquals(denominator.getText(), denominator.getSelectionText());
            denominator.setText("1 4 5");
            assertTrue(DiagramWorkbench.button(shell, "OK").isEnabled());
            DiagramWorkbench.press(shell, "OK");
        });
    }

    @Test
    void movesAtAnyZoomWithoutComputingAgain() throws Exception {
        OpenDiagram canvas = workbench.open("loop.pdiagram", DiagramText.example());
        ModelSource model = canvas.document().source();
        Point start = canvas.middle("controller");

        canvas.run("zoomOut");
        canvas.drag(start, start.getTranslated(21, -39));

        assertEquals(start.getTranslated(20, -40), canvas.middle("controller"));
        assertSame(model, canvas.document().source());
        canvas.run("undo");
        assertEquals(DiagramText.example(), canvas.diagram());
        assertFalse(canvas.editor().isDirty());
    }

    @Test
    void deletesCopiesAndPastes() throws Exception {
        Diagram example = DiagramText.example();
        OpenDiagram canvas = workbench.open("loop.pdiagram", example);

        canvas.select("encoder", "bus");
        canvas.run("copy");
        canvas.run("paste");
        assertTrue(canvas.diagram().wires().contains(new Wire("encoder 2", 0, "bus 2", 0)));
        canvas.run("delete");
        assertEquals(example, canvas.diagram());

        canvas.viewer().select(canvas.part(example.wires().get(0)));
        canvas.run("delete");
        assertEquals(example.without(example.wires().get(0)), canvas.diagram());
        canvas.run("selectAll");
        canvas.run("cut");
        assertEquals(List.of(), canvas.viewer().getContents().getChildren());
        canvas.run("undo");
        canvas.run("undo");
        assertEquals(example, canvas.diagram());
        assertTrue(example.wires().stream()
                .allMatch(wire -> ((ConnectionEditPart) canvas.part(wire)).getTarget() != null));
    }

    @Test
    void dragsTheEndOfAWireToAnotherBlock() throws Exception {
        OpenDiagram canvas = workbench.open("loop.pdiagram", DiagramText.example());

        canvas.viewer().select(canvas.part(new Wire("encoder", 0, "bus", 0)));
        canvas.drag(canvas.port("bus", true, 0), canvas.middle("register"));

        assertTrue(canvas.diagram().wires().contains(new Wire("encoder", 0, "register", 0)));
        canvas.awaitStatus("(1 more)");
    }

    @Test
    void aContextMenuIsForTheBlockUnderThePointer() throws Exception {
        OpenDiagram canvas = workbench.open("loop.pdiagram", DiagramText.example());
        canvas.select("drive");
        Point at = canvas.onControl(canvas.middle("controller"));
        var menu = new Event();
        menu.x = canvas.viewer().getControl().toDisplay(at.x, at.y).x;
        menu.y = canvas.viewer().getControl().toDisplay(at.x, at.y).y;

        canvas.viewer().getControl().notifyListeners(SWT.MenuDetect, menu);

        assertEquals(List.of(canvas.part("controller")), canvas.viewer().getSelectedEditParts());
    }

    @Test
    void theZoomButtonsFollowTheZoomWithoutAZoomListener() throws Exception {
        OpenDiagram canvas = workbench.open("loop.pdiagram", DiagramText.example());

        for (int level = 0; level < 4; level++) {
            canvas.run("zoomIn");
        }

        assertFalse(canvas.action("zoomIn").isEnabled());
        Bundle editor = FrameworkUtil.getBundle(DiagramEditor.class);
        for (String name : editor.adapt(BundleWiring.class)
                .listResources("org/perimor/diagram", "*.class", BundleWiring.LISTRESOURCES_RECURSE)) {
            try (InputStream in = editor.getResource(name).openStream()) {
                assertFalse(new String(in.readAllBytes(), StandardCharsets.ISO_8859_1).contains("ZoomListener"), name);
            }
        }
    }

    @Test
    void portsHaveNamesAndWidthsAndAPlainBlockHasNoSize() throws Exception {
        OpenDiagram canvas = workbench.open("loop.pdiagram", DiagramText.example());
        canvas.awaitStatus("period 12");
        canvas.place("Gain", 60, 200);
        canvas.properties("gain").setPropertyValue("Gain", "[1 2 3]");
        Node gain = canvas.document().node("gain").orElseThrow();

        DiagramWorkbench.await("the width", () -> gain.description().contains("Input 0: 3 channels"));

        assertEquals("", gain.size());
        assertEquals(
                List.of(Examples.build("drive-train").names().outputs().get(1).name()),
                canvas.document()
                        .node("drive")
                        .orElseThrow()
                        .port(false, 1)
                        .orElseThrow()
                        .names());
    }

    @Test
    void aBaseStepIsTypedAsItIsShown() throws Exception {
        OpenDiagram canvas = workbench.open(
                "loop.pdiagram",
                Diagram.EMPTY
                        .with(DiagramBlock.of("u", BlockKind.INPUT, 50, 50))
                        .with(DiagramBlock.of("lag", BlockKind.MODEL, 200, 50)
                                .with(Setting.SOURCE, "ss(0.5, 1, 1, 0, " + 1 / 30.0 + ")"))
                        .with(DiagramBlock.of("y", BlockKind.OUTPUT, 350, 50))
                        .with(new Wire("u", 0, "lag", 0))
                        .with(new Wire("lag", 0, "y", 0)));
        canvas.awaitStatus("base step 0.03333 s");

        PropertySheets.of(canvas.document()).setPropertyValue("Base step", "0.01667 s");

        canvas.awaitStatus("period 2, base step 0.01667 s");
    }

    @Test
    void editsABlockInItsDialog() throws Exception {
        OpenDiagram canvas = workbench.open("loop.pdiagram", DiagramText.example());
        canvas.select("bus");

        DiagramWorkbench.inDialog(() -> canvas.run("rename"), shell -> {
            DiagramWorkbench.fields(shell).get(0).setText("drive");
            assertFalse(DiagramWorkbench.button(shell, "OK").isEnabled());
            DiagramWorkbench.fields(shell).get(0).setText("network");
            DiagramWorkbench.fields(shell).get(1).setText("4");
            DiagramWorkbench.press(shell, "OK");
        });

        assertEquals(List.of(canvas.part("network")), canvas.viewer().getSelectedEditParts());
        assertTrue(canvas.diagram().wires().contains(new Wire("encoder", 0, "network", 0)));
        DiagramWorkbench.await(
                "the size",
                () -> canvas.properties("network").getPropertyValue("Size").equals("order 4"));
    }

    @Test
    void theOutlineAndThePropertiesFollowTheSelection() throws Exception {
        var outline = (ContentOutline) DiagramWorkbench.page().showView(IPageLayout.ID_OUTLINE);
        var properties = (PropertySheet) DiagramWorkbench.page().showView(IPageLayout.ID_PROP_SHEET);
        OpenDiagram canvas = workbench.open("loop.pdiagram", DiagramText.example());
        canvas.awaitStatus("period 12");
        Tree blocks = (Tree) outline.getCurrentPage().getControl();
        Tree rows = (Tree) properties.getCurrentPage().getControl();

        canvas.select("controller");
        assertEquals("controller (order 1, period 4)", blocks.getSelection()[0].getText());
        DiagramWorkbench.await(
                "the properties",
                () -> rows.getItemCount() > 1 && rows.getItem(0).getText(1).equals("controller"));

        outline.setSelection(
                new StructuredSelection(canvas.document().node("bus").orElseThrow()));
        assertEquals(List.of(canvas.part("bus")), canvas.viewer().getSelectedEditParts());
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
                    new BlockGeometry(diagram.block(wire.to()).orElseThrow()).port(true, wire.toPort()),
                    path.get(path.size() - 1));
            for (int at = 1; at < path.size(); at++) {
                var run = new Rectangle(path.get(at - 1), path.get(at));
                assertEquals(1, Math.min(run.width, run.height), wire.toString());
                assertTrue(
                        diagram.blocks().stream()
                                .noneMatch(block -> new BlockGeometry(block)
                                        .body()
                                        .shrink(1, 1)
                                        .intersects(run)),
                        wire.toString());
            }
        }
    }
}
