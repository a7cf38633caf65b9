package org.perimor.ui.parts;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.SWTError;
import org.eclipse.swt.browser.Browser;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.program.Program;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Shell;
import org.jspecify.annotations.Nullable;
import org.perimor.ui.internal.Actions;
import org.perimor.ui.internal.form.Fields;

/** A window with SWT's embedded browser. It belongs to the shell that asked, so it also works beside a wizard. */
final class BrowserWindow {
    private static final int WIDTH = 960;
    private static final int HEIGHT = 900;

    private BrowserWindow() {}

    /** Shows a page, in the parent's window if it has one already. Returns false if no browser can be embedded. */
    static boolean open(@Nullable Shell parent, String address) {
        Optional<Browser> browser = Stream.ofNullable(parent)
                .flatMap(shell -> Stream.concat(Stream.of(shell), Arrays.stream(shell.getShells())))
                .map(Shell::getData)
                .filter(Browser.class::isInstance)
                .map(Browser.class::cast)
                .findFirst()
                .or(() -> create(parent));
        browser.ifPresent(found -> {
            found.setUrl(address);
            found.getShell().open();
        });
        return browser.isPresent();
    }

    private static Optional<Browser> create(@Nullable Shell parent) {
        var shell = new Shell(parent, SWT.SHELL_TRIM);
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(shell);
        Composite bar = Fields.row(shell, 1);
        Browser browser;
        try {
            browser = new Browser(shell, SWT.NONE);
        } catch (SWTError e) {
            shell.dispose();
            return Optional.empty();
        }
        Fields.toolBar(
                bar,
                Actions.of("Back", null, browser::back),
                Actions.of("Forward", null, browser::forward),
                Actions.of("Open Outside", null, () -> Program.launch(browser.getUrl())));
        GridDataFactory.fillDefaults().grab(true, true).applyTo(browser);
        browser.setJavascriptEnabled(false);
        browser.addTitleListener(event -> shell.setText(event.title));
        Rectangle screen = shell.getMonitor().getClientArea();
        int width = Math.min(WIDTH, screen.width);
        int height = Math.min(HEIGHT, screen.height * 9 / 10);
        shell.setBounds(screen.x + (screen.width - width) / 2, screen.y + (screen.height - height) / 3, width, height);
        shell.setData(browser);
        return Optional.of(browser);
    }
}
