package org.perimor.ui.internal.view;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.part.IContributedContentsView;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;
import org.perimor.core.Progress;
import org.perimor.core.model.Model;
import org.perimor.report.plot.Plot;
import org.perimor.ui.internal.chart.PlotCanvas;
import org.perimor.ui.internal.form.Fields;
import org.perimor.ui.internal.source.PlottedModel;
import org.perimor.ui.parts.Help;
import org.perimor.ui.parts.JobQueue;
import org.perimor.ui.parts.ModelSource;

/** A view with a plot or two of the active editor's {@link PlottedModel}. It computes only while it can be seen. */
public abstract class PlotView extends ViewPart {
    private static final String NO_MODEL = "This plot follows the model or the reduction in the active editor.";

    private static final int SETTINGS_WIDTH = 160;

    private @Nullable Body body;

    /** Returns the work that makes the plots, with the settings as they are now. It may refuse with a message. */
    protected abstract Function<Progress, List<Plot>> plotsOf(PlottedModel plotted);

    /** Adds the view's settings to a column beside the plots, which leaves them the whole height. */
    protected void createSettings(Composite column) {}

    /** Returns whether there is anything to set for a model. */
    protected boolean hasSettings(PlottedModel plotted) {
        return false;
    }

    /** Makes the plot again, after a change of the settings. */
    protected final void refresh() {
        Objects.requireNonNull(body).invalidate();
    }

    @Override
    public final void createPartControl(Composite parent) {
        Help.attach(parent, "workbench#the-views");
        GridLayoutFactory.fillDefaults().numColumns(2).spacing(0, 0).applyTo(parent);
        var column = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().margins(6, 6).spacing(0, 3).applyTo(column);
        GridDataFactory.fillDefaults().hint(SETTINGS_WIDTH, SWT.DEFAULT).applyTo(column);
        createSettings(column);
        for (Control setting : column.getChildren()) {
            GridDataFactory.fillDefaults()
                    .grab(true, false)
                    .hint(1, SWT.DEFAULT)
                    .applyTo(setting);
        }
        body = new Body(parent, column);
    }

    @Override
    public final void setFocus() {
        Objects.requireNonNull(body).canvas.setFocus();
    }

    @Override
    public final <T> @Nullable T getAdapter(Class<T> adapter) {
        if (adapter == IContributedContentsView.class) {
            // The Properties view then stays with the editor while the user works in this view.
            return adapter.cast((IContributedContentsView) getSite().getPage()::getActiveEditor);
        }
        return adapter == PlotCanvas.class && body != null ? adapter.cast(body.canvas) : super.getAdapter(adapter);
    }

    private final class Body implements IPartListener2 {
        private final PlotCanvas canvas;
        private final PlotCanvas second;
        private final SashForm sash;
        private final Composite settings;
        private final JobQueue jobs;
        private @Nullable Object offered;
        private @Nullable PlottedModel plotted;
        private @Nullable Model shownModel;
        private boolean visible = true;
        private boolean stale;

        Body(Composite parent, Composite settings) {
            this.settings = settings;
            Fields.setShown(settings, false);
            sash = new SashForm(parent, SWT.HORIZONTAL);
            GridDataFactory.fillDefaults().grab(true, true).applyTo(sash);
            sash.addListener(
                    SWT.Resize,
                    event -> sash.setOrientation(
                            sash.getSize().x > 2 * sash.getSize().y ? SWT.HORIZONTAL : SWT.VERTICAL));
            canvas = new PlotCanvas(sash);
            second = new PlotCanvas(sash);
            second.hideTitle();
            sash.setMaximizedControl(canvas);
            canvas.hideTitle();
            canvas.showMessage(NO_MODEL);
            canvas.actions().forEach(getViewSite().getActionBars().getToolBarManager()::add);
            jobs = JobQueue.cancelling(canvas).reportingTo(canvas::showBusy);
            IWorkbenchPage page = getSite().getPage();
            var tracker = new ActiveModelTracker(page, this::offer);
            page.addPartListener(this);
            canvas.addListener(SWT.Dispose, event -> {
                page.removePartListener(this);
                tracker.stop();
            });
            tracker.start();
        }

        @Override
        public void partVisible(IWorkbenchPartReference part) {
            if (PlotView.this.equals(part.getPart(false))) {
                visible = true;
                update();
            }
        }

        @Override
        public void partHidden(IWorkbenchPartReference part) {
            if (PlotView.this.equals(part.getPart(false))) {
                visible = false;
                stale |= jobs.isBusy();
                jobs.cancel();
            }
        }

        private void offer(@Nullable Object next) {
            offered = next;
            plotted = next instanceof PlottedModel ready ? ready : null;
            invalidate();
        }

        private void invalidate() {
            stale = true;
            jobs.cancel();
            update();
        }

        private void update() {
            if (!stale || !visible) {
                return;
            }
            stale = false;
            if (plotted != null) {
                compute(plotted);
            } else if (offered instanceof ModelSource source) {
                showMessage("Loading " + source.name() + "…");
                jobs.run(
                        "Loading " + source.name(),
                        progress -> PlottedModel.of(source.load(progress).value()),
                        this::loaded,
                        this::showMessage);
            } else {
                shownModel = null;
                Fields.setShown(settings, false);
                showMessage(NO_MODEL);
            }
        }

        private void loaded(PlottedModel ready) {
            plotted = ready;
            compute(ready);
        }

        private void compute(PlottedModel shown) {
            if (!shown.model().equals(shownModel)) {
                showMessage("");
                shownModel = shown.model();
            }
            Fields.setShown(settings, hasSettings(shown));
            canvas.showBusy("Computing…");
            second.showBusy("Computing…");
            jobs.run(getPartName(), plotsOf(shown), this::show, this::showMessage);
        }

        private void show(List<Plot> plots) {
            canvas.show(plots.get(0));
            plots.stream().skip(1).forEach(second::show);
            sash.setMaximizedControl(plots.size() > 1 ? null : canvas);
        }

        private void showMessage(String text) {
            canvas.showMessage(text);
            second.showMessage("");
            sash.setMaximizedControl(canvas);
        }
    }
}
