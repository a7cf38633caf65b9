package org.perimor.tests.workbench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.actions.ActionFactory;
import org.eclipse.ui.ide.IDE;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.perimor.core.model.Model;
import org.perimor.ui.internal.chart.Cell;
import org.perimor.ui.internal.chart.MatrixTable;
import org.perimor.ui.internal.form.Fields;
import org.perimor.ui.internal.model.ModelEditor;
import org.perimor.ui.parts.WorkspacePaths;
import org.perimor.workbench.Extensions;

@ExtendWith(CleanWorkbench.class)
class ModelEditorTest {
    @Test
    void anEntryIsEditedUndoneSavedAndReverted() throws Exception {
        ModelEditor editor = open(Models.write(Models.delays(), "plant.perimor"));
        Ui.awaitWords(Ui.window(), "Stability: Stable");
        MatrixTable table = showFromOutline(1, 2);
        table.select(new Cell(1, 1));
        Ui.awaitWords(Ui.window(), "Entry: C(2, 2); Value: 0.1; Step: 1");

        enter(table, "0.25");
        assertTrue(editor.isDirty());
        assertEquals(0.25, model(editor).c(1).get(1, 1));
        assertEquals(0.1, model(editor).c(0).get(1, 1));
        Ui.runGlobal(ActionFactory.UNDO);
        assertFalse(editor.isDirty());
        Ui.runGlobal(ActionFactory.REDO);
        assertTrue(Ui.page().saveEditor(editor, false));
        assertFalse(editor.isDirty());
        assertEquals(0.25, Models.await("plant.perimor").c(1).get(1, 1));

        Ui.awaitWords(Ui.window(), "Value: 0.25");
        enter(table, "NaN");
        assertFalse(editor.isDirty());
        enter(table, "7");
        assertTrue(editor.isDirty());
        Ui.runGlobal(ActionFactory.REVERT);
        Ui.await("the revert", () -> !editor.isDirty());
        assertEquals(0.25, model(editor).c(1).get(1, 1));
    }

    @Test
    void rangesAreCopiedAndPastedAndTheTooltipFollows() throws Exception {
        ModelEditor editor = open(Models.write(Models.delays(), "plant.perimor"));
        Ui.awaitValue("the model", editor::plotted);
        MatrixTable table = showFromOutline(0, 2);
        table.select(new Cell(1, 1), true);
        table.copy();
        assertEquals(
                List.of("1\t0", "0\t0.1"), Fields.clipboardText(table).lines().toList());

        table.select(new Cell(2, 0));
        table.paste();
        assertEquals(0.1, model(editor).c(0).get(3, 1));
        table.select(new Cell(3, 0));
        Ui.inDialog(table::paste, refusal -> Ui.awaitWords(refusal, "there is room for 1 × 4"));
        Fields.copy(table, "0,5\n1,5");
        Ui.inDialog(table::paste, refusal -> Ui.awaitWords(refusal, "decimal commas"));

        Ui.mouse(table, SWT.MouseMove, new Point(100, 35), SWT.NONE);
        assertTrue(table.getToolTipText().startsWith("C(1, 1) = 1.0"), table.getToolTipText());
        Fields.copy(table, "[7, 8; 9, 10]");
        table.select(new Cell(0, 0));
        table.paste();
        assertEquals(9, model(editor).c(0).get(1, 0));
        Ui.await("the new tooltip", () -> table.getToolTipText().startsWith("C(1, 1) = 7.0"));
        Ui.runGlobal(ActionFactory.UNDO);
        assertEquals(0, model(editor).c(0).get(1, 0));
    }

    @Test
    void aMatFileIsNotOverwrittenUnasked() throws Exception {
        ModelEditor editor = open(Models.write(Models.delays(), "plant.mat"));
        Ui.awaitValue("the model", editor::plotted);
        enter(showFromOutline(0, 0), "0.5");
        Ui.inDialog(() -> editor.doSave(new NullProgressMonitor()), question -> Ui.click(question, "Cancel"));
        assertTrue(editor.isDirty());
        assertEquals(0, Models.await("plant.mat").a(0).get(0, 0));
        Ui.inDialog(() -> editor.doSave(new NullProgressMonitor()), question -> Ui.click(question, "Replace"));
        assertEquals(0.5, Models.await("plant.mat").a(0).get(0, 0));
    }

    @Test
    void aFaultBecomesAMarkerThatGoesWithIt() throws Exception {
        Path file = Models.writeText("{\"format\": ", "broken.perimor");
        ModelEditor editor = open(file);
        IResource resource = WorkspacePaths.resource(file).orElseThrow();
        Ui.awaitWords(Ui.window(), "broken.perimor:");
        IMarker[] markers = resource.findMarkers(IMarker.PROBLEM, true, IResource.DEPTH_ZERO);
        assertEquals(1, markers.length);
        assertEquals(IMarker.SEVERITY_ERROR, markers[0].getAttribute(IMarker.SEVERITY, -1));

        Models.write(Models.delays(), "broken.perimor");
        Ui.awaitValue("the mended model", editor::plotted);
        assertEquals(0, resource.findMarkers(IMarker.PROBLEM, true, IResource.DEPTH_ZERO).length);
    }

    @Test
    void aFileOutsideTheWorkspaceOpens(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("lag.mat");
        Extensions.files().write(Models.lag(), file);
        IDE.openEditorOnFileStore(Ui.page(), EFS.getLocalFileSystem().getStore(file.toUri()));
        Ui.awaitWords(Ui.window(), "Rightmost pole: real part -1");
    }

    @Test
    void theEditorFollowsItsFile() throws Exception {
        Path file = Models.write(Models.delays(), "plant.perimor");
        ModelEditor editor = open(file);
        WorkspacePaths.resource(file).orElseThrow().move(IPath.fromPortableString("renamed.perimor"), true, null);
        Ui.await("the new name", () -> editor.getTitle().equals("renamed.perimor"));
        WorkspacePaths.resource(Models.file("renamed.perimor")).orElseThrow().delete(true, null);
        Ui.await("the editor to close", () -> Ui.page().getEditorReferences().length == 0);
    }

    private static ModelEditor open(Path file) throws PartInitException {
        return (ModelEditor)
                IDE.openEditor(Ui.page(), (IFile) WorkspacePaths.resource(file).orElseThrow());
    }

    private static Model model(ModelEditor editor) {
        return editor.plotted().orElseThrow().model();
    }

    private static MatrixTable showFromOutline(int step, int matrix) throws PartInitException {
        Ui.page().showView(IPageLayout.ID_OUTLINE, null, IWorkbenchPage.VIEW_VISIBLE);
        Tree outline = Ui.awaitValue(
                "the outline",
                () -> Ui.all(Ui.window(), Tree.class)
                        .filter(tree -> tree.getItemCount() > 0
                                && tree.getItem(0).getText().startsWith("Steps"))
                        .findFirst());
        TreeItem item = expanded(expanded(outline.getItem(0)).getItem(step)).getItem(matrix);
        outline.setSelection(item);
        outline.notifyListeners(SWT.Selection, new Event());
        Ui.page().showView(IPageLayout.ID_PROP_SHEET, null, IWorkbenchPage.VIEW_VISIBLE);
        Ui.awaitWords(Ui.window(), "Entry: " + item.getText() + "(1, 1)");
        return Ui.one(Ui.window(), MatrixTable.class);
    }

    private static TreeItem expanded(TreeItem item) {
        var event = new Event();
        event.item = item;
        item.getParent().notifyListeners(SWT.Expand, event);
        item.setExpanded(true);
        return item;
    }

    private static void enter(MatrixTable table, String value) {
        Ui.key(table, SWT.F2);
        Text field = (Text) table.getChildren()[0];
        field.setText(value);
        var event = new Event();
        event.detail = SWT.TRAVERSE_RETURN;
        field.notifyListeners(SWT.Traverse, event);
    }
}
