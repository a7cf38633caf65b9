package org.perimor.diagram.internal.document;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.eclipse.core.runtime.IAdaptable;
import org.eclipse.ui.views.properties.IPropertySource;
import org.jspecify.annotations.Nullable;
import org.perimor.core.transform.Connection.BlockSize;
import org.perimor.core.transform.Connection.Fault;
import org.perimor.io.diagram.BlockKind;
import org.perimor.io.diagram.DiagramBlock;
import org.perimor.io.diagram.Ports;
import org.perimor.ui.parts.ModelSource;

/** A block for as long as it is in the diagram, through all changes of its name, place and settings. */
public final class Node implements IAdaptable {
    private static final int LONGEST_SETTING = 200;

    private final Document document;
    private DiagramBlock block;

    Node(Document document, DiagramBlock block) {
        this.document = document;
        this.block = block;
    }

    public DiagramBlock block() {
        return block;
    }

    public String name() {
        return block.name();
    }

    /** Returns words such as "order 4, period 2", or nothing if they are not known or say nothing. */
    public String size() {
        BlockSize size = document.survey().sizes().get(name());
        if (size == null) {
            return "";
        }
        String order = size.order() > 0 ? "order " + size.order() : "";
        if (size.period() == 1) {
            return order;
        }
        return (order.isEmpty() ? "" : order + ", ") + (size.period() == 0 ? "finite" : "period " + size.period());
    }

    /** Returns the width and the names of a port, if the block itself fixes them. */
    public Optional<Ports.Port> port(boolean isInput, int number) {
        return document.portsOf(name()).flatMap(ports -> ports.port(isInput, number));
    }

    /** Returns what is wrong with the block or its wires. */
    public List<String> faults() {
        return document.survey().faults().stream()
                .filter(fault -> fault.blocks().contains(name()))
                .map(Fault::message)
                .toList();
    }

    /** Returns all that is known of the block, a fact to a line. */
    public String description() {
        var lines = new ArrayList<>(List.of(name() + ": " + block.kind().description()));
        block.settings().forEach((setting, text) -> {
            if (!text.isEmpty()) {
                lines.add(setting.label() + ": " + shortened(text));
            }
        });
        IntStream.range(0, block.inputPorts())
                .forEach(number -> port(true, number).ifPresent(port -> lines.add(describe("Input " + number, port))));
        IntStream.range(0, block.outputPorts())
                .forEach(number ->
                        port(false, number).ifPresent(port -> lines.add(describe("Output " + number, port))));
        lines.addAll(faults());
        return String.join("\n", lines);
    }

    private static String describe(String label, Ports.Port port) {
        return label + ": " + port.width() + (port.width() == 1 ? " channel" : " channels")
                + (port.names().isEmpty() ? "" : ", " + shortened(String.join(", ", port.names())));
    }

    private static String shortened(String text) {
        return text.length() > LONGEST_SETTING ? text.substring(0, LONGEST_SETTING) + "…" : text;
    }

    /** Changes the block in a way that can be undone, or refuses. */
    public void edit(String label, UnaryOperator<DiagramBlock> change) {
        document.edit(label, diagram -> diagram.changing(name(), change));
    }

    Node showing(DiagramBlock current) {
        block = current;
        return this;
    }

    @Override
    public <T> @Nullable T getAdapter(Class<T> type) {
        if (type == IPropertySource.class) {
            return type.cast(PropertySheets.of(this, document));
        }
        return type == ModelSource.class
                        && (block.kind() == BlockKind.MODEL || block.kind().isTransferFunction())
                ? type.cast(document.source().part(block))
                : null;
    }
}
