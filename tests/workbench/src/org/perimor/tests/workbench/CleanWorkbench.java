package org.perimor.tests.workbench;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILogListener;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.intro.IIntroManager;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.perimor.ui.internal.Perspective;
import org.perimor.workbench.ModelJob;

/** Gives each test the Perimor perspective on an empty workspace, and fails it if anything reaches the error log. */
final class CleanWorkbench implements BeforeEachCallback, AfterEachCallback {
    private final List<IStatus> logged = new CopyOnWriteArrayList<>();
    private final ILogListener listener = (status, bundle) -> {
        if (status.matches(IStatus.ERROR | IStatus.WARNING)) {
            logged.add(status);
        }
    };

    @Override
    public void beforeEach(ExtensionContext context) throws CoreException {
        logged.clear();
        Platform.addLogListener(listener);
        IWorkbench workbench = PlatformUI.getWorkbench();
        IIntroManager intro = workbench.getIntroManager();
        if (intro.getIntro() != null) {
            intro.closeIntro(intro.getIntro());
        }
        Ui.window().setBounds(0, 0, 1280, 800);
        workbench.showPerspective(Perspective.ID, workbench.getActiveWorkbenchWindow());
        removeProjects();
    }

    @Override
    public void afterEach(ExtensionContext context) throws CoreException {
        Ui.page().closeAllEditors(false);
        Ui.await("the jobs to end", () -> Job.getJobManager().find(ModelJob.FAMILY).length == 0);
        removeProjects();
        Platform.removeLogListener(listener);
        assertEquals(List.of(), logged, "the error log");
    }

    private static void removeProjects() throws CoreException {
        for (IProject project : ResourcesPlugin.getWorkspace().getRoot().getProjects()) {
            project.delete(true, true, null);
        }
    }
}
