package org.perimor.diagram.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.gef.GraphicalViewer;
import org.eclipse.gef.KeyHandler;
import org.eclipse.gef.MouseWheelHandler;
import org.eclipse.gef.MouseWheelZoomHandler;
import org.eclipse.gef.editparts.ScalableFreeformRootEditPart;
import org.eclipse.gef.editparts.ZoomManager;
import org.eclipse.gef.ui.actions.ActionRegistry;
import org.eclipse.gef.ui.parts.GraphicalViewerKeyHandler;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.ActionContributionItem;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.IContributionManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.SWT;
import org.eclipse.swt.events.KeyEvent;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IActionBars;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.actions.ActionFactory;
import org.eclipse.ui.ide.IDE;
import org.perimor.diagram.internal.document.Document;
import org.perimor.diagram.internal.document.Node;
import org.perimor.diagram.internal.document.PropertySheets;
import org.perimor.io.diagram.Diagram;
import org.perimor.io.diagram.DiagramBlock;
import org.perimor.io.diagram.ModelReference;
import org.perimor.io.diagram.Setting;
import org.perimor.io.diagram.Wire;

/** What can be done in the editor, with its context menu, tool bar and keys. */
final class DiagramActions {
    /** The actions that the workbench's Edit menu and its keys reach. */
    static final List<String> GLOBAL = Stream.of(
                    ActionFactory.UNDO,
                    ActionFactory.REDO,
                    ActionFactory.CUT,
                    ActionFactory.COPY,
                    ActionFactory.PASTE,
                    ActionFactory.DELETE,
                    ActionFactory.SELECT_ALL,
                    ActionFactory.RENAME,
                    ActionFactory.REFRESH,
                    ActionFactory.REVERT)
            .map(ActionFactory::getId)
            .toList();

    private static final String SEPARATOR = "-";
    private static final List<String> MENU = List.of(
            "undo",
            "redo",
            SEPARATOR,
            "cut",
            "copy",
            "paste",
            "delete",
            SEPARATOR,
            "rename",
            "flip",
            "open",
            SEPARATOR,
            "reduce",
            "restore",
            SEPARATOR,
            "baseStep",
            "refresh");
    private static final List<String> TOOL_BAR = List.of("reduce", "flip", SEPARATOR, "zoomOut", "zoomIn", "fit");
    private static final int PASTE_OFFSET = 20;

    private final DiagramEditor editor;
    private final Document document;
    private final Selection selection;
    private final ActionRegistry registry;
    private final List<Runnable> updates = new ArrayList<>();

    DiagramActions(DiagramEditor editor, Document document, GraphicalViewer viewer, ActionRegistry registry) {
        this.editor = editor;
        this.document = document;
        this.registry = registry;
        selection = new Selection(viewer);
        addEditing();
        addBlockActions();
        addZoom(((ScalableFreeformRootEditPart) viewer.getRootEditPart()).getZoomManager());
        viewer.addSelectionChangedListener(event -> update());
        document.onChange(this::update);
        var menu = new MenuManager();
        fill(menu, MENU);
        viewer.setContextMenu(menu);
        viewer.getControl().addListener(SWT.MenuDetect, selection::pointAt);
        viewer.setKeyHandler(keys(viewer));
        update();
    }

    void fillToolBar(IContributionManager toolBar) {
        fill(toolBar, TOOL_BAR);
    }

    /** Lets the workbench's Edit menu and keys act on the diagram while these bars are the active ones. */
    static void share(ActionRegistry registry, IActionBars bars, List<String> ids) {
        ids.forEach(id -> bars.setGlobalActionHandler(id, registry.getAction(id)));
        bars.updateActionBars();
    }

    private void addEditing() {
        BooleanSupplier hasBlocks = () -> !selection.nodes().isEmpty();
        add("copy", "&Copy", hasBlocks, this::copy);
        add("cut", "Cu&t", hasBlocks, () -> {
            copy();
            delete("Cut");
        });
        add("paste", "&Paste", this::isEditable, this::paste);
        add(
                "delete",
                "&Delete",
                () -> hasBlocks.getAsBoolean() || !selection.wires().isEmpty(),
                () -> delete("Delete"));
        add("selectAll", "Select &All", () -> true, () -> selection.set(document.nodes()));
        add("baseStep", "&Base Step…", this::isEditable, this::askBaseStep);
        add("refresh", "Read &Models Again", () -> true, editor::refresh);
        add("revert", "Re&vert", editor::isDirty, editor::revert);
    }

    private void addBlockActions() {
        add(
                "rename",
                "&Edit Block…",
                () -> selection.single().isPresent(),
                () -> selection.single().ifPresent(this::open));
        add(
                        "flip",
                        "&Flip",
                        () -> !selection.nodes().isEmpty(),
                        () -> changeSelected("Flip", block -> block.flipped(!block.isFlipped())))
                .setImageDescriptor(Icons.of("flip"));
        add(
                "open",
                "&Open Model",
                () -> modelFile().isPresent(),
                () -> modelFile().ifPresent(this::openModel));
        add(
                        "reduce",
                        "&Reduce in Place…",
                        () -> selection.model().isPresent(),
                        () -> selection
                                .model()
                                .ifPresent(node -> InPlaceReduction.start(
                                        selection.viewer().getControl(), document, node)))
                .setImageDescriptor(Icons.of("reduce-block"));
        add(
                "restore",
                "Restore Ori&ginal",
                () -> selection.nodes().stream().anyMatch(node -> node.block().isReduced()),
                () -> changeSelected("Restore Original", block -> block.with(Setting.REDUCED, "")));
    }

    private void addZoom(ZoomManager zoom) {
        zoom.setZoomLevels(new double[] {0.25, 0.35, 0.5, 0.65, 0.8, 1, 1.25, 1.5, 2, 3});
        // ZoomListener has moved between the releases of GEF, so no one class of it serves them all.
        zoom.getScalableFigure().addCoordinateListener(figure -> update());
        add("zoomIn", "Zoom In", zoom::canZoomIn, zoom::zoomIn).setImageDescriptor(Icons.of("zoom-in"));
        add("zoomOut", "Zoom Out", zoom::canZoomOut, zoom::zoomOut).setImageDescriptor(Icons.of("zoom-out"));
        add("fit", "Fit to Window", () -> true, () -> zoom.setZoomAsText(ZoomManager.FIT_ALL))
                .setImageDescriptor(Icons.of("zoom-fit"));
        add("actualSize", "Actual Size", () -> true, () -> zoom.setZoom(1));
        selection
                .viewer()
                .setProperty(MouseWheelHandler.KeyGenerator.getKey(SWT.MOD1), MouseWheelZoomHandler.SINGLETON);
    }

    private KeyHandler keys(GraphicalViewer viewer) {
        Map<Integer, String> withControl = Map.of(
                (int) '+',
                "zoomIn",
                (int) '=',
                "zoomIn",
                (int) '-',
                "zoomOut",
                (int) '0',
                "actualSize",
                (int) 'i',
                "flip");
        return new GraphicalViewerKeyHandler(viewer) {
            @Override
            public boolean keyPressed(KeyEvent event) {
                String id = (event.stateMask & SWT.MOD1) != 0
                        ? withControl.get(event.keyCode)
                        : event.keyCode == SWT.CR ? "rename" : event.keyCode == SWT.DEL ? "delete" : null;
                if (id == null) {
                    return super.keyPressed(event);
                }
                registry.getAction(id).run();
                return true;
            }
        };
    }

    /** Opens the dialog of a block. */
    void open(Node node) {
        new BlockDialog(shell(), document, node).open();
    }

    private void copy() {
        Set<String> names = selection.names();
        BlockClipboard.put(document.diagram().keeping(block -> names.contains(block.name())), document.folder());
    }

    private void delete(String label) {
        Set<String> names = selection.names();
        List<Wire> wires = selection.wires();
        document.edit(label, diagram -> {
            Diagram rest = diagram.keeping(block -> !names.contains(block.name()));
            for (Wire wire : wires) {
                rest = rest.without(wire);
            }
            return rest;
        });
    }

    private void paste() {
        Diagram copied = BlockClipboard.take(document.folder());

        int offset = IntStream.iterate(0, shift -> shift + PASTE_OFFSET)
                .filter(shift ->
                        copied.blocks().stream().noneMatch(block -> isTaken(block.x() + shift, block.y() + shift)))
                .findFirst()
                .orElseThrow();
        document.edit("Paste", diagram -> diagram.pasting(copied, offset, offset));
    }

    private boolean isTaken(int x, int y) {
        return document.diagram().blocks().stream().anyMatch(block -> block.x() == x && block.y() == y);
    }

    private void changeSelected(String label, UnaryOperator<DiagramBlock> change) {
        Set<String> names = selection.names();
        document.edit(
                label, diagram -> diagram.mapping(block -> names.contains(block.name()) ? change.apply(block) : block));
    }

    private void askBaseStep() {
        var dialog = new InputDialog(
                shell(),
                "Base Step",
                "The seconds of the shortest step. Leave it empty to take it from the models.",
                PropertySheets.baseStep(document.diagram()),
                text -> PropertySheets.refusalOf(() -> PropertySheets.withBaseStep(document.diagram(), text)));
        if (dialog.open() == Window.OK) {
            document.edit("Change Base Step", diagram -> PropertySheets.withBaseStep(diagram, dialog.getValue()));
        }
    }

    private Optional<Path> modelFile() {
        return selection
                .model()
                .flatMap(node -> ModelReference.of(node.block()).file(document.folder()))
                .filter(Files::isRegularFile);
    }

    private void openModel(Path file) {
        try {
            IDE.openEditorOnFileStore(
                    editor.getSite().getPage(), EFS.getLocalFileSystem().getStore(file.toUri()));
        } catch (PartInitException e) {
            MessageDialog.openError(shell(), "Open Model", e.getMessage());
        }
    }

    private boolean isEditable() {
        return selection.viewer().getControl().getEnabled();
    }

    private Shell shell() {
        return editor.getSite().getShell();
    }

    private IAction add(String id, String label, BooleanSupplier isPossible, Runnable work) {
        var action = new Action(label) {
            @Override
            public void run() {
                if (isPossible.getAsBoolean()) {
                    work.run();
                }
            }
        };
        action.setId(id);
        action.setToolTipText(Action.removeMnemonics(label));
        registry.registerAction(action);
        updates.add(() -> action.setEnabled(isPossible.getAsBoolean()));
        return action;
    }

    private void fill(IContributionManager manager, List<String> ids) {
        ids.forEach(id -> manager.add(
                id.equals(SEPARATOR) ? new Separator() : new ActionContributionItem(registry.getAction(id))));
    }

    /** Enables the actions that are possible now. */
    void update() {
        if (selection.viewer().getControl() != null) {
            updates.forEach(Runnable::run);
        }
    }
}
