package org.perimor.ui.internal.reduction;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorSite;
import org.eclipse.ui.IMemento;
import org.eclipse.ui.IPersistableEditor;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.part.EditorPart;
import org.eclipse.ui.views.contentoutline.IContentOutlinePage;
import org.eclipse.ui.views.properties.IPropertySheetPage;
import org.jspecify.annotations.Nullable;
import org.perimor.core.Note;
import org.perimor.core.RefusalException;
import org.perimor.io.reduction.ReductionFile;
import org.perimor.ui.internal.SelectionHolder;
import org.perimor.ui.internal.UndoHistory;
import org.perimor.ui.internal.Wording;
import org.perimor.ui.internal.form.FactProperties;
import org.perimor.ui.internal.form.Fields;
import org.perimor.ui.internal.outline.ModelOutline;
import org.perimor.ui.internal.source.Editors;
import org.perimor.ui.internal.source.FileSource;
import org.perimor.ui.internal.source.PlottedModel;
import org.perimor.ui.internal.source.ReductionResult;
import org.perimor.ui.internal.source.Sources;
import org.perimor.ui.parts.FileWatch;
import org.perimor.ui.parts.Help;
import org.perimor.ui.parts.ModelSource;
import org.perimor.ui.parts.WorkspacePaths;

/**
 * Shows the trade-off between states and error for one model, and lets the user choose. It opens on a model, which it
 * never changes, or on a reduction file, and saves to a reduction file.
 */
public final class ReductionEditor extends EditorPart implements PlottedModel.Provider, IPersistableEditor {
    private static final String SUFFIX = " (reduction)";

    private final SelectionHolder selection = new SelectionHolder();
    private final ModelOutline outline = new ModelOutline(element -> {});
    private final StudyFile file = new StudyFile();
    private String unreadable = "";
    private boolean wasDirty;
    private @Nullable UndoHistory history;
    private @Nullable ReductionPanel panel;
    private @Nullable PlottedModel plotted;

    /** Opens the editor on a result that has been written, with the notes on that. */
    public static void show(IWorkbenchPage page, ReductionResult outcome, List<Note> notes) {
        if (page.getActiveEditor() instanceof ReductionEditor editor
                && outcome.source().equals(editor.getAdapter(ModelSource.class))) {
            page.activate(editor);
            editor.panel().adopt(outcome, notes);
        } else if (Editors.open(page, outcome.source(), Editors.REDUCTION).orElse(null)
                instanceof ReductionEditor editor) {
            if (!editor.isDirty()) {
                editor.file.startFrom(editor.panel().study().with(ReductionSettings.of(outcome)));
            }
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
        ModelSource source = Editors.source(input);
        setSite(site);
        try {
            file.open(source);
        } catch (RefusalException e) {
            unreadable = Wording.message(e.getMessage());
        }
        showInput(source);
        site.setSelectionProvider(selection);
        history = new UndoHistory(site);
    }

    @Override
    public void createPartControl(Composite parent) {
        Help.attach(parent, "workbench#the-reduction-editor");
        if (!unreadable.isEmpty()) {
            GridLayoutFactory.swtDefaults().applyTo(parent);
            Fields.setText(Fields.paragraph(parent), unreadable);
            return;
        }
        panel = new ReductionPanel(
                parent, getEditorSite(), file.saved(), Objects.requireNonNull(history), this::publish);
        FileWatch.start(() -> Sources.file(file.saved().source()), parent, new ModelWatcher());
        FileWatch.start(file::path, parent, new StudyWatcher());
        panel.load(file.saved());
    }

    private void showInput(ModelSource shown) {
        setInputWithNotify(Editors.input(shown));
        setPartName(shown.name() + (ReductionFile.isNamed(shown.name()) ? "" : SUFFIX));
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
        if (wasDirty != isDirty()) {
            wasDirty = !wasDirty;
            firePropertyChange(PROP_DIRTY);
        }
        Optional<ReductionResult> outcome = outcome();
        if (outcome.isEmpty()
                && panel().state().task().isPresent()
                && panel().state().analysis().isPresent()) {
            return;
        }
        PlottedModel next = outcome.map(known -> PlottedModel.of(known.reduction(), panel().keptReductions()))
                .orElse(null);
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
            return adapter.cast(panel == null ? null : panel.state().source());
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
    public void setFocus() {
        if (panel != null) {
            panel.setFocus();
        }
    }

    @Override
    public boolean isDirty() {
        if (!isSaveAsAllowed()) {
            return false;
        }
        Study saved = file.saved();
        return !panel().study().equals(saved.with(panel().state().withMethod(saved.settings())));
    }

    @Override
    public void doSave(IProgressMonitor monitor) {
        boolean mayWrite = !file.hasChanged()
                || MessageDialog.openQuestion(
                        getSite().getShell(), "Save", getPartName() + " was changed by another program. Replace it?");
        monitor.setCanceled(!mayWrite || !save(file.suggestion()));
    }

    @Override
    public boolean isSaveAsAllowed() {
        return panel != null && panel.study().canBeSaved();
    }

    @Override
    public void doSaveAs() {
        file.ask(getSite().getShell()).ifPresent(this::save);
    }

    private boolean save(Path target) {
        boolean isWritten = file.write(panel().study(), target);
        if (isWritten) {
            showInput(FileSource.of(target));
            panel().tell("Saved " + WorkspacePaths.text(target) + ".");
        }
        return isWritten;
    }

    @Override
    public void saveState(IMemento state) {
        file.saveState(state);
    }

    @Override
    public void restoreState(IMemento state) {
        file.restoreState(state);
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

    private final class ModelWatcher implements FileWatch.Watcher {
        @Override
        public void changed() {
            panel().load(panel().study());
        }

        @Override
        public void moved(Path model) {
            ModelSource source = Sources.moved(file.saved().source(), model);
            file.startFrom(file.saved().with(source));
            panel().state().rename(source);
            plotted = null;
            publish();
            if (file.path().isEmpty()) {
                showInput(source);
            }
        }

        @Override
        public void deleted() {
            if (file.path().isEmpty() && !isDirty()) {
                getSite().getPage().closeEditor(ReductionEditor.this, false);
            } else {
                changed();
            }
        }
    }

    private final class StudyWatcher implements FileWatch.Watcher {
        @Override
        public void changed() {
            if (!isDirty() && file.hasChanged() && file.readAgain()) {
                panel().load(file.saved());
            }
        }

        @Override
        public void moved(Path target) {
            file.moveTo(target);
            showInput(FileSource.of(target));
        }

        @Override
        public void deleted() {
            if (!isDirty()) {
                getSite().getPage().closeEditor(ReductionEditor.this, false);
            }
        }
    }
}
