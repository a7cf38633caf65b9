package org.perimor.ui.internal.wizard;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.perimor.core.Option;
import org.perimor.core.Options;
import org.perimor.core.RefusalException;
import org.perimor.core.model.Signal;
import org.perimor.ui.internal.Wording;
import org.perimor.ui.internal.form.Fields;

/** The inputs or the outputs of a model, to tick those that are kept. */
final class ChannelTable {
    private final Option<String> option;
    private final String noun;
    private final Label title;
    private final Table table;

    ChannelTable(Composite parent, Option<String> option, String noun, Runnable changed) {
        this.option = option;
        this.noun = noun;
        var column = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().numColumns(2).spacing(4, 2).applyTo(column);
        GridDataFactory.fillDefaults().grab(true, true).applyTo(column);
        title = Fields.label(column, noun + "s:");
        GridDataFactory.fillDefaults().grab(true, false).applyTo(title);
        var bulk = new Link(column, SWT.NONE);
        bulk.setText("<a>All</a>  <a>None</a>");
        table = new Table(column, SWT.CHECK | SWT.BORDER);
        Fields.across(column).grab(true, true).hint(100, 220).applyTo(table);
        table.addListener(SWT.Selection, event -> changed.run());
        bulk.addListener(SWT.Selection, event -> {
            Arrays.stream(table.getItems()).forEach(item -> item.setChecked(event.text.equals("All")));
            changed.run();
        });
    }

    /** Lists the signals, all ticked. There is no choice if their number varies by step. */
    void show(List<Signal> signals, int[] counts) {
        table.removeAll();
        boolean uniform = Arrays.stream(counts).distinct().count() == 1;
        for (int index = 0; uniform && index < counts[0]; index++) {
            var item = new TableItem(table, SWT.NONE);
            String unit = index < signals.size() ? signals.get(index).unit() : "";
            item.setText(Wording.signal(signals, noun, index) + (unit.isBlank() ? "" : " (" + unit + ")"));
            item.setChecked(true);
        }
    }

    /** Adds the choice to some options, unless everything is ticked. */
    Options addTo(Options options) {
        List<String> ticked = IntStream.range(0, table.getItemCount())
                .filter(index -> table.getItem(index).getChecked())
                .mapToObj(index -> Integer.toString(index + 1))
                .toList();
        title.setText(noun + "s: " + ticked.size() + " of " + table.getItemCount());
        if (ticked.size() == table.getItemCount()) {
            return options;
        }
        if (ticked.isEmpty()) {
            throw new MissingInputException("Tick at least one " + noun.toLowerCase(Locale.ROOT) + ".");
        }
        if (options.has(option)) {
            throw new RefusalException(
                    RefusalException.Kind.ARGUMENT,
                    "Choose the %s either in the list or under Reading.",
                    option.name());
        }
        return options.with(option, String.join(",", ticked));
    }
}
