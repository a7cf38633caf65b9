package org.perimor.tests.workbench;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.ui.PartInitException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.perimor.core.example.Examples;
import org.perimor.core.model.Model;
import org.perimor.core.reduction.Reduction;
import org.perimor.report.plot.BoundPlots;
import org.perimor.report.plot.Plot;
import org.perimor.report.plot.Series;
import org.perimor.report.plot.Viewport;
import org.perimor.ui.internal.chart.PlotCanvas;
import org.perimor.ui.internal.chart.PlotSaver;
import org.perimor.ui.internal.reduction.ReductionEditor;
import org.perimor.ui.internal.source.Editors;
import org.perimor.ui.internal.source.FileSource;
import org.perimor.ui.parts.WorkspacePaths;

@ExtendWith(CleanWorkbench.class)
class ViewsTest {
    @Test
    void theViewsFollowTheReduction() throws Exception {
        reduce(Models.delays(), "2%");
        Plot frequency = plot("frequency", "Error");
        assertEquals(1, largest(frequency, "Original"), 1e-9);
        assertEquals(0.01, largest(frequency, "Error"), 1e-9);
        assertEquals(0.01, largest(plot("bound", "Largest truncated"), "Largest truncated"), 1e-9);
        assertArrayEquals(
                new double[] {0, 0, 100, 100},
                series(plot("outputs", "Error"), "Error").y(),
                1e-4);
        assertEquals("Output 4", plot("outputs", "Error").x().names().get(3));
        assertEquals(2, series(plot("multipliers", "Reduced"), "Reduced").size());

        assertEquals(1, largest(plot("time", "Reduced"), "Reduced"), 1e-9);
        Ui.choose(Ui.field(Ui.window(), "From input:", Combo.class), "Input 3");
        Ui.choose(Ui.field(Ui.window(), "To output:", Combo.class), "Output 3");
        Plot truncated = plot("time", "Reduced");
        assertEquals(0.01, largest(truncated, "Original"), 1e-9);
        assertEquals(0, largest(truncated, "Reduced"), 1e-9);
    }

    @Test
    void theBoundViewShowsTheGroupsOfATimeVaryingBound() throws Exception {
        reduce(Examples.build("four-mass"), "2%");
        Reduction reduction =
                ReductionEditor.activeOutcome(Ui.page()).orElseThrow().reduction();
        assertFalse(reduction.bounds().terms().isEmpty());
        String title = BoundPlots.terms(reduction.bounds()).title();
        PlotCanvas canvas = show("bound");
        Ui.await(
                "the terms",
                () -> canvas.plot().filter(plot -> plot.title().equals(title)).isPresent());
    }

    @Test
    void aPlotIsZoomedAndExported() throws Exception {
        Editors.open(Ui.page(), FileSource.of(Models.write(Models.lag(), "lag.mat")));
        PlotCanvas canvas = show("frequency");
        Viewport whole = Ui.awaitValue("the picture", canvas::viewport);
        var centre =
                new Point((int) whole.area().getCenterX(), (int) whole.area().getCenterY());
        Ui.drag(canvas, centre, new Point(centre.x + 30, centre.y + 20), SWT.NONE);
        Ui.await(
                "the zoom",
                () -> canvas.viewport().orElseThrow().window().left()
                        > whole.window().left());
        Ui.mouse(canvas, SWT.MouseDoubleClick, centre, SWT.NONE);
        Ui.await(
                "the whole plot",
                () -> canvas.viewport().orElseThrow().window().left()
                        == whole.window().left());

        Path file = Models.file("gain.svg");
        PlotSaver.save(canvas.plot().orElseThrow(), null, file);
        Ui.await("the file", WorkspacePaths.resource(file).orElseThrow()::exists);
        assertTrue(Files.readString(file).contains("Frequency (Hz)"));
    }

    @Test
    void aTimeInvariantModelGetsABodePlotWithRoom() throws Exception {
        Editors.open(Ui.page(), FileSource.of(Models.write(Models.lag(), "lag.mat")));

        Plot magnitude = plot("frequency", "Response");

        Series gain = series(magnitude, "Response");
        assertEquals(-10 * Math.log10(1 + Math.pow(2 * Math.PI * gain.x()[100], 2)), gain.y()[100], 1e-9);
        PlotCanvas phase =
                Ui.all(show("frequency").getParent(), PlotCanvas.class).toList().get(1);
        assertEquals("Phase (degrees)", phase.plot().orElseThrow().y().label());
        assertTrue(phase.getSize().y >= 250, () -> "The plot has only " + phase.getSize());
    }

    private static void reduce(Model model, String error) {
        Editors.open(Ui.page(), FileSource.of(Models.write(model, "plant.perimor")), Editors.REDUCTION);
        Ui.type(Ui.window(), "Target:", error);
        Ui.awaitValue(
                "the reduction",
                () -> ReductionEditor.activeOutcome(Ui.page())
                        .filter(outcome -> outcome.reduction().target().value().equals(error)));
    }

    private static PlotCanvas show(String view) throws PartInitException {
        return Ui.page().showView("org.perimor.ui.views." + view).getAdapter(PlotCanvas.class);
    }

    static Plot plot(String view, String withSeries) throws PartInitException {
        PlotCanvas canvas = show(view);
        return Ui.awaitValue(
                withSeries + " in " + view,
                () -> canvas.plot()
                        .filter(plot -> plot.series().stream()
                                .anyMatch(series -> series.name().equals(withSeries))));
    }

    private static Series series(Plot plot, String name) {
        return plot.series().stream()
                .filter(series -> series.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    static double largest(Plot plot, String name) {
        return Arrays.stream(series(plot, name).y()).max().orElseThrow();
    }
}
