package org.perimor.io.diagram;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;

/**
 * A block diagram as an immutable value. Its blocks have different names, and each wire ends at ports that exist. All
 * else may be wrong while it is being drawn; {@link DiagramModel} tells.
 *
 * @param stepTime the seconds of the base step, if the user has set them
 */
public record Diagram(OptionalDouble stepTime, List<DiagramBlock> blocks, List<Wire> wires) {
    public static final Diagram EMPTY = new Diagram(OptionalDouble.empty(), List.of(), List.of());

    public Diagram {
        stepTime.ifPresent(Diagram::requirePositive);
        blocks = List.copyOf(blocks);
        wires = wires.stream().distinct().toList();
        Map<String, DiagramBlock> byName = byName(blocks);
        for (Wire wire : wires) {
            if (!fits(wire, byName)) {
                throw new RefusalException(
                        Kind.ARGUMENT,
                        "The wire from port %d of '%s' to port %d of '%s' names a block or a port that is not there."
                                + " Ports count from 0.",
                        wire.fromPort(),
                        wire.from(),
                        wire.toPort(),
                        wire.to());
            }
        }
    }

    public Optional<DiagramBlock> block(String name) {
        return blocks.stream().filter(block -> block.name().equals(name)).findFirst();
    }

    public Diagram withStepTime(OptionalDouble seconds) {
        return new Diagram(seconds, blocks, wires);
    }

    public Diagram with(DiagramBlock block) {
        return new Diagram(
                stepTime, Stream.concat(blocks.stream(), Stream.of(block)).toList(), wires);
    }

    public Diagram with(Wire wire) {
        return new Diagram(
                stepTime, blocks, Stream.concat(wires.stream(), Stream.of(wire)).toList());
    }

    public Diagram without(Wire wire) {
        return new Diagram(
                stepTime,
                blocks,
                wires.stream().filter(other -> !other.equals(wire)).toList());
    }

    /** Returns the chosen blocks alone, with the wires between them. */
    public Diagram keeping(Predicate<DiagramBlock> isChosen) {
        return pruned(blocks.stream().filter(isChosen).toList(), wires);
    }

    /** Changes one block. Its wires follow a new name, and go with the ports that it loses. */
    public Diagram changing(String name, UnaryOperator<DiagramBlock> change) {
        Optional<DiagramBlock> changed = block(name).map(change);
        UnaryOperator<String> names =
                old -> old.equals(name) ? changed.orElseThrow().name() : old;
        return pruned(
                blocks.stream()
                        .map(block -> block.name().equals(name) ? changed.orElseThrow() : block)
                        .toList(),
                wires.stream().map(wire -> wire.renamed(names)).toList());
    }

    /** Adds the blocks and wires of another diagram after these, moved by an offset and renamed where they must be. */
    public Diagram pasting(Diagram other, int right, int down) {
        Diagram whole = this;
        var names = new HashMap<String, String>();
        for (DiagramBlock block : other.blocks) {
            String name = whole.freeName(block.name());
            names.put(block.name(), name);
            whole = whole.with(block.named(name).at(block.x() + right, block.y() + down));
        }
        Stream<Wire> added = other.wires.stream().map(wire -> wire.renamed(old -> names.getOrDefault(old, old)));
        return new Diagram(
                stepTime, whole.blocks, Stream.concat(wires.stream(), added).toList());
    }

    /** Returns the wanted name, with a number after it if a block has it already. */
    public String freeName(String wanted) {
        Set<String> taken = byName(blocks).keySet();
        String name = wanted.strip();
        String stem = name.replaceFirst(" \\d+$", "");
        for (int number = 2; taken.contains(name); number++) {
            name = stem + " " + number;
        }
        return name;
    }

    /** Returns this diagram as it was before any block was reduced. */
    public Diagram unreduced() {
        return mapping(block -> block.with(Setting.REDUCED, ""));
    }

    /** Changes every block, in ways that keep its name. */
    public Diagram mapping(UnaryOperator<DiagramBlock> change) {
        return pruned(blocks.stream().map(change).toList(), wires);
    }

    /** Returns this diagram, which lies in {@code folder}, with the files of its models named in another way. */
    public Diagram withFiles(Path folder, Function<Path, String> naming) {
        return withSources(source ->
                new ModelReference(source, "").file(folder).map(naming).orElse(source));
    }

    /** Returns this diagram after it has gone from one folder to another, or the files of its models have moved. */
    public Diagram relocated(Path from, Path to, UnaryOperator<Path> move) {
        return withSources(source -> {
            var reference = new ModelReference(source, "");
            return reference
                    .file(from)
                    .map(move)
                    .filter(file -> !reference.file(to).equals(Optional.of(file)))
                    .map(file -> ModelReference.sourceFor(file, to))
                    .orElse(source);
        });
    }

    private Diagram withSources(UnaryOperator<String> renamed) {
        return mapping(block -> block.with(Setting.SOURCE, renamed.apply(block.get(Setting.SOURCE)))
                .with(Setting.REDUCED, renamed.apply(block.get(Setting.REDUCED))));
    }

    private Diagram pruned(List<DiagramBlock> kept, List<Wire> candidates) {
        Map<String, DiagramBlock> byName = byName(kept);
        return new Diagram(
                stepTime,
                kept,
                candidates.stream().filter(wire -> fits(wire, byName)).toList());
    }

    private static Map<String, DiagramBlock> byName(List<DiagramBlock> blocks) {
        var byName = new HashMap<String, DiagramBlock>();
        for (DiagramBlock block : blocks) {
            if (byName.put(block.name(), block) != null) {
                throw new RefusalException(
                        Kind.ARGUMENT, "Two blocks cannot both be called '%s'. Choose another name.", block.name());
            }
        }
        return byName;
    }

    private static boolean fits(Wire wire, Map<String, DiagramBlock> byName) {
        DiagramBlock from = byName.get(wire.from());
        DiagramBlock to = byName.get(wire.to());
        return from != null
                && to != null
                && Math.min(wire.fromPort(), wire.toPort()) >= 0
                && wire.fromPort() < from.outputPorts()
                && wire.toPort() < to.inputPorts();
    }

    private static void requirePositive(double seconds) {
        if (!(seconds > 0) || Double.isInfinite(seconds)) {
            throw new RefusalException(Kind.ARGUMENT, "The base step must be a time above 0, and is %s.", seconds);
        }
    }
}
