package org.perimor.core.transform.internal.wiring;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.perimor.core.linalg.internal.Operator;
import org.perimor.core.transform.Connection.Fault;

/**
 * Finds the number of channels on each wire. Ports that wires or per-channel blocks join form a net, whose width is
 * that of any port in it with a size of its own, and otherwise 1.
 */
final class Widths {
    private final List<Block> blocks;
    private final int length;
    private final Map<Port, Port> parents = new HashMap<>();
    private final Map<Port, Port> rulers = new HashMap<>();
    private final List<Fault> faults = new ArrayList<>();
    private final @Nullable Port[] rulerOfBlock;

    private record Port(int block, boolean isInput, int number) {}

    /** Finds the widths, and checks them over that many base steps. */
    Widths(List<Block> blocks, List<Netlist.Wire> wires, int length) {
        this.blocks = blocks;
        this.length = length;
        for (Netlist.Wire wire : wires) {
            Port from = net(port(wire.from(), false, wire.fromPort()));
            Port to = net(port(wire.to(), true, wire.toPort()));
            if (!from.equals(to)) {
                parents.put(to, from);
            }
        }
        for (Netlist.Wire wire : wires) {
            measure(port(wire.from(), false, wire.fromPort()));
            measure(port(wire.to(), true, wire.toPort()));
        }
        rulerOfBlock = new Port[blocks.size()];
        for (int block = 0; block < blocks.size(); block++) {
            if (blocks.get(block).isPerChannel()) {
                rulerOfBlock[block] = rulers.get(net(port(block, false, 0)));
                requireSteady(block);
            }
        }
    }

    List<Fault> faults() {
        return faults.stream().distinct().toList();
    }

    /** Returns how many copies of a block's model are at work at a base step. */
    int copies(int block, int time) {
        Port ruler = rulerOfBlock[block];
        return ruler == null ? 1 : width(ruler, time);
    }

    private Port port(int block, boolean isInput, int number) {
        return blocks.get(block).isPerChannel() ? new Port(block, false, 0) : new Port(block, isInput, number);
    }

    private Port net(Port port) {
        Port root = port;
        for (Port parent = parents.get(root); parent != null; parent = parents.get(root)) {
            root = parent;
        }
        return root;
    }

    private int width(Port port, int time) {
        Block block = blocks.get(port.block());
        List<Integer> sizes = port.isInput() ? block.inputPorts() : block.outputPorts();
        Operator d = block.at(time).d();
        return !sizes.isEmpty() ? sizes.get(port.number()) : port.isInput() ? d.columns() : d.rows();
    }

    /** Lets the first sized port of a net rule it, and holds the others against that. */
    private void measure(Port port) {
        Port ruler = blocks.get(port.block()).isPerChannel() ? null : rulers.putIfAbsent(net(port), port);
        for (int time = 0; ruler != null && time < length; time++) {
            if (width(port, time) != width(ruler, time)) {
                faults.add(Faults.of(
                        List.of(blocks.get(ruler.block()), blocks.get(port.block())),
                        "The sizes do not fit%s: %s, but %s. Put a matrix gain between them, or change their ports.",
                        length > 1 ? " at step " + time : "",
                        describe(ruler, time),
                        describe(port, time)));
                return;
            }
        }
    }

    private String describe(Port port, int time) {
        int width = width(port, time);
        return "block '" + blocks.get(port.block()).name() + (port.isInput() ? "' takes " : "' gives ") + width
                + (width == 1 ? " channel" : " channels");
    }

    private void requireSteady(int number) {
        Block block = blocks.get(number);
        if (block.order() > 0 && IntStream.range(0, length).anyMatch(k -> copies(number, k) != copies(number, 0))) {
            faults.add(Faults.of(
                    List.of(block),
                    "Block '%s' stores a signal whose size changes from step to step. Give it one of a fixed size.",
                    block.name()));
        }
    }
}
