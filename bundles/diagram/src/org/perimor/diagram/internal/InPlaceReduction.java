package org.perimor.diagram.internal;

import java.nio.file.Path;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Control;
import org.perimor.diagram.internal.document.Document;
import org.perimor.diagram.internal.document.Node;
import org.perimor.io.diagram.DiagramBlock;
import org.perimor.io.diagram.ModelReference;
import org.perimor.io.diagram.Setting;
import org.perimor.ui.parts.JobQueue;
import org.perimor.ui.parts.ReduceDialog;
import org.perimor.ui.parts.WorkspacePaths;
import org.perimor.ui.parts.WorkspaceWriter;
import org.perimor.workbench.Extensions;

/** Reduces the model of a block, writes the result beside the diagram, and lets it stand in for the original. */
final class InPlaceReduction {
    private InPlaceReduction() {}

    static void start(Control canvas, Document document, Node node) {
        DiagramBlock original = node.block().with(Setting.REDUCED, "");
        ReduceDialog.open(canvas.getShell(), document.source().part(original), reduction -> {
            if (!canvas.isDisposed()) {
                Path file = WorkspacePaths.unused(
                        document.folder(), WorkspacePaths.stem(node.name()) + "-reduced", "perimor");
                JobQueue.cancelling(canvas)
                        .run(
                                "Writing " + file.getFileName(),
                                progress -> WorkspaceWriter.write(
                                        file, progress, () -> Extensions.files().write(reduction.model(), file)),
                                notes -> adopt(node, original, ModelReference.sourceFor(file, document.folder())),
                                reason -> MessageDialog.openError(canvas.getShell(), "Reduce in Place", reason));
            }
        });
    }

    /** The block may have been given another model while the reduction ran. It then keeps that. */
    private static void adopt(Node node, DiagramBlock original, String reduced) {
        if (ModelReference.of(node.block().with(Setting.REDUCED, "")).equals(ModelReference.of(original))) {
            node.edit("Reduce in Place", block -> block.with(Setting.REDUCED, reduced));
        }
    }
}
