package org.perimor.ui.internal.form;

import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.perimor.ui.internal.Actions;

/** Names and values in two columns. A long value wraps, and any part can be selected and copied. */
public final class FactTable {
    private static final int GAP = 14;

    private final StyledText text;

    /** Creates an empty table. */
    public FactTable(Composite parent) {
        text = new StyledText(parent, SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL);
        text.setAlwaysShowScrollBars(false);
        text.setMargins(6, 4, 6, 4);
        text.setLineSpacing(3);
        text.setCaret(null);
        var menu = new MenuManager();
        menu.add(Actions.of(
                "&Copy",
                null,
                () -> Fields.copy(text, text.isTextSelected() ? text.getSelectionText() : text.getText())));
        text.setMenu(menu.createContextMenu(text));
    }

    /** Returns the widget, to lay it out. */
    public Control control() {
        return text;
    }

    /** Replaces the lines. */
    public void show(List<Fact> facts) {
        var gc = new GC(text);
        int indent = GAP
                + facts.stream()
                        .mapToInt(fact -> gc.textExtent(fact.name()).x)
                        .max()
                        .orElse(0);
        gc.dispose();
        text.setTabStops(new int[] {indent});
        text.setWrapIndent(indent);
        text.setText(facts.stream()
                .map(fact -> fact.name() + "\t" + fact.value().replaceAll("\\s+", " "))
                .collect(Collectors.joining("\n")));
    }
}
