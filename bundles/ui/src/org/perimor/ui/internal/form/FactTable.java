package org.perimor.ui.internal.form;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.perimor.ui.internal.Actions;

/** A table of names and values, from which lines can be copied. */
public final class FactTable {
    private final Table table;

    /** Creates an empty table. */
    public FactTable(Composite parent) {
        table = new Table(parent, SWT.MULTI | SWT.FULL_SELECTION);
        new TableColumn(table, SWT.LEFT);
        new TableColumn(table, SWT.LEFT);
        var menu = new MenuManager();
        menu.add(Actions.of("&Copy", null, this::copy));
        table.setMenu(menu.createContextMenu(table));
    }

    /** Returns the widget, to lay it out. */
    public Table control() {
        return table;
    }

    /** Replaces the lines. */
    public void show(List<Fact> facts) {
        table.removeAll();
        facts.forEach(fact -> new TableItem(table, SWT.NONE).setText(new String[] {fact.name(), fact.value()}));
        Arrays.stream(table.getColumns()).forEach(TableColumn::pack);
        table.getColumn(0).setWidth(table.getColumn(0).getWidth() + 16);
    }

    private void copy() {
        TableItem[] items = table.getSelectionCount() > 0 ? table.getSelection() : table.getItems();
        Fields.copy(
                table,
                Arrays.stream(items)
                        .map(item -> item.getText(0) + "\t" + item.getText(1))
                        .collect(Collectors.joining(System.lineSeparator())));
    }
}
