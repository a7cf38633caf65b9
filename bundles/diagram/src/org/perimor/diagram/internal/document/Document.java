package org.perimor.diagram.internal.document;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.eclipse.gef.commands.Command;
import org.eclipse.gef.commands.CommandStack;
import org.perimor.core.transform.Connection.Survey;
import org.perimor.io.diagram.Diagram;
import org.perimor.io.diagram.DiagramBlock;
import org.perimor.io.diagram.Ports;

/** The one place where the diagram of an editor changes. It is used on the UI thread alone. */
public final class Document {
    private final CommandStack commands;
    private final List<Runnable> listeners = new ArrayList<>();
    private Diagram diagram = Diagram.EMPTY;
    private List<Node> nodes = List.of();
    private Survey survey = new Survey(List.of(), Map.of());
    private Map<String, Ports> ports = Map.of();
    private DiagramSource source;

    /** Starts empty. Edits go onto the given stack. */
    public Document(CommandStack commands) {
        this.commands = commands;
        source = new DiagramSource("", diagram, Path.of(""), new ModelCache());
    }

    public Diagram diagram() {
        return diagram;
    }

    /** Returns one node for each block, in their order. */
    public List<Node> nodes() {
        return nodes;
    }

    public Optional<Node> node(String name) {
        return nodes.stream().filter(node -> node.name().equals(name)).findFirst();
    }

    /** Returns what the last check found, which may lag behind the diagram. */
    public Survey survey() {
        return survey;
    }

    Optional<Ports> portsOf(String name) {
        return Optional.ofNullable(ports.get(name));
    }

    /** Returns the diagram as a model. This is the same object until something changes what it computes. */
    public DiagramSource source() {
        return source;
    }

    /** Returns the folder from which the paths of models start. */
    public Path folder() {
        return source.folder();
    }

    /** Adds a listener for changes of the diagram, the source or the survey. */
    public void onChange(Runnable listener) {
        listeners.add(listener);
    }

    /** Returns a command for GEF to run. */
    public Command command(String label, UnaryOperator<Diagram> change) {
        return new Edit(label, change);
    }

    /** Makes a change that can be undone, unless it changes nothing. If it is refused, nothing has happened. */
    public void edit(String label, UnaryOperator<Diagram> change) {
        Diagram changed = change.apply(diagram);
        if (!changed.equals(diagram)) {
            commands.execute(command(label, old -> changed));
        }
    }

    /** Takes the content of a file, and forgets all edits. */
    public void reset(Diagram content, Path file) {
        source = source.in(file).of(content);
        set(content);
        commands.flush();
    }

    /** Follows the file to another name, or has the models of the blocks read again if they have changed. */
    public void relocate(Path file) {
        source = source.in(file);
        tell();
    }

    /** Takes what a check has found. */
    public void setSurvey(Survey found, Map<String, Ports> foundPorts) {
        ports = foundPorts;
        survey = found;
        tell();
    }

    private void set(Diagram next) {
        List<DiagramBlock> blocks = next.blocks();
        Map<String, Node> known = new HashMap<>();
        nodes.forEach(node -> known.put(node.name(), node));
        List<Node> kept = new ArrayList<>();
        for (DiagramBlock block : blocks) {
            Node node = known.get(block.name());
            // A block that was renamed has the place of the old name in the list, and so stays selected.
            if (node == null
                    && blocks.size() == nodes.size()
                    && next.block(nodes.get(kept.size()).name()).isEmpty()) {
                node = nodes.get(kept.size());
            }
            kept.add(node == null ? new Node(this, block) : node.showing(block));
        }
        diagram = next;
        nodes = List.copyOf(kept);
        source = source.of(next);
        tell();
    }

    private void tell() {
        listeners.forEach(Runnable::run);
    }

    /** Since a diagram is a value, to undo is to put the old one back. */
    private final class Edit extends Command {
        private final UnaryOperator<Diagram> change;
        private Diagram before = Diagram.EMPTY;

        Edit(String label, UnaryOperator<Diagram> change) {
            super(label);
            this.change = change;
        }

        @Override
        public void execute() {
            before = diagram;
            set(change.apply(before));
        }

        @Override
        public void undo() {
            set(before);
        }
    }
}
