package org.perimor.ui.internal.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorSite;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.ide.IGotoMarker;
import org.eclipse.ui.part.MultiPageEditorPart;
import org.eclipse.ui.views.contentoutline.IContentOutlinePage;
import org.eclipse.ui.views.properties.IPropertySheetPage;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.perimor.core.Note;
import org.perimor.core.Noted;
import org.perimor.core.Options;
import org.perimor.core.model.Model;
import org.perimor.io.ModelFiles;
import org.perimor.io.mapping.MapGuess;
import org.perimor.ui.internal.Actions;
import org.perimor.ui.internal.SelectionHolder;
import org.perimor.ui.internal.UndoContributor;
import org.perimor.ui.internal.UndoHistory;
import org.perimor.ui.internal.form.Fact;
import org.perimor.ui.internal.form.FactProperties;
import org.perimor.ui.internal.form.ReadingDialog;
import org.perimor.ui.internal.outline.ModelOutline;
import org.perimor.ui.internal.outline.OutlineElement;
import org.perimor.ui.internal.source.Editors;
import org.perimor.ui.internal.source.FileSource;
import org.perimor.ui.internal.source.Formats;
import org.perimor.ui.internal.source.Markers;
import org.perimor.ui.internal.source.PlottedModel;
import org.perimor.ui.internal.source.Sources;
import org.perimor.ui.parts.FileWatch;
import org.perimor.ui.parts.Help;
import org.perimor.ui.parts.JobQueue;
import org.perimor.ui.parts.ModelSource;
import org.perimor.ui.parts.UserJobs;
import org.perimor.workbench.Extensions;

/**
 * Shows a model and edits its entries. Models are immutable, so an edit makes a new one, and Undo goes back to the old.
 */
public final class ModelEditor extends MultiPageEditorPart
        implements PlottedModel.Provider, FileWatch.Watcher, UndoContributor.Revertible, IGotoMarker {
    private static final int OVERVIEW = 0;
    private static final int MATRICES = 1;

    private final SelectionHolder selection = new SelectionHolder();
    private final ModelOutline outline = new ModelOutline(this::goTo);
    private final IAction revert = Actions.of("Re&vert", null, this::reload);
    private volatile @Nullable ModelSource source;
    private @Nullable UndoHistory history;
    private @Nullable Pages pages;
    private @Nullable Model saved;
    private @Nullable Model model;
    private List<Note> notes = List.of();
    private List<Note> origin = List.of();
    private long fileTime;
    private boolean saving;

    private record Pages(OverviewPage overview, MatricesPage matrices, JobQueue reading) {}

    /** Opens the editor on a file that has just been written, with the notes on how it was made. */
    public static void show(IWorkbenchPage page, Path file, List<Note> notes) {
        if (Editors.open(page, FileSource.of(file), Editors.MODEL).orElse(null) instanceof ModelEditor editor) {
            editor.origin = notes;
            editor.changed();
        }
    }

    @Override
    public void init(IEditorSite site, IEditorInput input) throws PartInitException {
        source = Editors.source(input);
        setSite(site);
        setInput(input);
        setPartName(input.getName());
        site.setSelectionProvider(selection);
        history = new UndoHistory(site);
    }

    @Override
    protected void createPages() {
        var overview = new OverviewPage(getContainer(), getEditorSite(), this::askReading);
        var matrices = new MatricesPage(getContainer(), new MatricesPage.Owner() {
            @Override
            public void selected(OutlineElement.Block block, List<Fact> facts) {
                if (getActivePage() == MATRICES) {
                    selection.setSelection(new StructuredSelection(new FactProperties(facts)));
                    outline.select(block);
                }
            }

            @Override
            public void edited(MatrixEntry first, DMatrixRMaj values) {
                edit(first, values);
            }
        });
        setPageText(addPage(overview), "Overview");
        setPageText(addPage(matrices), "Matrices");
        pages = new Pages(overview, matrices, JobQueue.cancelling(overview));
        Help.attach(getContainer(), "workbench#the-model-editor");
        FileWatch.start(() -> Sources.file(source()), overview, this);
        reload();
    }

    @Override
    protected void pageChange(int page) {
        getControl(page).setFocus();
        if (model != null) {
            showPage(model);
        }
    }

    @Override
    public Optional<PlottedModel> plotted() {
        return Optional.ofNullable(model).map(PlottedModel::of);
    }

    private void reload() {
        ModelSource from = source();
        OverviewPage overview = pages().overview();
        fileTime = fileTime();
        overview.showBusy("Reading " + from.name() + "…", () -> {
            pages().reading().cancel();
            refused(JobQueue.CANCELLED);
        });
        pages().reading()
                .run("Reading " + from.name(), progress -> Markers.load(from, progress), this::loaded, this::refused);
    }

    private void loaded(Noted<Model> result) {
        history().clear();
        notes = Stream.concat(origin.stream(), result.notes().stream())
                .distinct()
                .toList();
        saved = result.value();
        setModel(saved);
    }

    /** Shows why the file gave no model. A model that is already there stays, so that no edit is lost. */
    private void refused(String reason) {
        if (!isDirty()) {
            saved = null;
            setModel(null);
        }
        setActivePage(OVERVIEW);
        pages().overview().showFailure(reason);
        if (model == null && source instanceof FileSource files && !reason.equals(JobQueue.CANCELLED)) {
            pages().reading()
                    .run(
                            "Listing the variables",
                            progress -> MapGuess.of(Extensions.files(), files.paths(), progress),
                            guess -> guess.ifPresent(
                                    found -> pages().overview().showVariables(files, found, this::readWith)),
                            unused -> {});
        }
    }

    private void askReading() {
        if (getSite().getPage().saveEditor(this, true) && source instanceof FileSource files) {
            Optional<MapGuess> guess = model == null || files.options().has(ModelFiles.MAP)
                    ? UserJobs.await(
                                    "Listing the variables",
                                    progress -> MapGuess.of(Extensions.files(), files.paths(), progress))
                            .flatMap(found -> found)
                    : Optional.empty();
            ReadingDialog.ask(getSite().getShell(), files.options(), guess).ifPresent(this::readWith);
        }
    }

    private void readWith(Options options) {
        if (source instanceof FileSource files) {
            follow(new FileSource(files.paths(), options));
            reload();
        }
    }

    private void setModel(@Nullable Model next) {
        model = next;
        outline.show(next);
        pages().matrices().setEnabled(next != null);
        if (next != null) {
            showPage(next);
        }
        revert.setEnabled(isDirty());
        firePropertyChange(PROP_DIRTY);
        firePropertyChange(PROP_PLOTTED);
    }

    private void showPage(Model shown) {
        if (getActivePage() == MATRICES) {
            pages().matrices().show(shown);
        } else {
            pages().overview().show(new Noted<>(shown, notes));
            selection.setSelection(new StructuredSelection(new FactProperties(ModelFacts.sizes(shown))));
        }
    }

    private void goTo(OutlineElement element) {
        if (element instanceof OutlineElement.Step step) {
            setActivePage(MATRICES);
            pages().matrices().showStep(step.index());
        } else if (element instanceof OutlineElement.Block block) {
            setActivePage(MATRICES);
            pages().matrices().show(block.name(), block.step());
        }
    }

    private void edit(MatrixEntry entry, DMatrixRMaj values) {
        Model before = Objects.requireNonNull(model);
        UserJobs.await("Edit " + entry, progress -> entry.set(before, values)).ifPresent(after -> {
            setModel(after);
            history().record("Edit " + entry, before, after, restored -> {
                setActivePage(MATRICES);
                setModel(restored);
                pages().matrices().reveal(entry);
            });
        });
    }

    @Override
    public boolean isDirty() {
        return !Objects.equals(model, saved);
    }

    @Override
    public void doSave(IProgressMonitor monitor) {
        boolean overwrites = fileTime == fileTime()
                || MessageDialog.openConfirm(
                        getSite().getShell(),
                        "Save",
                        source().name() + " has changed on disk since it was read. Replace it?");
        if (!overwrites
                || !SavePlace.of(getSite().getShell(), source()).map(this::save).orElse(false)) {
            monitor.setCanceled(true);
        }
    }

    @Override
    public boolean isSaveAsAllowed() {
        return model != null;
    }

    @Override
    public void doSaveAs() {
        SavePlace.ask(getSite().getShell(), source()).ifPresent(this::save);
    }

    private boolean save(Path file) {
        Model edited = Objects.requireNonNull(model);
        saving = true;
        Optional<List<Note>> written =
                UserJobs.await("Saving " + file.getFileName(), progress -> Formats.write(edited, null, file, progress));
        saving = false;
        written.ifPresent(lost -> {
            saved = edited;
            notes = lost;
            origin = List.of();
            follow(FileSource.of(file));
            setModel(edited);
        });
        return written.isPresent();
    }

    @Override
    public IAction revertAction() {
        return revert;
    }

    @Override
    public void changed() {
        if (!saving && !isDirty() && (fileTime != fileTime() || !origin.isEmpty())) {
            reload();
        }
    }

    @Override
    public void moved(Path file) {
        follow(Sources.moved(source(), file));
    }

    private void follow(ModelSource other) {
        source = other;
        fileTime = fileTime();
        setInputWithNotify(Editors.input(source));
        setPartName(source.name());
    }

    @Override
    public void deleted() {
        if (!isDirty()) {
            getSite().getPage().closeEditor(this, false);
        }
    }

    @Override
    public void gotoMarker(IMarker marker) {
        setActivePage(OVERVIEW);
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
    public void dispose() {
        if (history != null) {
            history.dispose();
        }
        super.dispose();
    }

    private long fileTime() {
        return source instanceof FileSource file ? file.path().toFile().lastModified() : 0;
    }

    private ModelSource source() {
        return Objects.requireNonNull(source);
    }

    private UndoHistory history() {
        return Objects.requireNonNull(history);
    }

    private Pages pages() {
        return Objects.requireNonNull(pages);
    }
}
