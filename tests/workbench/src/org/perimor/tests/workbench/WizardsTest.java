package org.perimor.tests.workbench;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Table;
import org.eclipse.ui.IViewPart;
import org.eclipse.ui.dialogs.PreferencesUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.perimor.core.model.Model;
import org.perimor.core.reduction.Reducer;
import org.perimor.core.reduction.Reduction;
import org.perimor.core.reduction.Target;
import org.perimor.io.Tables;
import org.perimor.ui.internal.Preferences;
import org.perimor.ui.internal.chart.MatrixTable;
import org.perimor.ui.internal.form.Fields;
import org.perimor.ui.internal.model.ModelEditor;
import org.perimor.ui.internal.reduction.ReductionEditor;
import org.perimor.ui.internal.source.Editors;
import org.perimor.ui.internal.source.FileSource;
import org.perimor.ui.internal.source.PlottedModel;
import org.perimor.ui.parts.WorkspacePaths;
import org.perimor.workbench.Extensions;

@ExtendWith(CleanWorkbench.class)
class WizardsTest {
    @Test
    void oneClickOnTheWelcomeReducesAnExample() throws Exception {
        IViewPart welcome = Ui.page().showView("org.perimor.ui.views.welcome");
        Ui.click(Ui.window(), "Reduce the rotor example");
        Reduction reduction = Ui.awaitValue("a reduction", () -> ReductionEditor.activeOutcome(Ui.page()))
                .reduction();
        Ui.page().hideView(welcome);
        assertTrue(reduction.orders()[0] < reduction.analysis().model().orders()[0]);
        assertTrue(reduction.error().orElseThrow() <= 0.01 * reduction.norm().orElseThrow());
    }

    @Test
    void aFileForTheClosedDefaultProjectOpensIt() throws Exception {
        Path earlier = Models.write(Models.lag(), "earlier.mat");
        WorkspacePaths.resource(earlier).orElseThrow().getProject().close(null);
        Path later = Models.write(Models.lag(), "later.mat");
        assertTrue(WorkspacePaths.resource(earlier).orElseThrow().exists());
        assertTrue(WorkspacePaths.resource(later).orElseThrow().exists());
    }

    @Test
    void anExampleOfAChosenSizeIsMade() {
        Ui.inWizard("example", wizard -> {
            Ui.choose(Ui.field(wizard, "Example:", Combo.class), "lifting");
            Ui.type(wizard, "Size:", "0");
            Ui.awaitWords(wizard, "The size is a whole number");
            Ui.type(wizard, "Size:", "12");
            Ui.awaitWords(wizard, "perimor example lifting:12 -o lifting.mat");
            Ui.click(wizard, "Finish");
        });
        assertEquals(12, opened("lifting.mat").orders()[0]);
    }

    @Test
    void importKeepsTheTickedChannels(@TempDir Path folder) {
        Path outside = folder.resolve("plant.mat");
        Extensions.files().write(Models.delays(), outside);
        Ui.inWizard("import", wizard -> {
            Ui.type(wizard, "From:", outside.toString());
            Ui.awaitWords(wizard, "Inputs: 4 of 4");
            Ui.clickLink(wizard, "None");
            Ui.awaitWords(wizard, "Tick at least one input.");
            Table inputs = Ui.one(wizard, Table.class);
            inputs.getItem(2).setChecked(true);
            inputs.notifyListeners(SWT.Selection, new Event());
            Ui.awaitWords(wizard, "perimor convert plant.mat --inputs 3 -o");
            Ui.click(wizard, "Finish");
        });
        Model imported = opened("plant.perimor");
        assertArrayEquals(new int[] {1, 1, 1}, imported.inputs());
        assertEquals(1, imported.b(0).get(2, 0));
    }

    @Test
    void exportConvertsAModel() throws Exception {
        Models.select(Models.write(Models.delays(), "plant.perimor"));
        Ui.inWizard("export", wizard -> Ui.click(wizard, "Finish"));
        assertEquals(0.01, opened("plant.mat").c(2).get(2, 2));
    }

    @Test
    void aContinuousModelGoesThroughEveryTransformation() throws Exception {
        Models.select(Models.write(Models.lag(), "lag.mat"));
        assertArrayEquals(
                new int[] {1}, transform("Minimal realization", "a.mat").orders());
        assertEquals(1, Math.abs(transform("Balance", "b.mat").b(0).get(0, 0)), 1e-9);
        assertEquals(
                Math.exp(-0.5),
                transform("Discretise", "c.mat", "Time step (s):", "0.5").a(0).get(0, 0),
                1e-12);
        assertEquals(2, transform("Multirate", "d.mat", "Input rates:", "2").period());
        assertArrayEquals(new int[] {2}, transform("Lift", "e.mat").inputs());
        assertArrayEquals(
                new int[] {1, 1}, transform("Unlift", "f.mat", "Period:", "2").inputs());
    }

    @Test
    void aTransformationThatDoesNotFitIsRefusedAtOnce() throws Exception {
        Models.select(Models.write(Models.lag(), "lag.mat"));
        Ui.inWizard("transform", wizard -> {
            Ui.choose(Ui.field(wizard, "Operation:", Combo.class), "Lift");
            Ui.awaitWords(wizard, "Discretise it first.");
            assertFalse(Ui.button(wizard, "Finish").isEnabled());
        });
    }

    @Test
    void theNormsOfADifferenceAreShown() throws Exception {
        Models.write(Reducer.reduce(Models.delays(), Target.order(1)).model(), "small.mat");
        Models.select(Models.write(Models.delays(), "plant.mat"));
        Ui.inWizard("norms", wizard -> {
            Ui.type(wizard, "Minus:", "Models/small.mat");
            Ui.awaitWords(wizard, "perimor norm plant.mat --minus small.mat");
            Ui.click(wizard, "Finish");
        });
        assertResult("Norms of plant.mat minus small.mat", "Induced norm: 0.1;");
    }

    @Test
    void aNormComesWithTheFrequencyOfItsPeak() throws Exception {
        Models.select(Models.write(Models.lag(), "lag.mat"));
        Ui.inWizard("norms", wizard -> Ui.click(wizard, "Finish"));

        assertResult("Norms of lag.mat", "Induced norm: 1; Peak at: 0 Hz;");
    }

    @Test
    void theHankelValuesAreShown() throws Exception {
        Editors.open(Ui.page(), FileSource.of(Models.write(Models.delays(), "plant.mat")));
        Ui.page().showView("org.perimor.ui.views.multipliers");
        Ui.inWizard("hsv", wizard -> Ui.click(wizard, "Finish"));
        assertResult("Hankel singular values of", "Largest value: 1; Reachability trace: 12;");
        MatrixTable table = Ui.one(Ui.window(), MatrixTable.class);
        table.selectAll();
        table.copy();
        List<String> lines = Fields.clipboardText(table).lines().toList();
        assertEquals("Step 0\tStep 1\tStep 2", lines.get(0));
        assertEquals(0.001, Double.parseDouble(lines.get(4).split("\t", -1)[2]), 1e-12);
    }

    @Test
    void aTableOfEqualValuesIsBoundedByTwiceOneOfThem() throws Exception {
        Models.select(Models.writeText("0.5,0.5,0.5,0.5,0.5,0.5\n", "table.csv"));
        Ui.inWizard("bounds", wizard -> Ui.click(wizard, "Finish"));
        assertResult("Bounds from table.csv", "By intervals: 1");
    }

    @Test
    void aStepResponseIsWrittenToATable() throws Exception {
        Models.select(Models.write(Models.delays(), "plant.mat"));
        Ui.inWizard("simulate", wizard -> {
            Ui.type(wizard, "Steps:", "3");
            Ui.click(wizard, "Finish");
        });
        assertResult("Response of plant.mat", "Models/plant-response.csv");
        List<double[]> rows =
                Tables.read(Models.file("plant-response.csv")).value().rows();
        assertEquals(3, rows.size());
        assertArrayEquals(new double[] {0.5, 1, 0, 0, 0, 0, 0.1}, Arrays.copyOf(rows.get(1), 7), 1e-15);
    }

    @Test
    void aTableOfInputsIsSimulated() throws Exception {
        Models.writeText("0,5,0,0\n0,0,0,0\n", "inputs.csv");
        Models.select(Models.write(Models.delays(), "plant.mat"));
        Ui.inWizard("simulate", wizard -> {
            Combo signal = Ui.field(wizard, "Signal:", Combo.class);
            Ui.choose(signal, signal.getItem(2));
            Ui.type(wizard, "Table:", "Models/inputs.csv");
            Ui.awaitWords(wizard, "--signal inputs.csv -o plant-response.csv");
            Ui.click(wizard, "Finish");
        });
        assertResult("Response of plant.mat", "Steps: 2");
        assertArrayEquals(
                new double[] {0.5, 0, 0.5, 0, 0},
                Tables.read(Models.file("plant-response.csv")).value().rows().get(1),
                1e-15);
    }

    @Test
    void thePreferencesSetTheFirstTarget() {
        Runnable open =
                () -> PreferencesUtil.createPreferenceDialogOn(Ui.window(), "org.perimor.ui.preferences", null, null)
                        .open();
        Ui.inDialog(open, dialog -> {
            Ui.awaitWords(dialog, "Back end: ");
            Ui.type(dialog, "Measured error to start with:", "5%");
            Ui.click(dialog, "Apply");
            assertEquals(Target.error(5).percent(), Preferences.target());
            Ui.click(dialog, "Restore Defaults");
            Ui.click(dialog, "Apply");
        });
        assertEquals(Target.DEFAULT, Preferences.target());
    }

    /** Transforms the active model, and returns the result, which is then the active one. */
    private static Model transform(String operation, String name, String... option) {
        Ui.inWizard("transform", wizard -> {
            Ui.choose(Ui.field(wizard, "Operation:", Combo.class), operation);
            if (option.length > 0) {
                Ui.type(wizard, option[0], option[1]);
            }
            Ui.type(wizard, "Write to:", "Models/" + name);
            Ui.click(wizard, "Finish");
        });
        return opened(name);
    }

    private static Model opened(String name) {
        return Ui.awaitValue(
                "the editor of " + name,
                () -> Ui.page().getActiveEditor() instanceof ModelEditor editor
                                && editor.getTitle().equals(name)
                        ? editor.plotted().map(PlottedModel::model)
                        : Optional.empty());
    }

    private static void assertResult(String title, String words) {
        Combo list = Ui.awaitValue(
                title,
                () -> Ui.all(Ui.window(), Combo.class)
                        .filter(combo -> combo.getText().startsWith(title))
                        .findFirst());
        Ui.awaitWords(list.getParent(), words);
    }
}
