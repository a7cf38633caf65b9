package org.perimor.diagram.internal.canvas;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eclipse.draw2d.AbstractConnectionAnchor;
import org.eclipse.draw2d.ConnectionAnchor;
import org.eclipse.draw2d.IFigure;
import org.eclipse.draw2d.geometry.Point;
import org.eclipse.draw2d.geometry.PrecisionPoint;
import org.eclipse.gef.ConnectionEditPart;
import org.eclipse.gef.DragTracker;
import org.eclipse.gef.EditPolicy;
import org.eclipse.gef.NodeEditPart;
import org.eclipse.gef.Request;
import org.eclipse.gef.editparts.AbstractGraphicalEditPart;
import org.eclipse.gef.requests.CreateConnectionRequest;
import org.eclipse.gef.requests.DropRequest;
import org.eclipse.gef.requests.SelectionRequest;
import org.eclipse.gef.tools.ConnectionDragCreationTool;
import org.jspecify.annotations.Nullable;
import org.perimor.diagram.internal.document.Node;
import org.perimor.io.diagram.Wire;

/** A block on the canvas. Dragging from one of its output ports draws a wire. */
final class BlockPart extends AbstractGraphicalEditPart implements NodeEditPart {

    private final Node node;
    private final DiagramPart canvas;

    BlockPart(Node node, DiagramPart canvas) {
        this.node = node;
        this.canvas = canvas;
        setModel(node);
    }

    Node node() {
        return node;
    }

    /** Returns the output port that a point of the viewer means, if the block has any. */
    Optional<Integer> outputAt(Point onControl) {
        return geometry().portsNear(false, canvas.toDiagram(onControl)).stream().findFirst();
    }

    /** Returns the input port under a point of the viewer, or else the nearest free one, or else the nearest. */
    Optional<Integer> inputAt(Point onControl) {
        List<Integer> ports = geometry().portsNear(true, canvas.toDiagram(onControl));
        Set<Integer> taken =
                getModelTargetConnections().stream().map(Wire::toPort).collect(Collectors.toSet());
        return ports.stream()
                .filter(port -> isOn(true, port, onControl) || !taken.contains(port))
                .findFirst()
                .or(() -> ports.stream().findFirst());
    }

    @Override
    protected IFigure createFigure() {
        return new BlockFigure(node, canvas::theme);
    }

    @Override
    protected void createEditPolicies() {
        installEditPolicy(EditPolicy.GRAPHICAL_NODE_ROLE, new WiringPolicy(this, canvas));
    }

    @Override
    protected void refreshVisuals() {
        canvas.setLayoutConstraint(this, getFigure(), geometry().bounds());

        getFigure().repaint();
    }

    @Override
    public void setSelected(int value) {
        super.setSelected(value);
        ((BlockFigure) getFigure()).setSelected(value != SELECTED_NONE);
    }

    @Override
    public DragTracker getDragTracker(Request request) {
        if (request instanceof SelectionRequest press
                && press.getLastButtonPressed() == 1
                && outputAt(press.getLocation())
                        .filter(port -> isOn(false, port, press.getLocation()))
                        .isPresent()) {
            return new ConnectionDragCreationTool();
        }
        return super.getDragTracker(request);
    }

    @Override
    public void performRequest(Request request) {
        if (REQ_OPEN.equals(request.getType())) {
            canvas.open(node);
        }
    }

    @Override
    protected List<Wire> getModelSourceConnections() {
        return wires(Wire::from);
    }

    @Override
    protected List<Wire> getModelTargetConnections() {
        return wires(Wire::to);
    }

    @Override
    public ConnectionAnchor getSourceConnectionAnchor(ConnectionEditPart wire) {
        return anchor(false, ((Wire) wire.getModel()).fromPort());
    }

    @Override
    public ConnectionAnchor getTargetConnectionAnchor(ConnectionEditPart wire) {
        return anchor(true, ((Wire) wire.getModel()).toPort());
    }

    @Override
    public ConnectionAnchor getSourceConnectionAnchor(Request request) {
        boolean isStarted = request instanceof CreateConnectionRequest creation
                && creation.getStartCommand() instanceof WiringPolicy.Start;
        return anchor(
                false,
                isStarted
                        ? ((WiringPolicy.Start) ((CreateConnectionRequest) request).getStartCommand()).port()
                        : outputAt(((DropRequest) request).getLocation()).orElse(0));
    }

    @Override
    public ConnectionAnchor getTargetConnectionAnchor(Request request) {
        return anchor(true, inputAt(((DropRequest) request).getLocation()).orElse(0));
    }

    @Override
    @SuppressWarnings("rawtypes")
    public @Nullable Object getAdapter(Class type) {
        Object own = node.getAdapter((Class<?>) type);
        return own != null ? own : super.getAdapter(type);
    }

    private List<Wire> wires(Function<Wire, String> end) {
        return canvas.document().diagram().wires().stream()
                .filter(wire -> end.apply(wire).equals(node.name()))
                .toList();
    }

    private boolean isOn(boolean isInput, int port, Point onControl) {
        return geometry().port(isInput, port).getDistance(canvas.toDiagram(onControl)) <= BlockGeometry.PORT_REACH;
    }

    private ConnectionAnchor anchor(boolean isInput, int port) {
        return new AbstractConnectionAnchor(getFigure()) {
            @Override
            public Point getLocation(@Nullable Point reference) {
                Point point = new PrecisionPoint(geometry().port(isInput, port));
                getOwner().translateToAbsolute(point);
                return point;
            }
        };
    }

    private BlockGeometry geometry() {
        return new BlockGeometry(node.block());
    }
}
