package org.perimor.tests.workbench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.core.resources.IFileState;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.jobs.Job;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.perimor.ui.parts.WorkspaceWriter;
import org.perimor.workbench.ModelJob;

@ExtendWith(CleanWorkbench.class)
class SavingTest {
    @Test
    void theOldContentStaysInTheLocalHistory() throws Exception {
        Models.writeText("old", "notes.txt");
        Models.writeText("new", "notes.txt");

        IFileState[] history = Models.resource("notes.txt").getHistory(null);

        try (InputStream in = history[0].getContents()) {
            assertEquals("old", new String(in.readAllBytes(), StandardCharsets.UTF_8));
        }
        assertEquals("new", Models.resource("notes.txt").readString());
    }

    @Test
    void aSaveThatIsCancelledWhileItWaitsLeavesTheFile() throws Exception {
        Path file = Models.writeText("old", "notes.txt");
        IProject project = Models.resource("notes.txt").getProject();
        var save = new ModelJob<>("Saving", progress -> WorkspaceWriter.writeText(file, "new", progress));

        Job.getJobManager().beginRule(project, null);
        try {
            save.schedule();
            Ui.await(
                    "the save to wait",
                    () -> Optional.ofNullable(save.getThread())
                            .filter(thread -> thread.getState() == Thread.State.TIMED_WAITING
                                    || thread.getState() == Thread.State.WAITING)
                            .isPresent());
            save.cancel();
            Ui.await("the save to end", () -> save.getResult() != null);
        } finally {
            Job.getJobManager().endRule(project);
        }

        assertEquals(IStatus.CANCEL, save.getResult().getSeverity());
        assertEquals("old", Files.readString(file));
    }

    @Test
    void aReadOnlyFileIsLeftToTheTeamProvider() throws Exception {
        Path file = Models.writeText("old", "notes.txt");
        var readOnly = Models.resource("notes.txt").getResourceAttributes();
        readOnly.setReadOnly(true);
        Models.resource("notes.txt").setResourceAttributes(readOnly);

        Ui.inDialog(
                () -> assertThrows(RuntimeException.class, () -> Models.writeText("new", "notes.txt")),
                question -> Ui.click(question, "No"));

        assertEquals("old", Files.readString(file));
    }
}
