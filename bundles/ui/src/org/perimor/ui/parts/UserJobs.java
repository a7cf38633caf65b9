package org.perimor.ui.parts;

import java.lang.reflect.InvocationTargetException;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.core.runtime.Status;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.statushandlers.StatusManager;
import org.jspecify.annotations.Nullable;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.ui.internal.Wording;
import org.perimor.workbench.ModelJob;
import org.perimor.workbench.MonitorProgress;

/** Runs what the user asked for as a job that can be cancelled, and tells the user if it fails. */
public final class UserJobs {
    private UserJobs() {}

    /** Starts work, and hands its result to {@code done} on the UI thread. */
    public static <T> void start(String name, Function<Progress, T> work, Consumer<T> done) {
        Display display = Display.getCurrent();
        var job = new ModelJob<>(name, work);
        job.onSuccess(result -> later(display, () -> done.accept(result)));
        job.onRefusal(refusal -> later(display, () -> tell(name, refusal)));
        job.setUser(true);
        job.schedule();
    }

    /**
     * Does work off the UI thread and waits for it, while the window is still painted. This is for work that later
     * input builds on, such as an edit. The result is empty after a refusal, which the user has then seen.
     */
    public static <T> Optional<T> await(String name, Function<Progress, T> work) {
        var result = new AtomicReference<T>();
        try {
            PlatformUI.getWorkbench().getProgressService().busyCursorWhile(monitor -> {
                monitor.setTaskName(name);
                result.set(work.apply(new MonitorProgress(monitor)));
            });
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof RefusalException refusal) {
                tell(name, refusal);
            } else if (!(e.getCause() instanceof CancellationException)) {
                StatusManager.getManager()
                        .handle(Status.error(name + " failed.", e.getCause()), StatusManager.SHOW | StatusManager.LOG);
            }
        } catch (InterruptedException e) {
            return Optional.empty(); // This is how the progress service says that the user cancelled.
        }
        return Optional.ofNullable(result.get());
    }

    /** Runs code on the UI thread, unless the workbench has closed by then. */
    public static void later(Display display, Runnable code) {
        if (!display.isDisposed()) {
            display.asyncExec(() -> {
                if (!PlatformUI.getWorkbench().isClosing()) {
                    code.run();
                }
            });
        }
    }

    /** Returns the parent for a message. A job's progress dialog would not do, as it closes with the job. */
    public static @Nullable Shell windowShell() {
        IWorkbenchWindow window = PlatformUI.getWorkbench().getActiveWorkbenchWindow();
        return window == null ? null : window.getShell();
    }

    private static void tell(String title, RefusalException refusal) {
        MessageDialog.openError(
                windowShell(), title, LegacyActionTools.escapeMnemonics(Wording.message(refusal.getMessage())));
    }
}
