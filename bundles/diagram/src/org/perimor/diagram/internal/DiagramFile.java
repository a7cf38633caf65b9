package org.perimor.diagram.internal;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.Adapters;
import org.perimor.core.RefusalException;
import org.perimor.io.OutputFiles;
import org.perimor.io.diagram.Diagram;
import org.perimor.io.diagram.DiagramText;
import org.perimor.ui.parts.UserJobs;
import org.perimor.ui.parts.WorkspacePaths;
import org.perimor.ui.parts.WorkspaceWriter;

/** The file of an editor, in the workspace or outside it, with the content that the editor last saw there. */
final class DiagramFile {
    private volatile Path path;
    private volatile byte[] seen = new byte[0];
    private volatile byte[] expected = seen;

    DiagramFile(Path path) {
        this.path = path;
    }

    Path path() {
        return path;
    }

    void moveTo(Path other) {
        path = other;
    }

    /** Returns the file as the workspace knows it. */
    Optional<IFile> resource() {
        return WorkspacePaths.resource(path)
                .filter(IResource::exists)
                .flatMap(found -> Adapters.of(found, IFile.class));
    }

    /** Reads the diagram, or refuses. An empty file is an empty diagram, so that any way to make a file serves. */
    Diagram read() {
        try (InputStream in = Files.newInputStream(path)) {
            seen = in.readNBytes(DiagramText.MOST_BYTES + 1);
            expected = seen;
            return parse(seen);
        } catch (IOException e) {
            throw new RefusalException(RefusalException.Kind.FILE, "%s is gone, or cannot be read.", path).causedBy(e);
        }
    }

    private static Diagram parse(byte[] content) throws IOException {
        return content.length == 0 ? Diagram.EMPTY : DiagramText.read(new ByteArrayInputStream(content));
    }

    /** Has an update that the workbench itself makes to the file count as no change. */
    void expect(UnaryOperator<Diagram> update) {
        try {
            seen = expected;
            expected = DiagramText.write(update.apply(parse(seen))).getBytes(StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns whether another program or editor has written the file. */
    boolean hasChanged() {
        try (InputStream in = Files.newInputStream(path)) {
            byte[] now = in.readNBytes(DiagramText.MOST_BYTES + 1);
            return !Arrays.equals(seen, now) && !Arrays.equals(expected, now);
        } catch (IOException e) {
            // Nothing is there that saving could lose.
            return false;
        }
    }

    /** Writes the diagram whole or not at all. Returns false if the user has cancelled, or has been told of a fault. */
    boolean write(Diagram diagram) {
        String text = DiagramText.write(diagram);
        Path target = path;
        return UserJobs.await(
                        "Saving " + target.getFileName(),
                        progress -> WorkspaceWriter.write(target, progress, () -> {
                            OutputFiles.writeText(target, text);
                            // The workspace tells the editor of this change while the save still waits.
                            seen = text.getBytes(StandardCharsets.UTF_8);
                            expected = seen;
                            return target;
                        }))
                .isPresent();
    }
}
