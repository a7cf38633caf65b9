package org.perimor.ui.internal.form;

import java.util.Objects;
import org.eclipse.jface.action.ActionContributionItem;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.action.ToolBarManager;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.dnd.Transfer;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolBar;

/** Makes the plain widgets of a form that has a grid layout. */
public final class Fields {
    private Fields() {}

    /** Adds a label. */
    public static Label label(Composite parent, String text) {
        var label = new Label(parent, SWT.NONE);
        label.setText(text);
        return label;
    }

    /** Adds a label that wraps to the whole width of the grid. */
    public static Label paragraph(Composite parent) {
        var label = new Label(parent, SWT.WRAP);
        across(parent).hint(200, SWT.DEFAULT).applyTo(label);
        return label;
    }

    /** Sets a label to text in which an ampersand is only an ampersand, and makes room for it. */
    public static void setText(Label label, String text) {
        label.setText(LegacyActionTools.escapeMnemonics(text));
        label.requestLayout();
    }

    /** Adds a push button. */
    public static Button button(Composite parent, String text, Runnable action) {
        var button = new Button(parent, SWT.PUSH);
        button.setText(text);
        button.addListener(SWT.Selection, event -> action.run());
        GridDataFactory.fillDefaults().align(SWT.FILL, SWT.CENTER).applyTo(button);
        return button;
    }

    /** Adds a label and a text field that takes the spare width. */
    public static Text text(Composite parent, String label, Runnable changed) {
        label(parent, label);
        var text = new Text(parent, SWT.BORDER);
        GridDataFactory.fillDefaults()
                .align(SWT.FILL, SWT.CENTER)
                .grab(true, false)
                .hint(160, SWT.DEFAULT)
                .applyTo(text);
        text.addListener(SWT.Modify, event -> changed.run());
        return text;
    }

    /** Adds a composite without margins across the whole grid. */
    public static Composite row(Composite parent, int columns) {
        var row = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().numColumns(columns).spacing(8, 4).applyTo(row);
        across(parent).applyTo(row);
        return row;
    }

    /** Returns the layout of a control that spans the whole grid. */
    public static GridDataFactory across(Composite parent) {
        return GridDataFactory.fillDefaults().grab(true, false).span(((GridLayout) parent.getLayout()).numColumns, 1);
    }

    /** Shows a control, or hides it and gives its room to the others. */
    public static void setShown(Control control, boolean shown) {
        var data = (GridData) control.getLayoutData();
        if (data.exclude == shown) {
            data.exclude = !shown;
            control.setVisible(shown);
            control.requestLayout();
        }
    }

    /** Puts text on the clipboard. */
    public static void copy(Control owner, String text) {
        if (!text.isEmpty()) {
            var clipboard = new Clipboard(owner.getDisplay());
            clipboard.setContents(new Object[] {text}, new Transfer[] {TextTransfer.getInstance()});
            clipboard.dispose();
        }
    }

    /** Returns the text on the clipboard, which is empty if that holds something else. */
    public static String clipboardText(Control owner) {
        var clipboard = new Clipboard(owner.getDisplay());
        Object text = clipboard.getContents(TextTransfer.getInstance());
        clipboard.dispose();
        return Objects.toString(text, "");
    }

    /** Adds a line of explanation under the last field of a grid of labels and fields. */
    public static Label remark(Composite parent) {
        label(parent, "");
        var label = new Label(parent, SWT.WRAP);
        GridDataFactory.fillDefaults().grab(true, false).hint(200, SWT.DEFAULT).applyTo(label);
        return label;
    }

    /** Adds a check box in the column of the fields. */
    public static Button tick(Composite parent, String text, Runnable changed) {
        label(parent, "");
        var button = new Button(parent, SWT.CHECK);
        button.setText(text);
        button.addListener(SWT.Selection, event -> changed.run());
        return button;
    }

    /** Adds a composite without margins that fills one cell of the grid. */
    public static Composite cell(Composite parent, int columns) {
        Composite cell = row(parent, columns);
        GridDataFactory.fillDefaults().grab(true, false).applyTo(cell);
        return cell;
    }

    /** Adds the fields of some options in the column of the fields. */
    public static OptionFields options(Composite parent, Runnable changed) {
        label(parent, "");
        var options = new OptionFields(parent, changed);
        GridDataFactory.fillDefaults().grab(true, false).applyTo(options);
        return options;
    }

    /** Adds a tool bar that shows the text of each action beside its icon. */
    public static ToolBar toolBar(Composite parent, IAction... actions) {
        var tools = new ToolBarManager(SWT.FLAT | SWT.RIGHT);
        for (IAction action : actions) {
            var item = new ActionContributionItem(action);
            item.setMode(ActionContributionItem.MODE_FORCE_TEXT);
            tools.add(new Separator());
            tools.add(item);
        }
        ToolBar bar = tools.createControl(parent);
        bar.addListener(SWT.Dispose, event -> tools.dispose());
        return bar;
    }
}
