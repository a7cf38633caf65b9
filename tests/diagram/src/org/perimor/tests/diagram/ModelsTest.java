package org.perimor.tests.diagram;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.draw2d.geometry.Point;
import org.eclipse.jface.util.LocalSelectionTransfer;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.swt.dnd.DND;
import org.eclipse.swt.dnd.DropTarget;
import org.eclipse.swt.dnd.TransferData;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.ide.IDE;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.analysis.Norms;
import org.perimor.core.example.Examples;
import org.perimor.core.model.Model;
import org.perimor.diagram.internal.DiagramEditor;
import org.perimor.diagram.internal.NewDiagramWizard;
import org.perimor.diagram.internal.document.Node;
import org.perimor.io.diagram.Diagram;
import org.perimor.io.diagram.DiagramText;
import org.perimor.io.diagram.Setting;
import org.perimor.workbench.Extensions;

class ModelsTest {
    @RegisterExtension
    final Desk desk = new Desk();

    @Test
    void theWizardMakesTheExample() {
        var wizard = new NewDiagramWizard();
        wizard.init(
                PlatformUI.getWorkbench(),
                new StructuredSelection(desk.file("any").getProject()));

        Desk.inDialog(new WizardDialog(Desk.page().getWorkbenchWindow().getShell(), wizard)::open, shell -> {
            Desk.fields(shell).get(0).setText("Loops/no folder/speed");
            assertFalse(Desk.button(shell, "Finish").isEnabled());
            Desk.fields(shell).get(0).setText("Loops/speed");
            Desk.press(shell, "The example");
            Desk.press(shell, "Finish");
        });

        assertTrue(desk.file("speed.pdiagram").exists());
        new Sketch((DiagramEditor) Desk.page().getActiveEditor()).awaitStatus("period 12, base step 0.005 s. Stable.");
    }

    @Test
    void wrongWiringGetsAMarkerThatLeadsToItsBlocks() throws Exception {
        Sketch sketch = desk.open("loop.pdiagram", DiagramText.example());
        IFile file = desk.file("loop.pdiagram");

        sketch.properties("drive").setPropertyValue("Output ports", "");
        sketch.connect("drive", "encoder", 0);
        sketch.awaitStatus("The sizes do not fit");
        assertEquals(1, Desk.markers(file).size());
        IDE.gotoMarker(sketch.editor(), Desk.markers(file).get(0));
        assertEquals(Set.of(sketch.part("drive"), sketch.part("controller")), Set.copyOf((List<?>)
                sketch.viewer().getSelectedEditParts()));

        Desk.page().closeEditor(sketch.editor(), false);
        Desk.await(
                "the marker of the unsaved edit to go", () -> Desk.markers(file).isEmpty());
    }

    @Test
    void aDroppedModelBecomesABlockThatFollowsItsFile() throws Exception {
        IFile plant = writeModel("plant.mat", "drive-train:3");
        Sketch sketch = desk.open("loop.pdiagram", Diagram.EMPTY);

        assertEquals(DND.DROP_COPY, drop(sketch, plant, new Point(200, 100)));

        assertEquals("plant.mat", sketch.block("plant").get(Setting.SOURCE));
        assertEquals(new Point(200, 100), sketch.middle("plant"));
        Node node = sketch.document().node("plant").orElseThrow();
        Desk.await("the order", () -> node.size().equals("order 5, period 1"));
        writeModel("plant.mat", "drive-train:4");
        Desk.await("the new order", () -> node.size().equals("order 7, period 1"));
        plant.delete(true, null);
        Desk.await("the fault", () -> node.faults().toString().contains("plant.mat"));
    }

    @Test
    void reducesABlockInPlaceAndShowsTheErrorOfTheWhole() throws Exception {
        Sketch sketch = desk.open("loop.pdiagram", DiagramText.example());
        sketch.select("drive");

        Desk.inDialog(() -> sketch.run("reduce"), shell -> Desk.press(shell, "Finish"));
        String status = sketch.awaitStatus("Error of the whole diagram: ");

        assertEquals("drive-reduced.perimor", sketch.block("drive").get(Setting.REDUCED));
        Desk.page().saveEditor(sketch.editor(), false);
        Model saved = Extensions.files().read(desk.path("loop.pdiagram")).value();
        Model original = Examples.build("multirate-loop");
        assertTrue(saved.orders()[0] < original.orders()[0] - 10);
        double error =
                Norms.ofDifference(original, saved, Options.NONE, Progress.NONE).induced();
        assertEquals(error, Double.parseDouble(status.replaceAll(".*diagram: (\\S+) .*", "$1")), 1e-3 * error);
        sketch.select("drive");
        sketch.run("restore");
        assertEquals(DiagramText.example(), sketch.diagram());
    }

    @Test
    void aNewerFileIsNamedAndLeftAlone() throws Exception {
        String text = DiagramText.write(DiagramText.example());
        Sketch sketch = desk.open(desk.write("loop.pdiagram", text.replace("\"version\": 1", "\"version\": 7")));

        sketch.awaitStatus("has version 7");
        assertFalse(sketch.viewer().getControl().getEnabled()
                || sketch.action("paste").isEnabled());

        desk.write("loop.pdiagram", text);
        sketch.awaitStatus("period 12");
        assertTrue(sketch.viewer().getControl().getEnabled());
    }

    @Test
    void asksBeforeItReplacesWhatAnotherProgramWrote() throws Exception {
        Sketch sketch = desk.open("loop.pdiagram", DiagramText.example());
        sketch.place("Gain", 60, 200);
        desk.write("loop.pdiagram", DiagramText.write(Diagram.EMPTY));
        Desk.settle();

        Desk.inDialog(() -> sketch.editor().doSave(new NullProgressMonitor()), shell -> Desk.press(shell, "No"));

        assertTrue(sketch.editor().isDirty() && sketch.diagram().block("gain").isPresent());
        assertEquals(DiagramText.write(Diagram.EMPTY), Files.readString(desk.path("loop.pdiagram")));

        sketch.run("revert");
        assertEquals(Diagram.EMPTY, sketch.diagram());
        assertFalse(sketch.editor().isDirty());
        sketch.run("undo");
        assertTrue(sketch.editor().isDirty() && sketch.diagram().block("gain").isPresent());
    }

    @Test
    void aCopyInAnotherFolderStillFindsItsModels(@TempDir Path elsewhere) throws Exception {
        writeModel("plant.mat", "drive-train:3");
        Sketch sketch = desk.open(
                "loop.pdiagram",
                DiagramText.example().changing("drive", block -> block.with(Setting.SOURCE, "plant.mat")));

        sketch.editor().saveAs(elsewhere.resolve("copy.pdiagram"));

        assertEquals("copy.pdiagram", sketch.editor().getPartName());
        assertEquals(
                12,
                Extensions.files()
                        .read(elsewhere.resolve("copy.pdiagram"))
                        .value()
                        .period());
        sketch.awaitStatus("period 12");
    }

    private IFile writeModel(String name, String example) throws CoreException {
        Extensions.files().write(Examples.build(example), desk.path(name));
        desk.file(name).refreshLocal(IResource.DEPTH_ZERO, null);
        return desk.file(name);
    }

    /** Sends what SWT sends when a file from the navigator is let go, and returns the operation that was agreed. */
    private static int drop(Sketch sketch, IFile file, Point place) throws ReflectiveOperationException {
        Control canvas = sketch.viewer().getControl();
        var target = (DropTarget) canvas.getData(DND.DROP_TARGET_KEY);
        LocalSelectionTransfer transfer = LocalSelectionTransfer.getTransfer();
        transfer.setSelection(new StructuredSelection(file));
        // SWT keeps the class of these events to itself.
        var constructor = Class.forName("org.eclipse.swt.dnd.DNDEvent").getDeclaredConstructor();
        constructor.setAccessible(true);
        Event event = (Event) constructor.newInstance();
        for (String name : List.of("dataType", "dataTypes", "operations")) {
            var field = event.getClass().getField(name);
            field.setAccessible(true);
            TransferData[] types = transfer.getSupportedTypes();
            field.set(
                    event,
                    name.equals("dataType")
                            ? types[0]
                            : name.equals("dataTypes") ? types : DND.DROP_MOVE | DND.DROP_COPY);
        }
        var onScreen = canvas.toDisplay(sketch.onControl(place).x, sketch.onControl(place).y);
        event.x = onScreen.x;
        event.y = onScreen.y;
        for (int type : new int[] {DND.DragEnter, DND.DragOver, DND.DropAccept, DND.Drop}) {
            event.detail = DND.DROP_MOVE;
            event.data = transfer.getSelection();
            target.notifyListeners(type, event);
        }
        transfer.setSelection(null);
        return event.detail;
    }
}
