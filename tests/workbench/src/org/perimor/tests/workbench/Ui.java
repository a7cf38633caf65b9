package org.perimor.tests.workbench;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.actions.ActionFactory;
import org.jspecify.annotations.Nullable;
import org.perimor.ui.internal.Commands;
import org.perimor.ui.internal.chart.KeyFigures;

/** Finds widgets and uses them as a user would. Tests run on the UI thread, so every wait keeps the events going. */
final class Ui {
    private static final Duration PATIENCE = Duration.ofSeconds(90);

    private Ui() {}

    static IWorkbenchPage page() {
        return PlatformUI.getWorkbench().getActiveWorkbenchWindow().getActivePage();
    }

    static Shell window() {
        return page().getWorkbenchWindow().getShell();
    }

    static void await(String what, BooleanSupplier condition) {
        Display display = Display.getCurrent();
        Instant end = Instant.now().plus(PATIENCE);
        Runnable wake = () -> {};
        while (!condition.getAsBoolean()) {
            if (Instant.now().isAfter(end)) {
                fail("Waited in vain for " + what + ". On screen: "
                        + Arrays.stream(display.getShells()).map(Ui::words).toList());
            }
            if (!display.readAndDispatch()) {
                display.timerExec(20, wake);
                display.sleep();
            }
        }
    }

    static <T> T awaitValue(String what, Supplier<Optional<T>> value) {
        await(what, () -> value.get().isPresent());
        return value.get().orElseThrow();
    }

    /** Waits until some text is on screen. */
    static void awaitWords(Control root, String words) {
        await("'" + words + "'", () -> words(root).contains(words));
    }

    /** Returns all the text that the visible widgets show. */
    static String words(Control root) {
        return all(root, Control.class)
                .map(Ui::text)
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining(" | "));
    }

    static <T extends Control> Stream<T> all(Control root, Class<T> type) {
        return descend(root).filter(type::isInstance).map(type::cast);
    }

    static <T extends Control> T one(Control root, Class<T> type) {
        return awaitValue(type.getSimpleName(), () -> all(root, type).findFirst());
    }

    /** Returns the first field of a type after a label. */
    static <T extends Control> T field(Control root, String label, Class<T> type) {
        return descend(root)
                .dropWhile(
                        control -> !(control instanceof Label && text(control).equals(label)))
                .filter(type::isInstance)
                .map(type::cast)
                .findFirst()
                .orElseThrow(() -> new AssertionError("No field " + label + " in " + words(root)));
    }

    static void type(Control root, String label, String text) {
        field(root, label, Text.class).setText(text);
    }

    static void choose(Combo combo, String item) {
        assertTrue(combo.indexOf(item) >= 0, () -> item + " is not among " + List.of(combo.getItems()));
        combo.select(combo.indexOf(item));
        combo.notifyListeners(SWT.Selection, new Event());
    }

    static Button button(Control root, String label) {
        return all(root, Button.class)
                .filter(button -> text(button).equals(label))
                .findFirst()
                .orElseThrow();
    }

    /** Clicks a button as soon as it is enabled. */
    static void click(Control root, String label) {
        Button button = button(root, label);
        await(label + " to be enabled", button::isEnabled);
        button.setSelection(!button.getSelection());
        button.notifyListeners(SWT.Selection, new Event());
    }

    static void clickTool(Control root, String label) {
        ToolItem tool = all(root, ToolBar.class)
                .flatMap(bar -> Arrays.stream(bar.getItems()))
                .filter(item -> item.getText().equals(label))
                .findFirst()
                .orElseThrow();
        await(label + " to be enabled", tool::isEnabled);
        tool.setSelection(!tool.getSelection());
        tool.notifyListeners(SWT.Selection, new Event());
    }

    static void clickLink(Control root, String label) {
        Link link = awaitValue(
                label,
                () -> all(root, Link.class)
                        .filter(it -> it.getText().contains(">" + label + "<"))
                        .findFirst());
        var event = new Event();
        event.text = label;
        link.notifyListeners(SWT.Selection, event);
    }

    /** Shows a menu, and returns one of its entries. */
    static MenuItem menuItem(Menu menu, String label) {
        menu.notifyListeners(SWT.Show, new Event());
        return Arrays.stream(menu.getItems())
                .filter(item -> item.getText().replace("&", "").equals(label))
                .findFirst()
                .orElseThrow();
    }

    static void drag(Control control, Point from, Point to, int modifiers) {
        mouse(control, SWT.MouseDown, from, modifiers);
        mouse(control, SWT.MouseMove, to, modifiers);
        mouse(control, SWT.MouseUp, to, modifiers);
    }

    static void mouse(Control control, int type, Point at, int modifiers) {
        var event = new Event();
        event.x = at.x;
        event.y = at.y;
        event.button = 1;
        event.count = 1;
        event.stateMask = modifiers;
        control.notifyListeners(type, event);
    }

    static void key(Control control, int code) {
        var event = new Event();
        event.keyCode = code;
        control.notifyListeners(SWT.KeyDown, event);
    }

    /** Does what a menu entry of the active editor does, such as Undo. */
    static void runGlobal(ActionFactory entry) {
        IAction action =
                page().getActiveEditor().getEditorSite().getActionBars().getGlobalActionHandler(entry.getId());
        await(entry.getId() + " to be enabled", action::isEnabled);
        action.run();
    }

    /** Opens a wizard from the Perimor menu, and lets {@code user} work in it. */
    static void inWizard(String command, Consumer<Shell> user) {
        inDialog(() -> Commands.run(page().getWorkbenchWindow(), command), user);
    }

    /** Runs {@code user} inside the event loop of the dialog that {@code opener} blocks on. */
    static void inDialog(Runnable opener, Consumer<Shell> user) {
        Display display = Display.getCurrent();
        List<Shell> before = List.of(display.getShells());
        var outcome = new AtomicReference<Throwable>(new AssertionError("No dialog opened."));
        var poll = new Runnable() {
            @Override
            public void run() {
                Arrays.stream(display.getShells())
                        .filter(shell ->
                                !before.contains(shell) && shell.isVisible() && shell.getData() instanceof Dialog)
                        .findFirst()
                        .ifPresentOrElse(shell -> outcome.set(use(shell, user)), () -> display.timerExec(20, this));
            }
        };
        display.timerExec(20, poll);
        opener.run();
        display.timerExec(-1, poll);
        if (outcome.get() != null) {
            throw new AssertionError(outcome.get().getMessage(), outcome.get());
        }
    }

    private static @Nullable Throwable use(Shell shell, Consumer<Shell> user) {
        try {
            user.accept(shell);
            return null;
        } catch (RuntimeException | AssertionError e) {
            return e;
        } finally {
            if (!shell.isDisposed()) {
                shell.close();
            }
        }
    }

    private static Stream<Control> descend(Control control) {
        Stream<Control> children =
                control instanceof Composite parent ? Arrays.stream(parent.getChildren()) : Stream.empty();
        return Stream.concat(
                Stream.of(control), children.filter(Control::getVisible).flatMap(Ui::descend));
    }

    private static String text(Control control) {
        String text = "";
        if (control instanceof Label label) {
            text = label.getText();
        } else if (control instanceof CLabel label) {
            text = label.getText();
        } else if (control instanceof Button button) {
            text = button.getText();
        } else if (control instanceof Text field) {
            text = field.getText();
        } else if (control instanceof KeyFigures keyFigures) {
            text = keyFigures.text();
        } else if (control instanceof StyledText facts) {
            text = facts.getText().replace("\t", ": ").replace("\n", "; ");
        } else if (control instanceof Table table) {
            text = lines(Arrays.stream(table.getItems()).map(item -> item.getText(0) + ": " + item.getText(1)));
        } else if (control instanceof Tree tree) {
            text = lines(Arrays.stream(tree.getItems()).map(item -> item.getText(0) + ": " + item.getText(1)));
        }
        return Objects.toString(text, "").replace("&", "");
    }

    private static String lines(Stream<String> lines) {
        return lines.collect(Collectors.joining("; "));
    }
}
