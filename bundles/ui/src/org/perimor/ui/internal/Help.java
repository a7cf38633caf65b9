package org.perimor.ui.internal;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Path;
import org.eclipse.core.runtime.FileLocator;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.program.Program;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.help.IWorkbenchHelpSystem;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import org.perimor.core.RefusalException;
import org.perimor.ui.parts.UserJobs;

/** Shows the manual: in Eclipse's help where that is installed, and otherwise in a browser. */
public final class Help {
    private Help() {}

    /** Shows the page that was made from {@code docs/<name>.md}. */
    public static void show(String name) {
        Bundle bundle = FrameworkUtil.getBundle(Help.class);
        IWorkbenchHelpSystem help = PlatformUI.getWorkbench().getHelpSystem();
        if (help.hasHelpUI()) {
            help.displayHelpResource("/" + bundle.getSymbolicName() + "/help/" + name + ".html");
        } else {
            UserJobs.start("Opening the manual", progress -> unpack(bundle).resolve(name + ".html"), Help::browse);
        }
    }

    /** Opens a page in the system's browser, or says where it is if there is no browser. */
    public static void browse(Path page) {
        if (!Program.launch(page.toUri().toString())) {
            MessageDialog.openInformation(
                    UserJobs.windowShell(), "Perimor", "No browser could be started. The page is " + page + ".");
        }
    }

    private static Path unpack(Bundle bundle) {
        URL pages = bundle.getEntry("help/");
        if (pages == null) {
            throw new RefusalException(
                    RefusalException.Kind.FILE, "This installation has no manual. Read the pages in docs/.");
        }
        try {
            return new File(FileLocator.toFileURL(pages).getPath()).toPath();
        } catch (IOException e) {
            throw new RefusalException(RefusalException.Kind.FILE, "The manual cannot be unpacked: %s", e).causedBy(e);
        }
    }
}
