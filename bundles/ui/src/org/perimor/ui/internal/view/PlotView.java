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
import org.perimor.ui.internal.source.Subject;
import org.perimor.ui.parts.Lane;
import org.perimor.ui.parts.ModelSource;

/** A view with one plot of the active editor's {@link Subject}. It computes only while it can be seen. */
public abstract class PlotView extends ViewPart {
    private static final String NO_SUBJECT = "This plot follows the model or the reduction in the active editor.";

    private @Nullable Body body;

    /** Returns the work that makes the plot, with the settings as they are now. It may refuse with a message. */
    protected abstract Function<Progress, Plot> plotOf(Subject subject);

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
        private final Lane lane;
        private @Nullable Object offered;
        private @Nullable Subject subject;
        private @Nullable Model shownModel;
        private boolean visible = true;
        private boolean stale;

        Body(Composite parent) {
            canvas = new PlotCanvas(parent);
            GridDataFactory.fillDefaults().grab(true, true).applyTo(canvas);
            canvas.hideTitle();
            canvas.showMessage(NO_SUBJECT);
            canvas.actions().forEach(getViewSite().getActionBars().getToolBarManager()::add);
            lane = Lane.overtaking(canvas).reportingTo(canvas::showBusy);
            IWorkbenchPage page = getSite().getPage();
            var tracker = new SubjectTracker(page, this::offer);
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
                stale |= lane.isBusy();
                lane.cancel();
            }
        }

        private void offer(@Nullable Object next) {
            offered = next;
            subject = next instanceof Subject ready ? ready : null;
            invalidate();
        }

        private void invalidate() {
            stale = true;
            lane.cancel();
            update();
        }

        private void update() {
            if (!stale || !visible) {
                return;
            }
            stale = false;
            if (subject != null) {
                compute(subject);
            } else if (offered instanceof ModelSource source) {
                canvas.showMessage("Loading " + source.name() + "…");
                lane.run(
                        "Loading " + source.name(),
                        progress -> Subject.of(source.load(progress).value()),
                        this::loaded,
                        canvas::showMessage);
            } else {
                shownModel = null;
                canvas.showMessage(NO_SUBJECT);
            }
        }

        private void loaded(Subject ready) {
            subject = ready;
            compute(ready);
        }

        private void compute(Subject shown) {
            if (!shown.model().equals(shownModel)) {
                canvas.showMessage("");
                shownModel = shown.model();
            }
            canvas.showBusy("Computing…");
            lane.run(getPartName(), plotOf(shown), canvas::show, canvas::showMessage);
        }
    }
}
