package org.perimor.ui.internal.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.part.IContributedContentsView;
import org.eclipse.ui.part.ViewPart;
import org.eclipse.ui.statushandlers.StatusManager;
import org.jspecify.annotations.Nullable;
import org.perimor.ui.internal.Wording;
import org.perimor.ui.internal.chart.Cell;
import org.perimor.ui.internal.chart.MatrixTable;
import org.perimor.ui.internal.chart.PlotCanvas;
import org.perimor.ui.internal.form.Choice;
import org.perimor.ui.internal.form.Fact;
import org.perimor.ui.internal.form.FactTable;
import org.perimor.ui.internal.form.Fields;
import org.perimor.ui.parts.Help;

/** The latest norms, Hankel values, simulations and bounds: their figures, a table to copy from, and a plot. */
public final class ResultsView extends ViewPart {
    /** The id of the view. */
    public static final String ID = "org.perimor.ui.views.results";

    private static final int MOST_KEPT = 10;

    private @Nullable Body body;

    /** Brings the view forward with a new result. */
    public static void show(IWorkbenchPage page, Result result) {
        try {
            Objects.requireNonNull(((ResultsView) page.showView(ID)).body).add(result);
        } catch (PartInitException e) {
            StatusManager.getManager().handle(e.getStatus(), StatusManager.SHOW | StatusManager.LOG);
        }
    }

    @Override
    public void createPartControl(Composite parent) {
        Help.attach(parent, "workbench#the-views");
        body = new Body(parent);
    }

    @Override
    public void setFocus() {
        Objects.requireNonNull(body).list.control().setFocus();
    }

    @Override
    public <T> @Nullable T getAdapter(Class<T> adapter) {
        // The Properties view then stays with the editor.
        return adapter == IContributedContentsView.class
                ? adapter.cast((IContributedContentsView) getSite().getPage()::getActiveEditor)
                : super.getAdapter(adapter);
    }

    private static final class Body implements MatrixTable.Owner {
        private final List<Result> results = new ArrayList<>();
        private final SashForm sash;
        private final Choice<Result> list;
        private final FactTable facts;
        private final MatrixTable table;
        private final PlotCanvas canvas;

        Body(Composite parent) {
            sash = new SashForm(parent, SWT.HORIZONTAL);
            var figures = new Composite(sash, SWT.NONE);
            GridLayoutFactory.fillDefaults().margins(4, 4).applyTo(figures);
            list = new Choice<>(figures, results, Result::title, this::showChosen);
            Fields.across(figures).hint(100, SWT.DEFAULT).applyTo(list.control());
            facts = new FactTable(figures);
            Fields.across(figures).grab(true, true).hint(100, 40).applyTo(facts.control());
            facts.show(List.of(new Fact("", "Norms, Hankel singular values, simulations and bounds appear here.")));
            table = new MatrixTable(sash, this, false);
            canvas = new PlotCanvas(sash);
            canvas.hideTitle();
            sash.setMaximizedControl(figures);
        }

        void add(Result result) {
            results.add(0, result);
            results.subList(Math.min(MOST_KEPT, results.size()), results.size()).clear();
            list.setValues(results);
            list.control().select(0);
            showChosen();
        }

        private void showChosen() {
            Result result = list.get();
            Stream<Fact> notes = result.notes().stream()
                    .map(note -> new Fact(note.isWarning() ? "Warning" : "Note", Wording.message(note.text())));
            facts.show(Stream.concat(result.facts().stream(), notes).toList());
            table.show(result.table(), result.titles());
            result.plot().ifPresent(canvas::show);
            sash.setMaximizedControl(
                    result.plot().isPresent() ? null : list.control().getParent());
        }

        @Override
        public String describe(Cell cell) {
            Result result = list.get();
            double value = result.table().get(cell.row(), cell.column());
            return LegacyActionTools.escapeMnemonics(
                    result.titles().get(cell.column()) + (Double.isNaN(value) ? "" : ": " + value));
        }
    }
}
