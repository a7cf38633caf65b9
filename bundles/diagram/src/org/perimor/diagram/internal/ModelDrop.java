package org.perimor.diagram.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.draw2d.geometry.Point;
import org.eclipse.gef.GraphicalViewer;
import org.eclipse.jface.util.LocalSelectionTransfer;
import org.eclipse.jface.util.TransferDropTargetListener;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.swt.dnd.DND;
import org.eclipse.swt.dnd.DropTargetAdapter;
import org.eclipse.swt.dnd.DropTargetEvent;
import org.eclipse.swt.dnd.FileTransfer;
import org.eclipse.swt.dnd.Transfer;
import org.jspecify.annotations.Nullable;
import org.perimor.diagram.internal.canvas.DiagramPart;
import org.perimor.diagram.internal.document.Document;
import org.perimor.diagram.internal.document.Node;
import org.perimor.io.diagram.BlockKind;
import org.perimor.io.diagram.Diagram;
import org.perimor.io.diagram.ModelReference;
import org.perimor.io.diagram.Setting;
import org.perimor.ui.parts.WorkspacePaths;

/** Takes model files from the navigator or the desktop. They become blocks, or the model of the block under them. */
final class ModelDrop extends DropTargetAdapter implements TransferDropTargetListener {
    private static final int ROW_PITCH = 100;

    private final Transfer transfer;
    private final DiagramPart canvas;
    private final Document document;

    private ModelDrop(Transfer transfer, GraphicalViewer viewer, Document document) {
        this.transfer = transfer;
        this.canvas = (DiagramPart) viewer.getContents();
        this.document = document;
    }

    static void install(GraphicalViewer viewer, Document document) {
        viewer.addDropTargetListener(new ModelDrop(LocalSelectionTransfer.getTransfer(), viewer, document));
        viewer.addDropTargetListener(new ModelDrop(FileTransfer.getInstance(), viewer, document));
    }

    @Override
    public Transfer getTransfer() {
        return transfer;
    }

    @Override
    public boolean isEnabled(DropTargetEvent event) {
        return transfer instanceof FileTransfer
                || !files(LocalSelectionTransfer.getTransfer().getSelection()).isEmpty();
    }

    /** A drop that counted as a move would have its source delete the file. */
    @Override
    public void dragOver(DropTargetEvent event) {
        event.detail = DND.DROP_COPY;
    }

    @Override
    public void dragEnter(DropTargetEvent event) {
        dragOver(event);
    }

    @Override
    public void dropAccept(DropTargetEvent event) {
        dragOver(event);
    }

    @Override
    public void drop(DropTargetEvent event) {
        dragOver(event);
        List<Path> files = files(event.data);
        var onControl = new Point(canvas.getViewer().getControl().toControl(event.x, event.y));
        Optional<Node> target =
                canvas.nodeAt(onControl).filter(node -> node.block().kind() == BlockKind.MODEL);
        if (target.isPresent() && files.size() == 1) {
            target.get().edit("Change Model", block -> block.with(Setting.SOURCE, source(files.get(0))));
        } else {
            document.edit("Add Model", diagram -> withModels(diagram, files, canvas.toDiagram(onControl)));
        }
    }

    private Diagram withModels(Diagram diagram, List<Path> files, Point place) {
        Diagram more = diagram;
        for (Path file : files) {
            String name = WorkspacePaths.stem(String.valueOf(file.getFileName()));
            more = more.with(DiagramPart.newBlock(more, name.isBlank() ? "model" : name, BlockKind.MODEL, place)
                    .with(Setting.SOURCE, source(file)));
            place.translate(0, ROW_PITCH);
        }
        return more;
    }

    private String source(Path file) {
        return ModelReference.sourceFor(file, document.folder());
    }

    private static List<Path> files(@Nullable Object data) {
        if (data instanceof String[] names) {
            return Arrays.stream(names).map(Path::of).toList();
        }
        return data instanceof IStructuredSelection selection
                ? Arrays.stream(selection.toArray())
                        .flatMap(element -> Adapters.of(element, IResource.class).stream())
                        .flatMap(resource -> WorkspacePaths.location(resource).stream())
                        .toList()
                : List.of();
    }
}
