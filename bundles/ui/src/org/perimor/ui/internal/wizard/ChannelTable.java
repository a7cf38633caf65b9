package org.perimor.ui.internal.wizard;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.perimor.core.Option;
import org.perimor.core.Options;
import org.perimor.core.RefusalException;
import org.perimor.core.model.Signal;
import org.perimor.ui.internal.Wording;
import org.perimor.ui.internal.form.Fields;

/** The inputs or the outputs of a model, to tick those that are kept. */
final class ChannelTable {
    /** A shorter list needs no filter. */
    private static final int LEAST_FILTERED = 8;

    private final Option<String> option;
    private final String noun;
    private final Label title;
    private final Text filter;
    private final Table table;
    private final BitSet ticked = new BitSet();
    private List<String> names = List.of();

    ChannelTable(Composite parent, Option<String> option, String noun, Runnable changed) {
        this.option = option;
        this.noun = noun;
        var column = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().numColumns(2).spacing(4, 2).applyTo(column);
        GridDataFactory.fillDefaults().grab(true, true).hint(100, 280).applyTo(column);
        title = Fields.label(column, noun + "s:");
        GridDataFactory.fillDefaults().grab(true, false).applyTo(title);
        var bulk = new Link(column, SWT.NONE);
        bulk.setText("<a>All</a>  <a>None</a>");
        filter = new Text(column, SWT.SEARCH | SWT.ICON_SEARCH | SWT.ICON_CANCEL);
        filter.setMessage("Filter");
        filter.addListener(SWT.Modify, event -> fill());
        Fields.across(column).applyTo(filter);
        table = new Table(column, SWT.CHECK | SWT.BORDER);
        Fields.across(column).grab(true, true).hint(100, 40).applyTo(table);
        Runnable tick = () -> {
            Arrays.stream(table.getItems()).forEach(item -> ticked.set((Integer) item.getData(), item.getChecked()));
            count();
            changed.run();
        };
        table.addListener(SWT.Selection, event -> tick.run());
        bulk.setToolTipText("Tick all that the filter shows, or none of them");
        bulk.addListener(SWT.Selection, event -> {
            Arrays.stream(table.getItems()).forEach(item -> item.setChecked(event.text.equals("All")));
            tick.run();
        });
        clear();
    }

    void clear() {
        list(List.of());
    }

    /** Lists the signals, all ticked. There is no choice if their number varies by step. */
    void show(List<Signal> signals, int[] counts) {
        boolean uniform = Arrays.stream(counts).distinct().count() == 1;
        list(IntStream.range(0, uniform ? counts[0] : 0)
                .mapToObj(index -> {
                    String unit = index < signals.size() ? signals.get(index).unit() : "";
                    return Wording.signal(signals, noun, index) + (unit.isBlank() ? "" : " (" + unit + ")");
                })
                .toList());
    }

    private void list(List<String> all) {
        names = all;
        ticked.clear();
        ticked.set(0, all.size());
        Fields.setShown(filter, all.size() >= LEAST_FILTERED);
        filter.setText("");
        fill();
        count();
    }

    /** Shows the names that hold all the words of the filter. The others keep their ticks. */
    private void fill() {
        String[] words = filter.getText().toLowerCase(Locale.ROOT).split("[\\s*]+", -1);
        table.removeAll();
        for (int index = 0; index < names.size(); index++) {
            if (Arrays.stream(words).allMatch(names.get(index).toLowerCase(Locale.ROOT)::contains)) {
                var item = new TableItem(table, SWT.NONE);
                item.setText(names.get(index));
                item.setData(index);
                item.setChecked(ticked.get(index));
            }
        }
    }

    private void count() {
        title.setText(noun + "s:" + (names.isEmpty() ? "" : " " + ticked.cardinality() + " of " + names.size()));
    }

    /** Adds the choice to some options, unless everything is ticked. */
    Options addTo(Options options) {
        if (ticked.cardinality() == names.size()) {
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
        return options.with(
                option,
                ticked.stream().mapToObj(index -> Integer.toString(index + 1)).collect(Collectors.joining(",")));
    }
}
