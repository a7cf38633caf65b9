package org.perimor.tests.workbench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.util.List;
import org.eclipse.core.runtime.IPath;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Table;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IEditorReference;
import org.eclipse.ui.IMemento;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.ide.IDE;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.perimor.core.reduction.Reducer;
import org.perimor.core.reduction.Target;
import org.perimor.io.reduction.ReductionFile;
import org.perimor.ui.internal.chart.HankelMap;
import org.perimor.ui.internal.reduction.ReductionEditor;
import org.perimor.ui.internal.source.Editors;
import org.perimor.ui.internal.source.FileSource;

@ExtendWith(CleanWorkbench.class)
class ReductionFileTest {
    private ReductionEditor editor;

    /** Leaves the target at 2 states, with a candidate "small" of 1. */
    @BeforeEach
    void keepACandidate() {
        var source = FileSource.of(Models.write(Models.delays(), "plant.mat"));
        editor = (ReductionEditor)
                Editors.open(Ui.page(), source, Editors.REDUCTION).orElseThrow();
        Ui.awaitValue("the first result", editor::outcome);
        assertFalse(editor.isDirty());
        aimAt("20%");
        Ui.clickTool(Ui.window(), "Keep");
        Ui.inDialog(() -> candidates().notifyListeners(SWT.DefaultSelection, new Event()), dialog -> {
            Ui.type(dialog, "Name:", "small");
            Ui.click(dialog, "OK");
        });
        aimAt("2%");
    }

    @Test
    void theStudyIsSavedOpenedAgainAndOverlaid() throws Exception {
        assertTrue(editor.isDirty());
        assertTrue(Ui.page().saveEditor(editor, false));
        assertFalse(editor.isDirty());
        assertEquals("plant.preduction", editor.getTitle());
        Ui.page().closeEditor(editor, false);

        editor = (ReductionEditor) IDE.openEditor(Ui.page(), Models.resource("plant.preduction"));

        Ui.await("the candidate", () -> candidates().getItem(0).getText(2).equals("error 0.1 (10%)"));
        assertEquals("Measured error 20%", candidates().getItem(0).getText(5));
        assertEquals(0.01, editor.outcome().orElseThrow().reduction().error().orElseThrow(), 1e-9);
        assertFalse(editor.isDirty());
        assertEquals(0.1, ViewsTest.largest(ViewsTest.plot("frequency", "Error of small"), "Error of small"), 1e-9);
        ViewsTest.plot("time", "small");
    }

    @Test
    void theCandidatesAreComputedAgainForAChangedModel() {
        Models.write(Reducer.reduce(Models.delays(), Target.order(1)).model(), "plant.mat");

        Ui.await("the new error", () -> candidates().getItem(0).getText(2).startsWith("error 0 "));
    }

    @Test
    void theFileFollowsItsModel() throws Exception {
        Ui.page().saveEditor(editor, false);

        Models.resource("plant.mat").move(IPath.fromPortableString("rig.mat"), true, null);

        Ui.await(
                "the new path",
                () -> ReductionFile.read(Models.file("plant.preduction"))
                        .model()
                        .equals(List.of(Models.file("rig.mat"))));
        Ui.awaitWords(Ui.window(), "perimor reduce rig.mat");
        assertFalse(editor.isDirty());
    }

    @Test
    void aNewerFileIsRefusedByName() throws Exception {
        Ui.page().saveEditor(editor, false);
        Models.writeText(
                Files.readString(Models.file("plant.preduction")).replace("\"version\": 1", "\"version\": 9"),
                "new.preduction");

        IEditorPart newer = IDE.openEditor(Ui.page(), Models.resource("new.preduction"));

        Ui.awaitWords(Ui.window(), "new.preduction: The reduction file has version 9");
        assertFalse(newer.isSaveAsAllowed());
    }

    @Test
    void whatTheWizardReducedSurvivesARestart() throws Exception {
        Ui.page().closeAllEditors(false);
        Models.select(Models.file("plant.mat"));
        Ui.inWizard("reduce", wizard -> {
            Ui.type(wizard, "Target:", "30%");
            Ui.click(wizard, "Finish");
        });
        Ui.awaitWords(Ui.window(), "Wrote Models/plant-reduced.mat");
        IEditorPart first = Ui.page().getActiveEditor();
        assertFalse(first.isDirty());
        IMemento[] state = Ui.page().getEditorState(Ui.page().getEditorReferences(), true);
        Ui.page().closeAllEditors(false);

        IEditorReference[] restored = Ui.page()
                .openEditors(
                        new IEditorInput[] {first.getEditorInput()},
                        new String[] {Editors.REDUCTION},
                        state,
                        IWorkbenchPage.MATCH_NONE,
                        0);

        editor = (ReductionEditor) restored[0].getEditor(true);
        assertEquals(
                "30%",
                Ui.awaitValue("the result", editor::outcome)
                        .reduction()
                        .target()
                        .value());
    }

    private void aimAt(String error) {
        Ui.type(Ui.window(), "Target:", error);
        Ui.awaitValue(
                error,
                () -> editor.outcome()
                        .filter(result -> result.reduction().target().value().equals(error)));
    }

    private static Table candidates() {
        return Ui.one(Ui.one(Ui.window(), HankelMap.class).getParent().getParent(), Table.class);
    }
}
