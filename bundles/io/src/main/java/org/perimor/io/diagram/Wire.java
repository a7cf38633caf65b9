package org.perimor.io.diagram;

import java.util.function.UnaryOperator;

/** Leads from an output port of one block to an input port of another. Ports count from 0. */
public record Wire(String from, int fromPort, String to, int toPort) {
    /** Returns this wire between blocks that were renamed. */
    Wire renamed(UnaryOperator<String> names) {
        return new Wire(names.apply(from), fromPort, names.apply(to), toPort);
    }
}
