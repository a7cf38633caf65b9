package org.perimor.ui.internal.view;

import java.util.Objects;
import java.util.function.Function;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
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
import org.perimor.ui.parts.JobQueue;
import org.perimor.ui.parts.ModelSource;

/** A view with one plot of the active editor's {@link PlottedModel}. It computes only while it can be seen. */
public abstract class PlotView extends ViewPart {
    private static final String NO_MODEL = "This plot follows the model or the reduction in the active editor.";

    private @Nullable Body body;

    /** Returns the work that makes the plot, with the settings as they are now. It may refuse with a message. */
    protected abstract Function<Progress, Plot> plotOf(PlottedModel plotted);

    /** Adds the view's settings to a row above the plot. */
    protected void createSettings(Composite row) {}

    /** Makes the plot again, after a change of the settings. */
    protected final void refresh() {
        Objects.requireNonNull(body).invalidate();
    }

    @Override
    public final void createPartControl(Composite parent) {
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(parent);
        Composite row = Fields.row(parent, 1);
        createSettings(row);
        GridLayoutFactory.fillDefaults()
                .numColumns(Math.max(1, row.getChildren().length))
                .margins(4, 2)
                .applyTo(row);
        Fields.setShown(row, row.getChildren().length > 0);
        body = new Body(parent);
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
        private final JobQueue jobs;
        private @Nullable Object offered;
        private @Nullable PlottedModel plotted;
        private @Nullable Model shownModel;
        private boolean visible = true;
        private boolean stale;

        Body(Composite parent) {
            canvas = new PlotCanvas(parent);
            GridDataFactory.fillDefaults().grab(true, true).applyTo(canvas);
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
                canvas.showMessage("Loading " + source.name() + "…");
                jobs.run(
                        "Loading " + source.name(),
                        progress -> PlottedModel.of(source.load(progress).value()),
                        this::loaded,
                        canvas::showMessage);
            } else {
                shownModel = null;
                canvas.showMessage(NO_MODEL);
            }
        }

        private void loaded(PlottedModel ready) {
            plotted = ready;
            compute(ready);
        }

        private void compute(PlottedModel shown) {
            if (!shown.model().equals(shownModel)) {
                canvas.showMessage("");
                shownModel = shown.model();
            }
            canvas.showBusy("Computing…");
            jobs.run(getPartName(), plotOf(shown), canvas::show, canvas::showMessage);
        }
    }
}
