package org.perimor.tests.workbench;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.actions.ActionFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.perimor.core.reduction.Reducer;
import org.perimor.core.reduction.Reduction;
import org.perimor.core.reduction.Target;
import org.perimor.report.plot.Viewport;
import org.perimor.ui.internal.chart.HankelMap;
import org.perimor.ui.internal.chart.PlotCanvas;
import org.perimor.ui.internal.reduction.ReductionEditor;
import org.perimor.ui.internal.source.Editors;
import org.perimor.ui.internal.source.FileSource;
import org.perimor.ui.internal.source.ReductionResult;

@ExtendWith(CleanWorkbench.class)
class ReductionEditorTest {
    private ReductionEditor editor;
    private HankelMap map;

    @BeforeEach
    void openOnThreeStates() {
        var source = FileSource.of(Models.write(Models.delays(), "plant.perimor"));
        editor = (ReductionEditor)
                Editors.open(Ui.page(), source, Editors.REDUCTION).orElseThrow();
        map = Ui.one(Ui.window(), HankelMap.class);
        Ui.awaitValue("the first result", editor::outcome);
        Ui.type(Ui.window(), "Target:", "0.5%");
        Ui.awaitValue(
                "the typed target",
                () -> editor.outcome()
                        .filter(outcome -> outcome.reduction().target().level() == 0.5));
    }

    @Test
    void theCutIsDraggedForAllStepsOrForOneAndUndone() {
        Ui.drag(map, map.locate(0, 3), map.locate(0, 1), SWT.NONE);
        assertEquals(0.1, awaitOrders(1, 1, 1).error().orElseThrow(), 1e-6);
        Ui.awaitWords(Ui.window(), "Measured error: 0.1 10% of the norm");

        Ui.drag(map, map.locate(1, 1), map.locate(1, 2), SWT.SHIFT);
        awaitOrders(1, 2, 1);
        Ui.clickTool(Ui.window(), "One Step");
        Ui.drag(map, map.locate(2, 1), map.locate(2, 3), SWT.NONE);
        awaitOrders(1, 2, 3);
        assertEquals("1,2,3", Ui.field(Ui.window(), "Target:", Text.class).getText());

        Ui.runGlobal(ActionFactory.UNDO);
        Ui.runGlobal(ActionFactory.UNDO);
        awaitOrders(1, 1, 1);
        Ui.runGlobal(ActionFactory.UNDO);
        assertEquals(Target.error(0.5).percent(), awaitOrders(3, 3, 3).target());
        Ui.runGlobal(ActionFactory.REDO);
        awaitOrders(1, 1, 1);
    }

    @Test
    void theCutFollowsTheKeysAndAClickOnTheCurves() {
        Ui.key(map, SWT.ARROW_DOWN);
        awaitOrders(2, 2, 2);

        PlotCanvas curves = Ui.one(map.getParent(), PlotCanvas.class);
        Viewport viewport = Ui.awaitValue("the curves", curves::viewport);
        var orderOne = new Point(
                (int) viewport.toPixel(1, 1).getX(), (int) viewport.area().getCenterY());
        Ui.drag(curves, orderOne, orderOne, SWT.NONE);
        awaitOrders(1, 1, 1);
    }

    @Test
    void candidatesAreKeptComparedAndExported() {
        Ui.clickTool(Ui.window(), "Keep");
        Ui.drag(map, map.locate(0, 3), map.locate(0, 1), SWT.NONE);
        awaitOrders(1, 1, 1);
        Ui.clickTool(Ui.window(), "Keep");
        Table kept = Ui.one(map.getParent().getParent(), Table.class);
        assertEquals(
                List.of("error 0.001 (0.1%)", "error 0.1 (10%)"),
                Arrays.stream(kept.getItems()).map(item -> item.getText(2)).toList());

        kept.setSelection(0);
        kept.notifyListeners(SWT.Selection, new Event());
        awaitOrders(3, 3, 3);
        Ui.inDialog(() -> Ui.clickTool(Ui.window(), "Export..."), wizard -> {
            Ui.awaitWords(wizard, "--error 0.5% -o plant-reduced.mat");
            Ui.click(wizard, "Finish");
        });
        Ui.awaitWords(Ui.window(), "Wrote Models/plant-reduced.mat.");
        assertArrayEquals(new int[] {3, 3, 3}, Models.await("plant-reduced.mat").orders());

        Ui.key(kept, SWT.DEL);
        assertEquals(1, kept.getItemCount());
        Ui.runGlobal(ActionFactory.UNDO);
        assertEquals(2, kept.getItemCount());
    }

    @Test
    void theReportNamesTheCommand() throws IOException {
        Ui.inWizard("report", wizard -> {
            Ui.click(wizard, "Open it");
            Ui.click(wizard, "Finish");
        });
        Ui.awaitWords(Ui.window(), "Wrote Models/plant-report.html.");
        assertTrue(Files.readString(Models.file("plant-report.html")).contains("The error peaks at"));
        Ui.awaitWords(Ui.window(), "Peak at: ");
        assertTrue(Files.readString(Models.file("plant-report.html"))
                .contains("perimor reduce plant.perimor --method balanced --error 0.5%"));
    }

    @Test
    void aTargetThatCannotBeMetShowsTheReasonAndNoResult() {
        Ui.type(Ui.window(), "Target:", "few");
        Ui.awaitWords(Ui.window(), "not 'few'");
        Ui.choose(Ui.field(Ui.window(), "Target:", Combo.class), "Orders by step");
        Ui.type(Ui.window(), "Target:", "1,2");
        Ui.awaitWords(Ui.window(), "States: –");
        assertTrue(editor.outcome().isEmpty());
        Ui.runGlobal(ActionFactory.UNDO);
        awaitOrders(3, 3, 3);
    }

    @Test
    void anotherMethodAndAChangedFileAreAnalysedAgain() {
        Ui.choose(
                Ui.one(map.getParent().getParent(), Combo.class),
                Reducer.method("balancing-free").label());
        assertEquals("balancing-free", awaitOrders(3, 3, 3).analysis().method().id());
        Ui.runGlobal(ActionFactory.UNDO);
        assertEquals("balanced", awaitOrders(3, 3, 3).analysis().method().id());
        Models.write(Models.lag(), "plant.perimor");
        awaitOrders(1);
    }

    private Reduction awaitOrders(int... orders) {
        return Ui.awaitValue(
                "the orders " + Arrays.toString(orders),
                () -> editor.outcome()
                        .map(ReductionResult::reduction)
                        .filter(result -> Arrays.equals(orders, result.orders())));
    }
}
