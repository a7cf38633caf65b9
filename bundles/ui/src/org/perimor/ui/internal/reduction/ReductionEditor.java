package org.perimor.ui.internal.reduction;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorSite;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.part.EditorPart;
import org.eclipse.ui.views.contentoutline.IContentOutlinePage;
import org.eclipse.ui.views.properties.IPropertySheetPage;
import org.jspecify.annotations.Nullable;
import org.perimor.core.Note;
import org.perimor.ui.internal.Commands;
import org.perimor.ui.internal.SelectionHolder;
import org.perimor.ui.internal.UndoHistory;
import org.perimor.ui.internal.form.FactProperties;
import org.perimor.ui.internal.outline.ModelOutline;
import org.perimor.ui.internal.source.Editors;
import org.perimor.ui.internal.source.FileSource;
import org.perimor.ui.internal.source.PlottedModel;
import org.perimor.ui.internal.source.ReductionResult;
import org.perimor.ui.internal.source.Sources;
import org.perimor.ui.parts.FileWatch;
import org.perimor.ui.parts.ModelSource;

/** Shows the trade-off between states and error for one model, and lets the user choose. It never changes the model. */
public final class ReductionEditor extends EditorPart implements PlottedModel.Provider, FileWatch.Watcher {
    private static final String SUFFIX = " (reduction)";

    private final SelectionHolder selection = new SelectionHolder();
    private final ModelOutline outline = new ModelOutline(element -> {});
    private @Nullable ModelSource source;
    private @Nullable UndoHistory history;
    private @Nullable ReductionPanel panel;
    private @Nullable PlottedModel plotted;

    /** Opens the editor on a result that has been written, with the notes on that. */
    public static void show(IWorkbenchPage page, ReductionResult outcome, List<Note> notes) {
        if (Editors.open(page, outcome.source(), Editors.REDUCTION).orElse(null) instanceof ReductionEditor editor) {
            editor.panel().adopt(outcome, notes);
        }
    }

    /** Returns the reduction that is on show, unless the user has selected some other model since. */
    public static Optional<ReductionResult> activeOutcome(IWorkbenchPage page) {
        return page.getActiveEditor() instanceof ReductionEditor editor
                ? editor.outcome().filter(outcome -> Sources.selected(page).isEmpty())
                : Optional.empty();
    }

    @Override
    public void init(IEditorSite site, IEditorInput input) throws PartInitException {
        source = Editors.source(input);
        setSite(site);
        setInput(input);
        setPartName(input.getName() + SUFFIX);
        site.setSelectionProvider(selection);
        history = new UndoHistory(site);
    }

    @Override
    public void createPartControl(Composite parent) {
        panel = new ReductionPanel(
                parent,
                getEditorSite(),
                Objects.requireNonNull(source),
                Objects.requireNonNull(history),
                this::publish);
        FileWatch.start(this, parent, this);
        panel.reload();
    }

    /** Returns the reduction that is on show, unless it is still being worked on. */
    public Optional<ReductionResult> outcome() {
        return panel == null ? Optional.empty() : panel.state().outcome();
    }

    @Override
    public Optional<PlottedModel> plotted() {
        return Optional.ofNullable(plotted);
    }

    /** Hands a new result to the views. They keep the last one while the next is being worked on. */
    private void publish() {
        Optional<ReductionResult> outcome = outcome();
        if (outcome.isEmpty()
                && panel().state().task().isPresent()
                && panel().state().analysis().isPresent()) {
            return;
        }
        PlottedModel next =
                outcome.map(known -> PlottedModel.of(known.reduction())).orElse(null);
        if (!Objects.equals(next, plotted)) {
            plotted = next;
            outline.show(outcome.map(known -> known.reduction().model()).orElse(null));
            selection.setSelection(
                    new StructuredSelection(outcome.map(known -> new FactProperties(known.facts())).stream()
                            .toList()));
            firePropertyChange(PROP_PLOTTED);
        }
    }

    @Override
    public <T> @Nullable T getAdapter(Class<T> adapter) {
        if (adapter == ModelSource.class) {
            return adapter.cast(source);
        }
        if (adapter == UndoHistory.class) {
            return adapter.cast(history);
        }
        if (adapter == IContentOutlinePage.class) {
            return adapter.cast(outline.createPage());
        }
        return adapter == IPropertySheetPage.class ? adapter.cast(FactProperties.page()) : super.getAdapter(adapter);
    }

    @Override
    public void changed() {
        panel().reload();
    }

    @Override
    public void moved(Path file) {
        source = FileSource.of(file);
        panel().state().rename(source);
        setInputWithNotify(Editors.input(source));
        setPartName(source.name() + SUFFIX);
    }

    @Override
    public void deleted() {
        getSite().getPage().closeEditor(this, false);
    }

    @Override
    public void setFocus() {
        panel().setFocus();
    }

    @Override
    public boolean isDirty() {
        return false;
    }

    @Override
    public void doSave(IProgressMonitor monitor) {}

    @Override
    public boolean isSaveAsAllowed() {
        return true;
    }

    @Override
    public void doSaveAs() {
        Commands.run(getSite(), "export");
    }

    @Override
    public void dispose() {
        if (history != null) {
            history.dispose();
        }
        super.dispose();
    }

    private ReductionPanel panel() {
        return Objects.requireNonNull(panel);
    }
}
