package org.perimor.rcp.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.core.runtime.Platform;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.osgi.service.datalocation.Location;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.PlatformUI;

/** Locks the workspace and runs the workbench on it, with the files that the command line names. */
public final class Application implements IApplication {
    private static final Integer EXIT_REFUSED = 1;

    @Override
    public Object start(IApplicationContext context) {
        Display display = PlatformUI.createDisplay();
        try {
            if (!lockWorkspace()) {
                // Otherwise the launcher adds a message of its own about the exit code.
                System.setProperty(IApplicationContext.EXIT_DATA_PROPERTY, "");
                return EXIT_REFUSED;
            }
            int outcome = PlatformUI.createAndRunWorkbench(display, new Advisor(files(Platform.getApplicationArgs())));
            // The script starts Java again with its own arguments, and the launcher would print these.
            System.setProperty(IApplicationContext.EXIT_DATA_PROPERTY, "");
            return outcome == PlatformUI.RETURN_RESTART ? EXIT_RESTART : EXIT_OK;
        } finally {
            display.dispose();
        }
    }

    @Override
    public void stop() {
        if (PlatformUI.isWorkbenchRunning()) {
            PlatformUI.getWorkbench().getDisplay().syncExec(PlatformUI.getWorkbench()::close);
        }
    }

    private static boolean lockWorkspace() {
        Location workspace = Platform.getInstanceLocation();
        String folder = workspace.getURL().getPath();
        String problem = "Another Perimor has the workspace " + folder + " open.";
        try {
            if (workspace.lock()) {
                return true;
            }
        } catch (IOException e) {
            problem = "The workspace " + folder + " cannot be written.";
        }
        MessageDialog.openError(null, "Perimor", problem + " To use another, start with -data FOLDER.");
        return false;
    }

    /**
     * Returns the arguments that are neither an option of Eclipse, which starts with a dash, nor a missing file after
     * one.
     */
    private static List<Path> files(String[] arguments) {
        var files = new ArrayList<Path>();
        boolean followsOption = false;
        for (String argument : arguments) {
            boolean isOption = argument.startsWith("-");
            if (!isOption && (!followsOption || Path.of(argument).toFile().exists())) {
                files.add(Path.of(argument).toAbsolutePath().normalize());
            }
            followsOption = isOption;
        }
        return files;
    }
}
