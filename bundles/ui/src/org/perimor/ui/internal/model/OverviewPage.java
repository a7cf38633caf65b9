package org.perimor.ui.internal.model;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.ui.IEditorSite;
import org.jspecify.annotations.Nullable;
import org.perimor.core.Noted;
import org.perimor.core.Options;
import org.perimor.core.analysis.Overview;
import org.perimor.core.model.Model;
import org.perimor.io.ModelFiles;
import org.perimor.io.mapping.MapGuess;
import org.perimor.report.plot.HankelPlots;
import org.perimor.ui.internal.Actions;
import org.perimor.ui.internal.Commands;
import org.perimor.ui.internal.Icon;
import org.perimor.ui.internal.chart.PlotCanvas;
import org.perimor.ui.internal.form.Fact;
import org.perimor.ui.internal.form.FactTable;
import org.perimor.ui.internal.form.Fields;
import org.perimor.ui.internal.form.NoteLine;
import org.perimor.ui.internal.source.FileSource;
import org.perimor.ui.parts.JobQueue;

/** What kind of model this is, whether it is stable, its sizes by step, and what can be done with it. */
final class OverviewPage extends Composite {
    private final JobQueue examining = JobQueue.cancelling(this);
    private final FactTable facts;
    private final PlotCanvas sizes;
    private final NoteLine noteLine;
    private final IEditorSite site;
    private final ToolBar tools;
    private final SashForm sash;
    private final Runnable askReading;
    private @Nullable Control variables;

    OverviewPage(Composite parent, IEditorSite site, Runnable askReading) {
        super(parent, SWT.NONE);
        this.site = site;
        this.askReading = askReading;
        GridLayoutFactory.fillDefaults().margins(6, 4).spacing(0, 4).applyTo(this);
        tools = Fields.toolBar(
                this,
                command("Explore Reductions", Icon.EXPLORE, "explore"),
                command("Reduce...", Icon.REDUCE, "reduce"),
                command("Transform...", Icon.TRANSFORM, "transform"),
                command("Norms...", Icon.NORM, "norms"),
                command("Export...", Icon.EXPORT, "export"),
                Actions.of("Reading...", Icon.IMPORT, askReading));
        GridDataFactory.swtDefaults().applyTo(tools);
        sash = new SashForm(this, SWT.HORIZONTAL);
        Fields.across(this).grab(true, true).applyTo(sash);
        facts = new FactTable(sash);
        sizes = new PlotCanvas(sash);
        sash.setWeights(3, 2);
        noteLine = new NoteLine(this);
        Fields.across(this).applyTo(noteLine);
    }

    void showBusy(String task, Runnable cancel) {
        replaceVariables(null);
        sizes.showMessage(task);
        noteLine.showBusy(task, cancel);
    }

    void showFailure(String reason) {
        examining.cancel();
        tools.setEnabled(false);
        facts.show(List.of());
        sizes.showMessage(reason);
        noteLine.showFailure(reason, "Reading...", askReading);
    }

    /** Offers the variables of a file in which no model was found. */
    void showVariables(FileSource source, MapGuess guess, Consumer<Options> chosen) {
        var page = new VariablesPage(this, source, guess, chosen);
        Fields.across(this).grab(true, true).applyTo(page);
        page.moveAbove(noteLine);
        replaceVariables(page);
        Fields.setShown(noteLine, source.options().has(ModelFiles.MAP));
    }

    private void replaceVariables(@Nullable Control next) {
        if (variables != null) {
            variables.dispose();
        }
        variables = next;
        Fields.setShown(tools, next == null);
        Fields.setShown(sash, next == null);
        Fields.setShown(noteLine, true);
        layout();
    }

    void show(Noted<Model> loaded) {
        Model model = loaded.value();
        tools.setEnabled(true);
        facts.show(ModelFacts.of(model, List.of(new Fact("Stability", "…"))));
        sizes.show(HankelPlots.sizes(model));
        noteLine.showNotes(loaded.notes());
        examining.run(
                "Finding the multipliers",
                progress -> Overview.of(model, Options.NONE, progress),
                overview -> {
                    facts.show(ModelFacts.of(model, ModelFacts.stability(model, overview)));
                    noteLine.showNotes(Stream.concat(loaded.notes().stream(), overview.notes().stream())
                            .toList());
                },
                reason -> {
                    facts.show(ModelFacts.of(model, List.of(new Fact("Stability", "Not known"))));
                    noteLine.showFailure(reason, "Try again", () -> show(loaded));
                });
    }

    @Override
    public boolean setFocus() {
        return sizes.setFocus();
    }

    private IAction command(String text, Icon icon, String name) {
        return Actions.of(text, icon, () -> Commands.run(site, name));
    }
}
