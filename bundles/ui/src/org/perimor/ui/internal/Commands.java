package org.perimor.ui.internal;

import org.eclipse.core.commands.common.CommandException;
import org.eclipse.jface.util.SafeRunnable;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.services.IServiceLocator;

/** Runs the commands of the Perimor menu from buttons and links, so that no editor needs to know a wizard. */
public final class Commands {
    /** What the ids of the commands start with. */
    public static final String PREFIX = "org.perimor.ui.commands.";

    private Commands() {}

    /** Runs the command of a name, such as {@code reduce}, on whatever is active. */
    public static void run(IServiceLocator services, String name) {
        SafeRunnable.run(new SafeRunnable() {
            @Override
            public void run() throws CommandException {
                services.getService(IHandlerService.class).executeCommand(PREFIX + name, null);
            }
        });
    }
}
