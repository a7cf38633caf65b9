package org.perimor.diagram.internal;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.dnd.Transfer;
import org.eclipse.swt.widgets.Display;
import org.perimor.core.RefusalException;
import org.perimor.io.diagram.Diagram;
import org.perimor.io.diagram.DiagramText;
import org.perimor.io.diagram.ModelReference;

/** Carries blocks as the text of a diagram with absolute paths, so that they find their models from any folder. */
final class BlockClipboard {
    private BlockClipboard() {}

    static void put(Diagram blocks, Path folder) {
        String text = DiagramText.write(blocks.withFiles(folder, Path::toString));
        var clipboard = new Clipboard(Display.getCurrent());
        try {
            clipboard.setContents(new Object[] {text}, new Transfer[] {TextTransfer.getInstance()});
        } finally {
            clipboard.dispose();
        }
    }

    /** Returns the blocks for a diagram in a folder. There are none if the clipboard holds something else. */
    static Diagram take(Path folder) {
        var clipboard = new Clipboard(Display.getCurrent());
        try {
            String text = String.valueOf(clipboard.getContents(TextTransfer.getInstance()));
            return DiagramText.read(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)))
                    .withFiles(folder, file -> ModelReference.sourceFor(file, folder));
        } catch (IOException | RefusalException e) {
            return Diagram.EMPTY;
        } finally {
            clipboard.dispose();
        }
    }
}
