package org.perimor.tests.diagram;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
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
    final DiagramWorkbench workbench = new DiagramWorkbench();

    @Test
    void theWizardMakesTheExample() {
        var wizard = new NewDiagramWizard();
        wizard.init(
                PlatformUI.getWorkbench(),
                new StructuredSelection(workbench.file("any").getProject()));

        DiagramWorkbench.inDialog(
                new WizardDialog(DiagramWorkbench.page().getWorkbenchWindow().getShell(), wizard)::open, shell -> {
                    assertTrue(((WizardDialog) shell.getData()).isHelpAvailable());
                    DiagramWorkbench.fields(shell).get(0).setText("Loops/no folder/speed");
                    assertFalse(DiagramWorkbench.button(shell, "Finish").isEnabled());
                    DiagramWorkbench.fields(shell).get(0).setText("Loops/speed");
                    DiagramWorkbench.press(shell, "The example");
                    DiagramWorkbench.press(shell, "Finish");
                });

        assertTrue(workbench.file("speed.pdiagram").exists());
        new OpenDiagram((DiagramEditor) DiagramWorkbench.page().getActiveEditor())
                .awaitStatus("period 12, base step 0.005 s. Stable.");
    }

    @Test
    void wrongWiringGetsAMarkerThatLeadsToItsBlocks() throws Exception {
        OpenDiagram canvas = workbench.open("loop.pdiagram", DiagramText.example());
        IFile file = workbench.file("loop.pdiagram");

        canvas.properties("drive").setPropertyValue("Output ports", "");
        canvas.connect("drive", "encoder", 0);
        canvas.awaitStatus("The sizes do not fit");
        assertEquals(1, DiagramWorkbench.markers(file).size());
        IDE.gotoMarker(canvas.editor(), DiagramWorkbench.markers(file).get(0));
        assertEquals(Set.of(canvas.part("drive"), canvas.part("controller")), Set.copyOf((List<?>)
                canvas.viewer().getSelectedEditParts()));

        DiagramWorkbench.page().closeEditor(canvas.editor(), false);
        DiagramWorkbench.await(
                "the marker of the unsaved edit to go",
                () -> DiagramWorkbench.markers(file).isEmpty());
    }

    @Test
    void aDroppedModelBecomesABlockThatFollowsItsFile() throws Exception {
        IFile plant = writeModel("plant.mat", "drive-train:3");
        OpenDiagram canvas = workbench.open("loop.pdiagram", Diagram.EMPTY);

        assertEquals(DND.DROP_COPY, drop(canvas, plant, new Point(200, 100)));

        assertEquals("plant.mat", canvas.block("plant").get(Setting.SOURCE));
        assertEquals(new Point(200, 100), canvas.middle("plant"));
        Node node = canvas.document().node("plant").orElseThrow();
        DiagramWorkbench.await("the order", () -> node.size().equals("order 5"));
        writeModel("plant.mat", "drive-train:4");
        DiagramWorkbench.await("the new order", () -> node.size().equals("order 7"));
        plant.delete(true, null);
        DiagramWorkbench.await("the fault", () -> node.faults().toString().contains("plant.mat"));
    }

    @Test
    void reducesABlockInPlaceAndShowsTheErrorOfTheWhole() throws Exception {
        OpenDiagram canvas = workbench.open("loop.pdiagram", DiagramText.example());
        canvas.select("drive");

        DiagramWorkbench.inDialog(() -> canvas.run("reduce"), shell -> DiagramWorkbench.press(shell, "Finish"));
        String status = canvas.awaitStatus("Error of the whole diagram: ");

        assertEquals("drive-reduced.perimor", canvas.block("drive").get(Setting.REDUCED));
        DiagramWorkbench.page().saveEditor(canvas.editor(), false);
        Model saved = Extensions.files().read(workbench.path("loop.pdiagram")).value();
        Model original = Examples.build("multirate-loop");
        assertTrue(saved.orders()[0] < original.orders()[0] - 10);
        double error =
                Norms.ofDifference(original, saved, Options.NONE, Progress.NONE).induced();
        assertEquals(error, Double.parseDouble(status.replaceAll(".*diagram: (\\S+) .*", "$1")), 1e-3 * error);
        canvas.select("drive");
        canvas.run("restore");
        assertEquals(DiagramText.example(), canvas.diagram());
    }

    @Test
    void aNewerFileIsNamedAndLeftAlone() throws Exception {
        String text = DiagramText.write(DiagramText.example());
        OpenDiagram canvas =
                workbench.open(workbench.write("loop.pdiagram", text.replace("\"version\": 1", "\"version\": 7")));

        canvas.awaitStatus("has version 7");
        assertFalse(canvas.viewer().getControl().getEnabled()
                || canvas.action("paste").isEnabled());

        workbench.write("loop.pdiagram", text);
        canvas.awaitStatus("period 12");
        assertTrue(canvas.viewer().getControl().getEnabled());
    }

    @Test
    void asksBeforeItReplacesWhatAnotherProgramWrote() throws Exception {
        OpenDiagram canvas = workbench.open("loop.pdiagram", DiagramText.example());
        canvas.place("Gain", 60, 200);
        workbench.write("loop.pdiagram", DiagramText.write(Diagram.EMPTY));
        DiagramWorkbench.settle();

        DiagramWorkbench.inDialog(
                () -> canvas.editor().doSave(new NullProgressMonitor()), shell -> DiagramWorkbench.press(shell, "No"));

        assertTrue(canvas.editor().isDirty() && canvas.diagram().block("gain").isPresent());
        assertEquals(DiagramText.write(Diagram.EMPTY), Files.readString(workbench.path("loop.pdiagram")));

        canvas.run("revert");
        assertEquals(Diagram.EMPTY, canvas.diagram());
        assertFalse(canvas.editor().isDirty());
        canvas.run("undo");
        assertTrue(canvas.editor().isDirty() && canvas.diagram().block("gain").isPresent());
    }

    @Test
    void aCopyInAnotherFolderStillFindsItsModels(@TempDir Path elsewhere) throws Exception {
        writeModel("plant.mat", "drive-train:3");
        OpenDiagram canvas = workbench.open("loop.pdiagram", onPlant());

        canvas.editor().saveAs(elsewhere.resolve("copy.pdiagram"));

        assertEquals("copy.pdiagram", canvas.editor().getPartName());
        assertEquals(
                12,
                Extensions.files()
                        .read(elsewhere.resolve("copy.pdiagram"))
                        .value()
                        .period());
        canvas.awaitStatus("period 12");
    }

    @Test
    void aClosedDiagramIsMarkedAndMendedWithItsModel() throws Exception {
        IFile file = workbench.write("loop.pdiagram", DiagramText.write(onPlant()));
        DiagramWorkbench.await(
                "the marker", () -> DiagramWorkbench.markers(file).size() == 1);
        assertTrue(DiagramWorkbench.markers(file)
                .get(0)
                .getAttribute(IMarker.MESSAGE, "")
                .contains("plant.mat"));

        writeModel("plant.mat", "drive-train:3");

        DiagramWorkbench.await(
                "the marker to go", () -> DiagramWorkbench.markers(file).isEmpty());
    }

    @Test
    void referencesFollowAMovedModelAndAMovedDiagram() throws Exception {
        IFile plant = writeModel("plant.mat", "drive-train:3");
        IFile closed = workbench.write("closed.pdiagram", DiagramText.write(onPlant()));
        OpenDiagram edited = workbench.open("edited.pdiagram", onPlant());
        edited.select("bus");
        edited.run("flip");

        plant.move(workbench.file("rig.mat").getFullPath(), true, null);

        awaitText("closed.pdiagram", "\"rig.mat\"");
        awaitText("edited.pdiagram", "\"rig.mat\"");
        assertEquals("rig.mat", edited.block("drive").get(Setting.SOURCE));
        assertTrue(DiagramWorkbench.page().saveEditor(edited.editor(), false), "The update is no foreign change");
        assertEquals(2, workbench.file("edited.pdiagram").getHistory(null).length);

        closed.getProject().getFolder("old").create(true, true, null);
        closed.move(workbench.file("old/closed.pdiagram").getFullPath(), true, null);

        awaitText("old/closed.pdiagram", "\"../rig.mat\"");
    }

    private static Diagram onPlant() {
        return DiagramText.example().changing("drive", block -> block.with(Setting.SOURCE, "plant.mat"));
    }

    private void awaitText(String name, String words) {
        DiagramWorkbench.await(
                words + " in " + name,
                () -> assertDoesNotThrow(() -> Files.readString(workbench.path(name)))
                        .contains(words));
    }

    private IFile writeModel(String name, String example) throws CoreException {
        Extensions.files().write(Examples.build(example), workbench.path(name));
        workbench.file(name).refreshLocal(IResource.DEPTH_ZERO, null);
        return workbench.file(name);
    }

    /** Sends what SWT sends when a file from the navigator is let go, and returns the operation that was agreed. */
    private static int drop(OpenDiagram canvas, IFile file, Point place) throws ReflectiveOperationException {
        Control control = canvas.viewer().getControl();
        var target = (DropTarget) control.getData(DND.DROP_TARGET_KEY);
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
        var onScreen = control.toDisplay(canvas.onControl(place).x, canvas.onControl(place).y);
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
