package org.perimor.io.diagram;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.perimor.core.model.Model;
import org.perimor.core.model.Signal;

/** The signals at the ports of a block whose matrices fix their widths. Other blocks take what they are wired to. */
public record Ports(List<Port> inputs, List<Port> outputs) {
    /** The channels of one port, with their names if the model has any. */
    public record Port(int width, List<String> names) {}

    static Ports of(DiagramBlock block, Model model) {
        return new Ports(
                dealt(model.names().inputs(), model.inputs()[0], block.numbers(Setting.INPUT_PORTS)),
                dealt(model.names().outputs(), model.outputs()[0], block.numbers(Setting.OUTPUT_PORTS)));
    }

    static Ports of(DMatrixRMaj gain) {
        return new Ports(List.of(new Port(gain.numCols, List.of())), List.of(new Port(gain.numRows, List.of())));
    }

    private static List<Port> dealt(List<Signal> signals, int channels, List<Integer> widths) {
        var ports = new ArrayList<Port>();
        long first = 0;
        for (int width : widths.isEmpty() ? List.of(channels) : widths) {
            ports.add(new Port(
                    width,
                    signals.stream()
                            .skip(first)
                            .limit(width)
                            .map(Signal::name)
                            .filter(name -> !name.isBlank())
                            .toList()));
            first += width;
        }
        return ports;
    }

    /** Returns a port, unless the block has changed since and has none of that number here. */
    public Optional<Port> port(boolean isInput, int number) {
        return (isInput ? inputs : outputs).stream().skip(number).findFirst();
    }
}
