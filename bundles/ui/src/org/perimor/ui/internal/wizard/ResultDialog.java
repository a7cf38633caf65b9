package org.perimor.ui.internal.wizard;

import java.util.List;
import java.util.Optional;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IWorkbenchPage;
import org.perimor.core.Note;
import org.perimor.report.plot.Plot;
import org.perimor.ui.internal.Wording;
import org.perimor.ui.internal.chart.PlotCanvas;
import org.perimor.ui.internal.form.Fact;
import org.perimor.ui.internal.form.FactTable;
import org.perimor.ui.internal.form.Fields;

/** Shows the figures that a job found, and perhaps a plot, without blocking the workbench. */
final class ResultDialog extends Dialog {
    private final Result result;

    /** What there is to show. */
    record Result(String title, List<Fact> facts, Optional<Plot> plot, List<Note> notes) {}

    private ResultDialog(Shell parent, Result result) {
        super(parent);
        this.result = result;
        setShellStyle(SWT.DIALOG_TRIM | SWT.RESIZE | SWT.MODELESS);
        setBlockOnOpen(false);
    }

    static void open(IWorkbenchPage page, Result result) {
        new ResultDialog(page.getWorkbenchWindow().getShell(), result).open();
    }

    @Override
    protected void configureShell(Shell shell) {
        super.configureShell(shell);
        shell.setText(result.title());
    }

    @Override
    protected Control createDialogArea(Composite parent) {
        var area = (Composite) super.createDialogArea(parent);
        var facts = new FactTable(area);
        facts.show(result.facts());
        int height = (result.facts().size() + 1) * facts.control().getItemHeight();
        Fields.across(area)
                .grab(true, result.plot().isEmpty())
                .hint(520, height)
                .applyTo(facts.control());
        result.plot().ifPresent(plot -> {
            var canvas = new PlotCanvas(area);
            Fields.across(area).grab(true, true).hint(620, 300).applyTo(canvas);
            canvas.show(plot);
        });
        if (!result.notes().isEmpty()) {
            Fields.paragraph(area).setText(Wording.notes(result.notes()));
        }
        return area;
    }

    @Override
    protected void createButtonsForButtonBar(Composite parent) {
        createButton(parent, IDialogConstants.OK_ID, IDialogConstants.CLOSE_LABEL, true);
    }
}
