package org.perimor.ui.parts;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.runtime.FileLocator;
import org.eclipse.core.runtime.Platform;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.program.Program;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.help.IWorkbenchHelpSystem;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import org.perimor.core.RefusalException;

/** Shows the manual and reports: inside the workbench where that can be done, and otherwise in a browser. */
public final class Help {
    private static final String TOPIC = "org.perimor.ui.helpTopic";

    private Help() {}

    /** Has F1 in a control, and the help button of its dialog, show a topic. */
    public static void attach(Control control, String topic) {
        control.addListener(SWT.Help, event -> show(topic));
        control.setData(TOPIC, topic);
        Display display = control.getDisplay();
        if (Platform.WS_GTK.equals(Platform.getWS()) && display.getData(TOPIC) == null) {
            display.setData(TOPIC, true);
            display.addFilter(SWT.KeyDown, Help::answerF1);
        }
    }

    /** GTK asks for help on Ctrl+F1 alone. */
    private static void answerF1(Event key) {
        if (key.keyCode == SWT.F1 && (key.stateMask & SWT.MODIFIER_MASK) == 0 && key.widget instanceof Control focus) {
            topicOf(focus).ifPresent(topic -> key.display.asyncExec(() -> show(topic)));
        }
    }

    /** Returns the topic that F1 shows in a control. */
    public static Optional<String> topicOf(Control control) {
        return Stream.iterate(control, Objects::nonNull, Control::getParent)
                .flatMap(holder -> Stream.ofNullable((String) holder.getData(TOPIC)))
                .findFirst();
    }

    /** Shows a topic: the name of a page in {@code docs}, and perhaps a heading, as in {@code diagrams#rates}. */
    public static void show(String topic) {
        String page = topic.replaceFirst("#|$", ".html$0");
        Bundle bundle = FrameworkUtil.getBundle(Help.class);
        IWorkbenchHelpSystem help = PlatformUI.getWorkbench().getHelpSystem();
        if (help.hasHelpUI()) {
            help.displayHelpResource("/" + bundle.getSymbolicName() + "/help/" + page);
        } else {
            UserJobs.await("Opening the manual", progress -> unpack(bundle))
                    .ifPresent(folder -> browse(folder.toUri() + page));
        }
    }

    /** Opens a page, or says where it is if there is no browser at all. */
    public static void browse(Path page) {
        browse(page.toUri().toString());
    }

    private static void browse(String address) {
        Shell active = Display.getCurrent().getActiveShell();
        Shell parent = active == null ? UserJobs.windowShell() : active;
        if (!BrowserWindow.open(parent, address) && !Program.launch(address)) {
            MessageDialog.openInformation(parent, "Perimor", "No browser could be started. The page is " + address);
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
