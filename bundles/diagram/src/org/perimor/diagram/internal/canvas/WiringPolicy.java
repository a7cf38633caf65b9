package org.perimor.diagram.internal.canvas;

import java.util.Optional;
import org.eclipse.draw2d.Connection;
import org.eclipse.gef.Request;
import org.eclipse.gef.commands.Command;
import org.eclipse.gef.editpolicies.GraphicalNodeEditPolicy;
import org.eclipse.gef.requests.CreateConnectionRequest;
import org.eclipse.gef.requests.ReconnectRequest;
import org.jspecify.annotations.Nullable;
import org.perimor.diagram.internal.document.Node;
import org.perimor.io.diagram.Wire;

/** Starts and ends wires at a block, and moves their ends to it. */
final class WiringPolicy extends GraphicalNodeEditPolicy {
    private final BlockPart part;
    private final DiagramPart canvas;

    /** A wire that has no end yet. GEF keeps it in the request, and never runs it. */
    static final class Start extends Command {
        private final Node from;
        private final int port;

        Start(Node from, int port) {
            this.from = from;
            this.port = port;
        }

        int port() {
            return port;
        }
    }

    WiringPolicy(BlockPart part, DiagramPart canvas) {
        this.part = part;
        this.canvas = canvas;
    }

    @Override
    protected @Nullable Command getConnectionCreateCommand(CreateConnectionRequest request) {
        Start start = part.outputAt(request.getLocation())
                .map(port -> new Start(part.node(), port))
                .orElse(null);
        request.setStartCommand(start);
        return start;
    }

    @Override
    protected @Nullable Command getConnectionCompleteCommand(CreateConnectionRequest request) {
        if (!(request.getStartCommand() instanceof Start start) || start.from.equals(part.node())) {
            return null;
        }
        return part.inputAt(request.getLocation())
                .map(port -> new Wire(start.from.name(), start.port, part.node().name(), port))
                .filter(this::isNew)
                .map(wire -> canvas.document().command("Connect", diagram -> diagram.with(wire)))
                .orElse(null);
    }

    @Override
    protected @Nullable Command getReconnectSourceCommand(ReconnectRequest request) {
        Wire old = (Wire) request.getConnectionEditPart().getModel();
        return rewire(
                old,
                part.outputAt(request.getLocation())
                        .map(port -> new Wire(part.node().name(), port, old.to(), old.toPort())));
    }

    @Override
    protected @Nullable Command getReconnectTargetCommand(ReconnectRequest request) {
        Wire old = (Wire) request.getConnectionEditPart().getModel();
        return rewire(
                old,
                part.inputAt(request.getLocation())
                        .map(port ->
                                new Wire(old.from(), old.fromPort(), part.node().name(), port)));
    }

    private @Nullable Command rewire(Wire old, Optional<Wire> moved) {
        return moved.filter(this::isNew)
                .map(wire -> canvas.document()
                        .command("Reconnect", diagram -> diagram.without(old).with(wire)))
                .orElse(null);
    }

    private boolean isNew(Wire wire) {
        return !canvas.document().diagram().wires().contains(wire);
    }

    @Override
    protected Connection createDummyConnection(Request request) {
        var figure = new WireFigure(canvas::theme);
        figure.setSelected(true);
        return figure;
    }
}
