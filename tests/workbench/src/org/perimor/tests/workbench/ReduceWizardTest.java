package org.perimor.tests.workbench;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.jobs.IJobChangeEvent;
import org.eclipse.core.runtime.jobs.IJobChangeListener;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.core.runtime.jobs.JobChangeAdapter;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.navigator.CommonNavigator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.perimor.core.Noted;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.analysis.Norms;
import org.perimor.core.model.Model;
import org.perimor.core.reduction.Reducer;
import org.perimor.core.reduction.Reduction;
import org.perimor.ui.parts.ModelSource;
import org.perimor.ui.parts.ReduceDialog;
import org.perimor.ui.parts.WorkspacePaths;

@ExtendWith(CleanWorkbench.class)
class ReduceWizardTest {
    @Test
    void writesTheResultBesideTheOriginalAndShowsItsFigures() throws Exception {
        Models.select(Models.write(Models.delays(), "my plant.mat"));
        Ui.inWizard("reduce", wizard -> {
            Ui.awaitWords(wizard, "3 steps, 4 states, 4 inputs, 4 outputs");
            Ui.type(wizard, "Target:", "2%");
            Ui.click(wizard, "Also write an HTML report");
            Ui.awaitWords(wizard, "--method balanced --error 2% -o");
            Ui.click(wizard, "Finish");
        });

        Ui.awaitWords(Ui.window(), "Wrote Models/my plant-reduced.mat and Models/my plant-reduced.html.");
        Model reduced = Models.await("my plant-reduced.mat");
        assertArrayEquals(new int[] {2, 2, 2}, reduced.orders());
        assertEquals(
                0.01,
                Norms.ofDifference(Models.delays(), reduced, Options.NONE, Progress.NONE)
                        .induced(),
                1e-7);
        Ui.awaitWords(Ui.window(), "States: 2 of 4");
        Ui.awaitWords(Ui.window(), "Measured error: 0.01 1% of the norm");
        assertTrue(WorkspacePaths.resource(Models.file("my plant-reduced.mat"))
                .orElseThrow()
                .exists());
        assertTrue(Files.readString(Models.file("my plant-reduced.html")).contains("<svg"));
    }

    @Test
    void opensFromTheContextMenuOfAFile() throws Exception {
        Models.select(Models.write(Models.delays(), "plant.mat"));
        Menu menu = ((CommonNavigator) Ui.page().getActivePart())
                .getCommonViewer()
                .getTree()
                .getMenu();
        MenuItem entry = Ui.menuItem(Ui.menuItem(menu, "Perimor").getMenu(), "Reduce...");
        Ui.inDialog(
                () -> entry.notifyListeners(SWT.Selection, new Event()),
                wizard -> Ui.awaitWords(wizard, "perimor reduce plant.mat"));
        menu.notifyListeners(SWT.Hide, new Event());
    }

    @Test
    void checksTheFieldsAsTheyAreTyped() throws Exception {
        Models.select(Models.write(Models.delays(), "plant.mat"));
        Ui.inWizard("reduce", wizard -> {
            Ui.await("Finish", Ui.button(wizard, "Finish")::isEnabled);
            assertRefused(wizard, "Target:", "much", "not 'much'");
            assertRefused(wizard, "Stability margin:", "-1", "\"Stability margin\" takes");
            assertRefused(wizard, "Write to:", "Models/plant.mat", "so that it is not lost");
            assertRefused(wizard, "Write to:", "Models/plant.docx", "must end in");
            assertRefused(wizard, "Write to:", "Models/nowhere/plant.mat", "does not exist");
            assertRefused(wizard, "Model:", "Models/missing.mat", "missing.mat:");
            Ui.choose(Ui.field(wizard, "Target:", Combo.class), "Orders by step");
            Ui.type(wizard, "Target:", "1,2");
            Ui.awaitWords(wizard, "Give 3 orders, one for each step, not 2.");
        });
    }

    @Test
    void showsAMethodAndItsOptionsFromTheirDeclaration() throws Exception {
        Models.select(Models.write(Models.delays(), "plant.mat"));
        Ui.inWizard("reduce", wizard -> {
            Ui.choose(
                    Ui.field(wizard, "Method:", Combo.class),
                    Reducer.method("lifted").label());
            Ui.type(wizard, "Lifting step:", "1");
            Ui.click(wizard, "Match the steady response");
            Ui.awaitWords(
                    wizard,
                    "perimor reduce plant.mat --method lifted --error 1% --match-dc --lift-at 1 -o plant-reduced.mat");
        });
    }

    @Test
    void cancellingLeavesNoFile() throws Exception {
        Models.select(Models.write(Models.delays(), "plant.mat"));
        var ended = new AtomicReference<IStatus>();
        IJobChangeListener canceller = new JobChangeAdapter() {
            @Override
            public void running(IJobChangeEvent event) {
                if (event.getJob().getName().equals("Reducing plant.mat")) {
                    event.getJob().addJobChangeListener(IJobChangeListener.onDone(done -> ended.set(done.getResult())));
                    event.getJob().cancel();
                }
            }
        };
        Job.getJobManager().addJobChangeListener(canceller);
        try {
            Ui.inWizard("reduce", wizard -> Ui.click(wizard, "Finish"));
            Ui.await("the job to end", () -> ended.get() != null);
        } finally {
            Job.getJobManager().removeJobChangeListener(canceller);
        }
        assertEquals(IStatus.CANCEL, ended.get().getSeverity());
        assertArrayEquals(
                new String[] {"plant.mat"},
                WorkspacePaths.defaultFolder().toFile().list((folder, name) -> name.contains("plant")));
        assertNull(Ui.page().getActiveEditor());
    }

    @Test
    void handsTheResultToAnotherEditor() {
        ModelSource block = new ModelSource() {
            @Override
            public String name() {
                return "Plant";
            }

            @Override
            public Noted<Model> load(Progress progress) {
                return new Noted<>(Models.delays(), List.of());
            }
        };
        var result = new AtomicReference<Reduction>();
        Ui.inDialog(() -> ReduceDialog.open(Ui.window(), block, result::set), wizard -> {
            Ui.type(wizard, "Target:", "20%");
            Ui.click(wizard, "Finish");
        });
        Ui.await("the reduction", () -> result.get() != null);
        assertArrayEquals(new int[] {1, 1, 1}, result.get().orders());
    }

    private static void assertRefused(Shell wizard, String label, String text, String reason) {
        String before = Ui.field(wizard, label, Text.class).getText();
        Ui.type(wizard, label, text);
        Ui.awaitWords(wizard, reason);
        assertFalse(Ui.button(wizard, "Finish").isEnabled());
        Ui.type(wizard, label, before);
        Ui.await("Finish", Ui.button(wizard, "Finish")::isEnabled);
    }
}
