package org.perimor.ui.internal.model;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.Spinner;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparse;
import org.jspecify.annotations.Nullable;
import org.perimor.core.model.Model;
import org.perimor.ui.internal.Wording;
import org.perimor.ui.internal.chart.Cell;
import org.perimor.ui.internal.chart.HeatMap;
import org.perimor.ui.internal.chart.MatrixImage;
import org.perimor.ui.internal.chart.MatrixTable;
import org.perimor.ui.internal.form.Choice;
import org.perimor.ui.internal.form.Fact;
import org.perimor.ui.internal.form.Fields;
import org.perimor.ui.internal.outline.MatrixName;
import org.perimor.ui.internal.outline.OutlineElement;
import org.perimor.ui.parts.JobQueue;

/** One matrix of one step, as a table and as a heat map. */
final class MatricesPage extends Composite implements MatrixTable.Owner {
    /** Hears what the user does on this page. */
    interface Owner {
        void selected(OutlineElement.Block block, List<Fact> facts);

        void edited(MatrixEntry first, DMatrixRMaj values);
    }

    /** What is on screen, which lags behind the controls while a matrix is being fetched. */
    private record Shown(Model model, OutlineElement.Block block, DMatrix matrix) {}

    private final Owner owner;
    private final JobQueue fetching = JobQueue.coalescing(this);
    private final Choice<MatrixName> name;
    private final Spinner step;
    private final Scale slider;
    private final Label size;
    private final MatrixTable table;
    private final HeatMap heatMap;
    private @Nullable Model model;
    private @Nullable Shown shown;
    private @Nullable Cell wanted;

    MatricesPage(Composite parent, Owner owner) {
        super(parent, SWT.NONE);
        this.owner = owner;
        GridLayoutFactory.fillDefaults().margins(6, 4).spacing(0, 4).applyTo(this);
        Composite bar = Fields.row(this, 6);
        Fields.label(bar, "&Matrix:");
        name = new Choice<>(bar, List.of(MatrixName.values()), MatrixName::toString, this::fetch);
        Fields.label(bar, "&Step:");
        step = new Spinner(bar, SWT.BORDER);
        slider = new Scale(bar, SWT.HORIZONTAL);
        GridDataFactory.fillDefaults()
                .align(SWT.FILL, SWT.CENTER)
                .grab(true, false)
                .applyTo(slider);
        size = Fields.label(bar, "");
        step.addListener(SWT.Selection, event -> showStep(step.getSelection()));
        slider.addListener(SWT.Selection, event -> showStep(slider.getSelection()));
        var sash = new SashForm(this, SWT.HORIZONTAL);
        Fields.across(this).grab(true, true).applyTo(sash);
        table = new MatrixTable(sash, this, true);
        heatMap = new HeatMap(sash, table::select);
        sash.setWeights(3, 2);
    }

    void show(Model next) {
        model = next;
        name.setValues(MatrixName.of(next));
        int last = next.steps() - 1;
        step.setValues(Math.min(step.getSelection(), last), 0, last, 0, 1, 10);
        slider.setMaximum(Math.max(1, last));
        slider.setPageIncrement(Math.max(1, next.steps() / 10));
        step.setEnabled(last > 0);
        slider.setVisible(last > 0);
        step.requestLayout();
        showStep(step.getSelection());
    }

    void show(MatrixName matrix, int index) {
        name.set(matrix);
        showStep(index);
    }

    /** Goes to an entry, so that the user sees what Undo changed. */
    void reveal(MatrixEntry entry) {
        wanted = entry.cell();
        show(entry.matrix(), entry.step());
    }

    void showStep(int index) {
        if (step.getSelection() != index) {
            step.setSelection(index);
        }
        slider.setSelection(index);
        fetch();
    }

    @Override
    public boolean setFocus() {
        return table.forceFocus();
    }

    private void fetch() {
        Model from = model;
        if (from == null) {
            return;
        }
        var block = new OutlineElement.Block(step.getSelection(), name.get());
        fetching.run(
                "Fetching a matrix",
                progress -> new MatrixImage(block.name().in(from, block.step())),
                image -> fetched(new Shown(from, block, image.matrix()), image),
                reason -> Fields.setText(size, reason));
    }

    private void fetched(Shown next, MatrixImage image) {
        shown = next;
        table.show(next.matrix());
        heatMap.show(image);
        Fields.setText(size, size(next.matrix()));
        if (wanted != null && !fetching.isBusy()) {
            table.select(wanted);
            wanted = null;
        }
        table.selection()
                .ifPresentOrElse(
                        this::selected,
                        () -> owner.selected(next.block(), next.block().facts(next.model())));
    }

    private static String size(DMatrix matrix) {
        String size = String.format(Locale.ROOT, "%,d × %,d", matrix.getNumRows(), matrix.getNumCols());
        return matrix instanceof DMatrixSparse sparse
                ? size + ", " + Wording.count(sparse.getNonZeroLength(), "nonzero")
                : size;
    }

    @Override
    public void selected(Cell cell) {
        Shown now = Objects.requireNonNull(shown);
        MatrixName matrix = now.block().name();
        heatMap.select(cell);
        owner.selected(
                now.block(),
                List.of(
                        new Fact("Entry", entry(cell).toString()),
                        new Fact("Value", Double.toString(now.matrix().get(cell.row(), cell.column()))),
                        new Fact("Step", Integer.toString(now.block().step())),
                        new Fact("Row", matrix.row(now.model(), cell.row())),
                        new Fact("Column", matrix.column(now.model(), cell.column())),
                        new Fact("Size", size(now.matrix()))));
    }

    @Override
    public void edited(Cell first, DMatrixRMaj values) {
        owner.edited(entry(first), values);
    }

    @Override
    public String describe(Cell cell) {
        Shown now = Objects.requireNonNull(shown);
        MatrixName matrix = now.block().name();
        return LegacyActionTools.escapeMnemonics(
                entry(cell) + " = " + now.matrix().get(cell.row(), cell.column()) + "\nfrom "
                        + matrix.column(now.model(), cell.column()) + "\nto " + matrix.row(now.model(), cell.row()));
    }

    private MatrixEntry entry(Cell cell) {
        OutlineElement.Block block = Objects.requireNonNull(shown).block();
        return new MatrixEntry(block.step(), block.name(), cell);
    }
}
