package org.perimor.core.transform.internal.wiring;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.transform.Connection.Fault;

/** The blocks and the wires of a connection, as they were given. */
public final class Netlist {
    private final List<Block> blocks = new ArrayList<>();
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<Wire> wires = new ArrayList<>();
    private OptionalDouble baseStep = OptionalDouble.empty();

    /** From an output port to an input port. Blocks are given by their number. */
    record Wire(int from, int fromPort, int to, int toPort) {}

    public void add(Block block) {
        if (numbers.putIfAbsent(block.name(), blocks.size()) != null) {
            throw new RefusalException(Kind.ARGUMENT, "Two blocks are called '%s'. Rename one.", block.name());
        }
        blocks.add(block);
    }

    public void wire(String from, int fromPort, String to, int toPort) {
        var wire = new Wire(numberOf(from), fromPort, numberOf(to), toPort);
        requirePort(from, "output", fromPort, blocks.get(wire.from()).outputCount());
        requirePort(to, "input", toPort, blocks.get(wire.to()).inputCount());
        wires.add(wire);
    }

    public void setBaseStep(OptionalDouble seconds) {
        baseStep = seconds;
    }

    List<Block> blocks() {
        return blocks;
    }

    List<Wire> wires() {
        return wires;
    }

    OptionalDouble baseStep() {
        return baseStep;
    }

    /** Returns a fault for each input port that has not exactly one wire, and for a missing input or output. */
    List<Fault> looseEnds() {
        int[][] arriving =
                blocks.stream().map(block -> new int[block.inputCount()]).toArray(int[][]::new);
        wires.forEach(wire -> arriving[wire.to()][wire.toPort()]++);
        var faults = new ArrayList<Fault>();
        for (int number = 0; number < blocks.size(); number++) {
            Block block = blocks.get(number);
            for (int port = 0; port < block.inputCount(); port++) {
                String where = block.inputCount() == 1 ? "The input" : "Input port " + port;
                String what = arriving[number][port] == 0
                        ? "no wire. Connect an output to it"
                        : arriving[number][port] + " wires. Keep one, or add them in a sum";
                if (arriving[number][port] != 1) {
                    faults.add(Faults.of(List.of(block), "%s of block '%s' has %s.", where, block.name(), what));
                }
            }
        }
        for (Block.Role role : List.of(Block.Role.INPUT, Block.Role.OUTPUT)) {
            if (blocks.stream().noneMatch(block -> block.role() == role)) {
                faults.add(Faults.of(
                        List.of(), "There is no %s block. Add one.", role.name().toLowerCase(Locale.ROOT)));
            }
        }
        return faults;
    }

    /** Returns the blocks whose outputs reach a block directly, or through constant gains and sums alone. */
    List<Block> feeders(int number) {
        var found = new BitSet();
        var open = new ArrayDeque<>(List.of(number));
        while (!open.isEmpty()) {
            int to = open.remove();
            for (Wire wire : wires) {
                if (wire.to() == to && !found.get(wire.from())) {
                    found.set(wire.from());
                    if (blocks.get(wire.from()).isTimeless()) {
                        open.add(wire.from());
                    }
                }
            }
        }
        return found.stream().mapToObj(blocks::get).toList();
    }

    private int numberOf(String name) {
        Integer number = numbers.get(name);
        if (number == null) {
            throw new RefusalException(Kind.ARGUMENT, "A wire names block '%s', which is not there. Add it.", name);
        }
        return number;
    }

    private static void requirePort(String name, String side, int port, int count) {
        if (port < 0 || port >= count) {
            throw new RefusalException(
                    Kind.ARGUMENT,
                    "Block '%s' has no %s port %d: it has %d, counted from 0. Move the wire.",
                    name,
                    side,
                    port,
                    count);
        }
    }
}
