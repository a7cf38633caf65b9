package org.perimor.tests.diagram;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILogListener;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Listener;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.ide.IDE;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.perimor.diagram.internal.DiagramEditor;
import org.perimor.io.diagram.Diagram;
import org.perimor.io.diagram.DiagramText;
import org.perimor.workbench.ModelJob;

/** Gives each test a new project in a quiet workbench, and fails it on an error in the log or a stray message. */
final class DiagramWorkbench implements BeforeEachCallback, AfterEachCallback {
    private static final long PATIENCE_SECONDS = 120;

    private static boolean isDialogExpected;

    private final List<IStatus> logged = Collections.synchronizedList(new ArrayList<>());
    private final ILogListener listener = (status, bundle) -> logged.add(status);
    private final Listener doorman = event -> {
        if (event.widget instanceof Shell shell && shell.getData() instanceof MessageDialog && !isDialogExpected) {
            logged.add(Status.error("A message appeared: " + shell.getText()));
            shell.getDisplay().asyncExec(shell::dispose);
        }
    };
    private final IProject project = ResourcesPlugin.getWorkspace().getRoot().getProject("Loops");

    @Override
    public void beforeEach(ExtensionContext context) throws CoreException {
        Platform.addLogListener(listener);
        Display.getCurrent().addFilter(SWT.Show, doorman);
        IWorkbench workbench = PlatformUI.getWorkbench();
        Optional.ofNullable(workbench.getIntroManager().getIntro()).ifPresent(workbench.getIntroManager()::closeIntro);
        page().getWorkbenchWindow().getShell().setSize(1280, 800);
        project.create(null);
        project.open(null);
    }

    @Override
    public void afterEach(ExtensionContext context) throws CoreException {
        try {
            page().closeAllEditors(false);
            await("the jobs to end", () -> Job.getJobManager().find(ModelJob.FAMILY).length == 0);
            project.delete(true, true, null);
            settle();
        } finally {
            Platform.removeLogListener(listener);
            Display.getCurrent().removeFilter(SWT.Show, doorman);
        }
        assertEquals(List.of(), logged);
    }

    static IWorkbenchPage page() {
        return PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage();
    }

    IFile file(String name) {
        return project.getFile(name);
    }

    Path path(String name) {
        return file(name).getLocation().toPath();
    }

    /** Writes a file as another editor would. */
    IFile write(String name, String text) throws CoreException {
        var content = new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
        if (file(name).exists()) {
            file(name).setContents(content, true, false, null);
        } else {
            file(name).create(content, true, null);
        }
        return file(name);
    }

    OpenDiagram open(String name, Diagram diagram) throws CoreException {
        return open(write(name, DiagramText.write(diagram)));
    }

    OpenDiagram open(IFile file) throws CoreException {
        return new OpenDiagram((DiagramEditor) IDE.openEditor(page(), file));
    }

    static List<IMarker> markers(IFile file) {
        try {
            return List.of(file.findMarkers(IMarker.PROBLEM, true, IResource.DEPTH_ZERO));
        } catch (CoreException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Runs the events that are waiting. */
    static void settle() {
        for (int event = 0; event < 10_000 && Display.getCurrent().readAndDispatch(); event++) {
            Thread.onSpinWait();
        }
    }

    /** Runs events until something holds. */
    static void await(String what, BooleanSupplier condition) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
        for (settle(); !condition.getAsBoolean(); settle()) {
            if (System.nanoTime() > deadline) {
                fail("Waited in vain for " + what);
            }
            Display.getCurrent().timerExec(10, () -> {});
            Display.getCurrent().sleep();
        }
    }

    /** Opens a modal dialog by {@code opener}, and has {@code user} fill it in and close it. */
    static void inDialog(Runnable opener, Consumer<Shell> user) {
        Display display = Display.getCurrent();
        var failure = new AtomicReference<Throwable>();
        var isServed = new AtomicBoolean();
        Listener onShow = event -> {
            if (event.widget instanceof Shell shell && shell.getData() instanceof Dialog && !isServed.getAndSet(true)) {
                display.asyncExec(() -> {
                    try {
                        user.accept(shell);
                    } catch (RuntimeException | AssertionError e) {
                        failure.set(e);
                        shell.dispose();
                    }
                });
            }
        };
        display.addFilter(SWT.Show, onShow);
        isDialogExpected = true;
        try {
            opener.run();
        } finally {
            display.removeFilter(SWT.Show, onShow);
            isDialogExpected = false;
        }
        assertTrue(isServed.get(), "No dialog opened");
        if (failure.get() != null) {
            fail(failure.get());
        }
    }

    static <T extends Control> List<T> controls(Control parent, Class<T> type) {
        var found = new ArrayList<T>();
        if (type.isInstance(parent)) {
            found.add(type.cast(parent));
        }
        if (parent instanceof Composite composite) {
            Arrays.stream(composite.getChildren()).forEach(child -> found.addAll(controls(child, type)));
        }
        return found;
    }

    /** Returns the text fields that a user can type into. */
    static List<Text> fields(Shell shell) {
        return controls(shell, Text.class).stream().filter(Text::getEditable).toList();
    }

    static Button button(Shell shell, String label) {
        return controls(shell, Button.class).stream()
                .filter(button -> button.getText().replace("&", "").startsWith(label))
                .findFirst()
                .orElseThrow();
    }

    static void press(Shell shell, String label) {
        Button button = button(shell, label);
        await(label + " to be enabled", button::isEnabled);
        button.setSelection(true);
        button.notifyListeners(SWT.Selection, new Event());
    }
}
