package org.perimor.tests.workbench;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.XMLMemento;
import org.eclipse.ui.ide.IDE;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.perimor.core.Progress;
import org.perimor.core.model.Model;
import org.perimor.core.model.Timing;
import org.perimor.ui.internal.reduction.ReductionEditor;
import org.perimor.ui.internal.source.Editors;
import org.perimor.ui.internal.source.FileSource;
import org.perimor.ui.parts.WorkspaceWriter;

@ExtendWith(CleanWorkbench.class)
class ReadingTest {
    @Test
    void variablesOfOtherNamesAreChosenFromListsAndRememberedForTheNextStart() {
        Editors.open(Ui.page(), FileSource.of(Models.writeLagUnderOtherNames()));
        Ui.awaitWords(Ui.window(), "Which of the 4 variables in rig hold the model?");
        assertEquals("AMat (2x2)", Ui.field(Ui.window(), "A:", Combo.class).getText());
        assertEquals("CMat (1x2)", Ui.field(Ui.window(), "C:", Combo.class).getText());

        Ui.choose(Ui.field(Ui.window(), "C:", Combo.class), "Sensors (3x2)");
        Ui.click(Ui.window(), "Open the Model");

        Ui.awaitWords(Ui.window(), "Outputs: 3");
        IEditorInput input = Ui.page().getActiveEditor().getEditorInput();
        XMLMemento state = XMLMemento.createWriteRoot("input");
        input.getPersistable().saveState(state);
        assertEquals(
                input,
                PlatformUI.getWorkbench()
                        .getElementFactory(input.getPersistable().getFactoryId())
                        .createElement(state));
    }

    @Test
    void theCartTurbineGoesFromADoubleClickToAnExportedModelByMouse() throws Exception {
        Path original = Path.of(System.getProperty("perimor.reference", ""), "data/cart/Filetest01.mat");
        assumeTrue(Files.exists(original), "The reference data is not there");
        Path copy = Models.file("Filetest01.mat");
        WorkspaceWriter.write(copy, Progress.NONE, () -> assertDoesNotThrow(() -> Files.copy(original, copy)));

        IDE.openEditor(Ui.page(), Models.resource("Filetest01.mat"));
        Ui.awaitWords(Ui.window(), "hold the model?");
        Ui.click(Ui.window(), "Open the Model");
        Ui.awaitWords(Ui.window(), "36 samples");
        Ui.clickTool(Ui.window(), "Explore Reductions");
        Ui.awaitValue("the reduction", () -> ReductionEditor.activeOutcome(Ui.page()));
        Ui.inDialog(() -> Ui.clickTool(Ui.window(), "Export..."), wizard -> Ui.click(wizard, "Finish"));

        Model reduced = Models.await("Filetest01-reduced.mat");
        assertEquals(2, reduced.inputs()[0]);
        assertTrue(reduced.orders()[0] < 10);
    }

    @Test
    void theReadingDialogHasOneChoiceOfTimeAndNoStrayWords() throws Exception {
        Models.select(Models.writeLagUnderOtherNames());

        Ui.inWizard("import", wizard -> {
            Ui.awaitWords(wizard, "Choose the variables that hold them");
            Ui.inDialog(() -> Ui.click(wizard, "Reading..."), dialog -> {
                Ui.choose(Ui.field(dialog, "Time:", Combo.class), "Discrete time");
                Ui.choose(Ui.field(dialog, "Time:", Combo.class), "Continuous time");
                assertTrue(Ui.all(dialog, CLabel.class)
                        .allMatch(status -> status.getText().isEmpty()));
                Ui.click(dialog, "OK");
            });
            Ui.awaitWords(wizard, "perimor convert rig --map A=AMat,B=BMat,C=CMat --continuous -o");
        });
    }

    @Test
    void importOffersNoOtherFileAndForgetsTheChannelsOfTheLastModel() throws Exception {
        Models.write(Models.delays(), "plant.mat");
        Models.select(Models.writeText("words", "notes.txt"));

        Ui.inWizard("import", wizard -> {
            assertEquals("", Ui.field(wizard, "From:", Text.class).getText());
            Ui.type(wizard, "From:", "Models/plant.mat");
            Ui.awaitWords(wizard, "Inputs: 4 of 4");
            Ui.type(wizard, "From:", "Models/notes.txt");
            Ui.awaitWords(wizard, "notes.txt:");
            assertTrue(Ui.all(wizard, Table.class).allMatch(list -> list.getItemCount() == 0));
        });
    }

    @Test
    void aLongListOfChannelsIsFiltered() throws Exception {
        Model wide = Model.builder()
                .addStep(new DMatrixRMaj(1, 1), new DMatrixRMaj(1, 21), new DMatrixRMaj(1, 1), null)
                .build();
        Models.select(Models.write(wide, "plant.mat"));

        Ui.inWizard("import", wizard -> {
            Ui.awaitWords(wizard, "Inputs: 21 of 21");
            Ui.clickLink(wizard, "None");
            Ui.type(wizard, "Inputs: 0 of 21", "INP 2");
            Ui.clickLink(wizard, "All");
            Ui.awaitWords(wizard, "--inputs 2,12,20,21 ");
        });
    }

    @Test
    void onlyTheOptionsThatApplyAreShown() throws Exception {
        Models.write(
                Models.lag().toBuilder().timing(Timing.continuousPeriodic(1, 0)).build(), "lag.mat");
        Models.select(Models.write(Models.delays(), "plant.mat"));

        Ui.inWizard("reduce", wizard -> {
            Ui.awaitWords(wizard, "perimor reduce plant.mat");
            assertFalse(Ui.words(wizard).contains("Discretisation"));
            Ui.type(wizard, "Model:", "Models/lag.mat");
            Ui.awaitWords(wizard, "perimor reduce lag.mat");
            Ui.awaitWords(wizard, "Discretisation | Time step (s):");
        });
    }

    @Test
    void theReadingDialogOpensBeforeAIsChosen() {
        Editors.open(Ui.page(), FileSource.of(Models.writeLagUnderOtherNames()));
        Ui.awaitWords(Ui.window(), "hold the model?");
        Ui.choose(Ui.field(Ui.window(), "A:", Combo.class), "none");

        Ui.inDialog(() -> Ui.click(Ui.window(), "Reading..."), dialog -> Ui.click(dialog, "OK"));

        Ui.awaitWords(Ui.window(), "Outputs: 1");
    }

    @Test
    void variablesOfTheUsualNamesAreShownAndNoneLeavesThemOut() throws Exception {
        Path folder = Models.writeLagUnderOtherNames();
        Files.writeString(folder.resolve("D.csv"), "100.0\n");
        Files.writeString(folder.resolve("dt.csv"), "0.01\n");
        Models.select(folder);

        Ui.inWizard("import", wizard -> {
            Ui.awaitWords(wizard, "Choose the variables that hold them");
            Ui.inDialog(() -> Ui.click(wizard, "Reading..."), dialog -> {
                assertTrue(Ui.field(dialog, "Time step (s):", Combo.class)
                        .getText()
                        .startsWith("dt"));
                Ui.click(dialog, "OK");
            });
            Ui.awaitWords(wizard, "--map A=AMat,B=BMat,C=CMat,D=D -o");
            Ui.inDialog(() -> Ui.click(wizard, "Reading..."), dialog -> {
                Ui.choose(Ui.field(dialog, "D:", Combo.class), "none");
                Ui.choose(Ui.field(dialog, "Time step (s):", Combo.class), "none");
                Ui.click(dialog, "OK");
            });
            Ui.awaitWords(wizard, "--map A=AMat,B=BMat,C=CMat,D=,Ts= -o");
        });
    }
}
