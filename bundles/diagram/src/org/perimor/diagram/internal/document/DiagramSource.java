package org.perimor.diagram.internal.document;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.perimor.core.Noted;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.model.Model;
import org.perimor.io.diagram.Diagram;
import org.perimor.io.diagram.DiagramBlock;
import org.perimor.io.diagram.DiagramModel;
import org.perimor.io.diagram.ModelReference;
import org.perimor.io.diagram.TransferBlocks;
import org.perimor.ui.parts.ModelSource;

/** One state of a diagram as a model, for checks, views and wizards on any thread. */
public final class DiagramSource implements ModelSource {
    private final String name;
    private final Diagram diagram;
    private final Path folder;
    private final ModelCache cache;

    /** The model of one block. */
    private record Part(String name, ModelReference reference, DiagramSource whole) implements ModelSource {
        @Override
        public Noted<Model> load(Progress progress) {
            return whole.cache.load(reference, whole.folder, progress);
        }
    }

    private record TransferPart(DiagramBlock block) implements ModelSource {
        @Override
        public String name() {
            return block.name();
        }

        @Override
        public Noted<Model> load(Progress progress) {
            return TransferBlocks.model(block);
        }
    }

    DiagramSource(String name, Diagram diagram, Path folder, ModelCache cache) {
        this.name = name;
        this.diagram = diagram;
        this.folder = folder;
        this.cache = cache;
    }

    /** Returns the source of a diagram as a file holds it. */
    public static DiagramSource of(Diagram diagram, Path file) {
        return new DiagramSource("", diagram, file, new ModelCache()).in(file);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Noted<Model> load(Progress progress) {
        return model(progress).build(progress);
    }

    /** Reads the models of the blocks. */
    public DiagramModel model(Progress progress) {
        return new DiagramModel(diagram, reference -> {
            if (reference.file(folder).equals(Optional.of(folder.resolve(name)))) {
                throw new RefusalException(RefusalException.Kind.FILE, "A diagram cannot be a block of itself.");
            }
            return cache.load(reference, folder, progress);
        });
    }

    /** Returns the model that a block runs. */
    public ModelSource part(DiagramBlock block) {
        return block.kind().isTransferFunction()
                ? new TransferPart(block.at(0, 0))
                : new Part(block.name(), ModelReference.of(block), this);
    }

    public boolean hasReducedBlocks() {
        return diagram.blocks().stream().anyMatch(DiagramBlock::isReduced);
    }

    /** Returns the diagram with the original model in every block. */
    public DiagramSource unreduced() {
        return new DiagramSource(name, diagram.unreduced(), folder, cache);
    }

    /** Returns whether a change of that file may change the model. */
    public boolean mayDependOn(Path changed) {
        return !changed.equals(folder.resolve(name))
                && references(diagram)
                        .flatMap(reference -> reference.file(folder).stream())
                        .anyMatch(file -> changed.startsWith(file)
                                || (ModelCache.standsForMore(file.toFile()) && !Files.isDirectory(file)));
    }

    /** Returns this diagram as if it were in that file. */
    public DiagramSource in(Path file) {
        return new DiagramSource(
                String.valueOf(file.getFileName()), diagram, Objects.requireNonNull(file.getParent()), cache);
    }

    /** Returns the source of another diagram, which is this one if the two differ only in their layout. */
    public DiagramSource of(Diagram other) {
        List<DiagramBlock> unplaced = other.blocks().stream()
                .map(block -> block.at(0, 0).flipped(false))
                .toList();
        var bare = new Diagram(other.stepTime(), unplaced, other.wires());
        cache.keepFor(bare);
        return bare.equals(diagram) ? this : new DiagramSource(name, bare, folder, cache);
    }

    Path folder() {
        return folder;
    }

    /** Returns the models of the blocks, reduced and original. */
    static Stream<ModelReference> references(Diagram diagram) {
        return Stream.concat(diagram.blocks().stream(), diagram.unreduced().blocks().stream())
                .map(ModelReference::of);
    }
}
