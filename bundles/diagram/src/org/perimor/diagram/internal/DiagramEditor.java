package org.perimor.diagram.internal;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.gef.GraphicalViewer;
import org.eclipse.gef.editparts.ScalableFreeformRootEditPart;
import org.eclipse.gef.ui.parts.GraphicalEditor;
import org.eclipse.jface.action.ToolBarManager;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.widgets.WidgetFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorSite;
import org.eclipse.ui.IURIEditorInput;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.ide.FileStoreEditorInput;
import org.eclipse.ui.ide.IGotoMarker;
import org.eclipse.ui.part.FileEditorInput;
import org.eclipse.ui.views.contentoutline.IContentOutlinePage;
import org.eclipse.ui.views.properties.IPropertySheetPage;
import org.jspecify.annotations.Nullable;
import org.perimor.core.RefusalException;
import org.perimor.diagram.internal.canvas.DiagramPart;
import org.perimor.diagram.internal.document.DiagramSource;
import org.perimor.diagram.internal.document.Document;
import org.perimor.io.diagram.Diagram;
import org.perimor.io.diagram.DiagramText;
import org.perimor.io.diagram.ModelReference;
import org.perimor.ui.parts.FileMoves;
import org.perimor.ui.parts.FileWatch;
import org.perimor.ui.parts.Help;
import org.perimor.ui.parts.ModelSource;
import org.perimor.ui.parts.WorkspacePaths;

/** Edits a block diagram. To the views and the wizards it is a model like any other. */
public final class DiagramEditor extends GraphicalEditor implements IGotoMarker {
    static final String ID = "org.perimor.diagram.editor";

    /** Has the views ask for the model again. The workbench's own ids start above 0x100. */
    private static final int PROP_MODEL = 0x10;

    private final BlockPalette palette = new BlockPalette(this);
    private final Document document;
    private final DiagramFile file = new DiagramFile(Path.of(""));
    private @Nullable DiagramStatus status;
    private @Nullable DiagramSource saved;
    private boolean isReadable;

    /** The workbench calls this. */
    public DiagramEditor() {
        setEditDomain(palette);
        document = new Document(getCommandStack());
    }

    @Override
    public void init(IEditorSite site, IEditorInput input) throws PartInitException {
        if (!(input instanceof IURIEditorInput located)
                || located.getURI() == null
                || !"file".equals(located.getURI().getScheme())) {
            throw new PartInitException(input.getName() + " is not a file on a local disk. Copy it to one first.");
        }
        super.init(site, input);
        file.moveTo(Path.of(located.getURI()));
        setPartName(input.getName());
    }

    @Override
    public void createPartControl(Composite parent) {
        var page = new Composite(parent, SWT.NONE);
        Help.attach(page, "diagrams#the-editor");
        GridLayoutFactory.fillDefaults().numColumns(2).spacing(0, 0).applyTo(page);
        var line = new CLabel(page, SWT.NONE);
        line.setLeftMargin(6);
        GridDataFactory.fillDefaults().grab(true, false).hint(100, SWT.DEFAULT).applyTo(line);
        var toolBar = new ToolBarManager(SWT.FLAT);
        toolBar.createControl(page);
        var body = new Composite(page, SWT.NONE);
        GridLayoutFactory.fillDefaults().numColumns(3).spacing(0, 0).applyTo(body);
        GridDataFactory.fillDefaults().grab(true, true).span(2, 1).applyTo(body);
        super.createPartControl(body);

        GraphicalViewer viewer = getGraphicalViewer();
        GridDataFactory.fillDefaults().grab(true, true).hint(1, 1).applyTo(viewer.getControl());
        GridDataFactory.fillDefaults()
                .applyTo(WidgetFactory.label(SWT.SEPARATOR | SWT.VERTICAL).create(body));
        palette.createControl(body, viewer);
        var actions = new DiagramActions(this, document, viewer, getActionRegistry());
        actions.fillToolBar(toolBar);
        toolBar.update(true);
        page.addListener(SWT.Dispose, event -> toolBar.dispose());
        DiagramPart.show(document, viewer, actions::open);

        ModelDrop.install(viewer, document);
        new Selection(viewer).followAdditions(document, getCommandStack());
        status = new DiagramStatus(document, file, line);
        document.onChange(() -> firePropertyChange(PROP_MODEL));
        getCommandStack().addCommandStackEventListener(event -> firePropertyChange(PROP_DIRTY));
        addPropertyListener((source, id) -> actions.update());
        DiagramValidator.opened(file);
        load();
        watch(page);
    }

    @Override
    protected void configureGraphicalViewer() {
        super.configureGraphicalViewer();
        getGraphicalViewer().setRootEditPart(new ScalableFreeformRootEditPart());
    }

    @Override
    protected void initializeGraphicalViewer() {
        // The viewer gets its contents once the actions exist, which need the viewer.
    }

    @Override
    public boolean isDirty() {
        return getCommandStack().isDirty();
    }

    @Override
    public void doSave(IProgressMonitor monitor) {
        boolean mayWrite = !file.hasChanged()
                || MessageDialog.openQuestion(
                        getSite().getShell(), "Save", getPartName() + " was changed by another program. Replace it?");
        monitor.setCanceled(!mayWrite || !file.write(document.diagram()));
        if (!monitor.isCanceled()) {
            markAsSaved();
        }
    }

    private void markAsSaved() {
        saved = document.source();
        getCommandStack().markSaveLocation();
        firePropertyChange(PROP_DIRTY);
    }

    @Override
    public boolean isSaveAsAllowed() {
        return isReadable;
    }

    @Override
    public void doSaveAs() {
        var dialog = new FileDialog(getSite().getShell(), SWT.SAVE);
        dialog.setFilterPath(document.folder().toString());
        dialog.setFileName(getPartName());
        dialog.setFilterExtensions(new String[] {"*." + DiagramText.ENDING});
        dialog.setOverwrite(true);
        String chosen = dialog.open();
        if (chosen != null) {
            Path target = Path.of(chosen).toAbsolutePath();
            saveAs(
                    chosen.endsWith("." + DiagramText.ENDING)
                            ? target
                            : WorkspacePaths.unused(
                                    Objects.requireNonNull(target.getParent()),
                                    target.getFileName().toString(),
                                    DiagramText.ENDING));
        }
    }

    /** Goes on with a copy in another file, whose blocks still find their models. */
    public void saveAs(Path target) {
        Path folder = Objects.requireNonNull(target.getParent());
        Diagram moved =
                document.diagram().withFiles(document.folder(), model -> ModelReference.sourceFor(model, folder));
        if (new DiagramFile(target).write(moved)) {
            leaveFile();
            follow(target);
            DiagramValidator.opened(file);
            load();
        }
    }

    @Override
    public void gotoMarker(IMarker marker) {
        new Selection(getGraphicalViewer())
                .set(FaultMarkers.blocksOf(marker).stream()
                        .flatMap(name -> document.node(name).stream())
                        .toList());
    }

    @Override
    @SuppressWarnings({"rawtypes", "unchecked"})
    public @Nullable Object getAdapter(Class type) {
        if (type == ModelSource.class) {
            // While the file computes the same, the wizards can name it in their command lines.
            return document.source().equals(saved) ? ModelSource.ofFile(file.path()) : document.source();
        }
        if (type == IPropertySheetPage.class) {
            return new DiagramProperties(document, getActionRegistry());
        }
        if (type == IContentOutlinePage.class && getGraphicalViewer() != null) {
            return new DiagramOutline(document, new Selection(getGraphicalViewer()), getActionRegistry());
        }
        return super.getAdapter(type);
    }

    @Override
    public void dispose() {
        leaveFile();
        super.dispose();
    }

    /** Reads the models again, and the diagram too if it has changed and no edit would be lost. */
    void refresh() {
        if (!isDirty() && file.hasChanged()) {
            load();
        } else {
            document.relocate(file.path());
        }
    }

    /** Goes back to what the file holds, as an edit that can be undone. */
    void revert() {
        try {
            Diagram content = file.read();
            document.edit("Revert", diagram -> content);
            markAsSaved();
        } catch (RefusalException e) {
            MessageDialog.openError(getSite().getShell(), "Revert", e.getMessage());
        }
    }

    /** Returns the editor's input for a file. */
    static IEditorInput inputFor(Path path) {
        return new DiagramFile(path)
                .resource()
                .<IEditorInput>map(FileEditorInput::new)
                .orElseGet(
                        () -> new FileStoreEditorInput(EFS.getLocalFileSystem().getStore(path.toUri())));
    }

    /** A file that holds no diagram is shown with the reason, and cannot be edited: saving would lose what it has. */
    private void load() {
        Diagram content = Diagram.EMPTY;
        String fault = null;
        try {
            content = file.read();
        } catch (RefusalException e) {
            fault = e.getMessage();
        }
        Objects.requireNonNull(status).setUnreadable(fault);
        isReadable = fault == null;
        getGraphicalViewer().getControl().setEnabled(isReadable);
        saved = null;
        document.reset(content, file.path());
        saved = document.source();
        firePropertyChange(PROP_DIRTY);
    }

    private void leaveFile() {
        if (!PlatformUI.getWorkbench().isClosing()) {
            DiagramValidator.closed(file);
        }
    }

    private void follow(Path path) {
        file.moveTo(path);
        setInputWithNotify(inputFor(path));
        setPartName(getEditorInput().getName());
    }

    /** The file is updated in the background, and a clean editor then reads it. Unsaved edits need the same update. */
    private void followMoves(FileMoves moves) {
        Path from = document.folder();
        Path to = Objects.requireNonNull(moves.target(file.path()).getParent());
        if (isDirty()) {
            UnaryOperator<Diagram> update = diagram -> diagram.relocated(from, to, moves::target);
            file.expect(update);
            document.edit("Follow Moved Files", update);
        }
    }

    private void watch(Control control) {
        ModelWatch.start(control, document, this::followMoves, () -> document.relocate(file.path()));
        FileWatch.start(() -> Optional.of(file.path()), control, new FileWatch.Watcher() {
            @Override
            public void changed() {
                if (file.hasChanged()) {
                    refresh();
                }
            }

            @Override
            public void moved(Path path) {
                follow(path);
                refresh();
            }

            @Override
            public void deleted() {
                if (!isDirty()) {
                    getSite().getPage().closeEditor(DiagramEditor.this, false);
                }
            }
        });
    }
}
