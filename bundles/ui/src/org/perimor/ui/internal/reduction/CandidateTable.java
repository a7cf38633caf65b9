package org.perimor.ui.internal.reduction;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.ColumnLabelProvider;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.viewers.TableViewer;
import org.eclipse.jface.viewers.TableViewerColumn;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.perimor.core.bound.Bounds;
import org.perimor.report.plot.Digits;
import org.perimor.ui.internal.Actions;
import org.perimor.ui.internal.Icon;
import org.perimor.ui.internal.Wording;
import org.perimor.ui.internal.form.Fields;
import org.perimor.ui.internal.source.ReductionResult;

/** The kept candidates, a line each. The lines say what their figures are, which spares the height of a header. */
final class CandidateTable {
    private static final int MOST_LINES_SHOWN = 2;
    private static final int LEAST_HEIGHT = 40;

    private final TableViewer viewer;

    private final CandidateResults results;

    /** Hears what the user does to a candidate. */
    interface Listener {
        void pick(Candidate candidate);

        void rename(Candidate candidate);

        void remove(Candidate candidate);
    }

    CandidateTable(Composite parent, CandidateResults results, Listener listener, Runnable export) {
        this.results = results;
        viewer = new TableViewer(parent, SWT.SINGLE | SWT.FULL_SELECTION | SWT.BORDER);
        viewer.setContentProvider(ArrayContentProvider.getInstance());
        Table table = viewer.getTable();

        Fields.across(parent).applyTo(table);
        addColumn(Candidate::name);
        addFigure(result -> Wording.range(result.reduction().orders(), "state"));
        addColumn(candidate -> results.of(candidate)
                .map(result -> (result.reduction().isEstimate() ? "estimated error " : "error ") + result.error())
                .or(() -> results.failureOf(candidate))
                .orElse("…"));
        addFigure(result -> describe(result.reduction().bounds()));
        addFigure(result -> result.reduction().analysis().method().label());
        addColumn(candidate -> candidate.settings().describe());

        table.addListener(SWT.Selection, event -> selected().ifPresent(listener::pick));
        table.addListener(SWT.DefaultSelection, event -> selected().ifPresent(listener::rename));
        table.addListener(
                SWT.KeyDown,
                event ->
                        selected().filter(candidate -> event.keyCode == SWT.DEL).ifPresent(listener::remove));
        var menu = new MenuManager();
        menu.add(Actions.of("&Export...", Icon.EXPORT, export));
        menu.add(Actions.of("Re&name...", null, () -> selected().ifPresent(listener::rename)));
        menu.add(Actions.of("&Remove", null, () -> selected().ifPresent(listener::remove)));
        table.setMenu(menu.createContextMenu(table));
        show(List.of());
    }

    void show(List<Candidate> candidates) {
        Table table = viewer.getTable();
        viewer.setInput(candidates);
        for (TableColumn column : table.getColumns()) {
            column.pack();
            column.setWidth(Math.min(column.getWidth() + 12, 300));
        }
        ((GridData) table.getLayoutData()).heightHint =
                Math.max(LEAST_HEIGHT, Math.min(candidates.size(), MOST_LINES_SHOWN) * table.getItemHeight() + 2);
        Fields.setShown(table, !candidates.isEmpty());
        table.requestLayout();
    }

    /** Marks the candidate that is on show, or none. */
    void mark(Optional<Candidate> shown) {
        if (!shown.equals(selected())) {
            viewer.setSelection(new StructuredSelection(shown.stream().toList()), true);
        }
    }

    private Optional<Candidate> selected() {
        return Optional.ofNullable((Candidate) viewer.getStructuredSelection().getFirstElement());
    }

    private void addColumn(Function<Candidate, String> text) {
        var column = new TableViewerColumn(viewer, SWT.LEFT);

        column.setLabelProvider(ColumnLabelProvider.createTextProvider(element -> text.apply((Candidate) element)));
    }

    private void addFigure(Function<ReductionResult, String> text) {
        addColumn(candidate -> results.of(candidate).map(text).orElse(""));
    }

    private static String describe(Bounds bounds) {
        return (bounds.isEstimate() ? "estimates " : "bounds ") + Digits.below(bounds.lower()) + " to "
                + Digits.above(bounds.upper());
    }
}
