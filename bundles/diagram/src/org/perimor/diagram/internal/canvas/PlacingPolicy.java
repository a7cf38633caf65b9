package org.perimor.diagram.internal.canvas;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.draw2d.Figure;
import org.eclipse.draw2d.IFigure;
import org.eclipse.draw2d.LineBorder;
import org.eclipse.draw2d.geometry.Dimension;
import org.eclipse.draw2d.geometry.Point;
import org.eclipse.draw2d.geometry.Rectangle;
import org.eclipse.gef.EditPart;
import org.eclipse.gef.EditPolicy;
import org.eclipse.gef.Handle;
import org.eclipse.gef.Request;
import org.eclipse.gef.commands.Command;
import org.eclipse.gef.commands.CompoundCommand;
import org.eclipse.gef.editpolicies.LayoutEditPolicy;
import org.eclipse.gef.editpolicies.NonResizableEditPolicy;
import org.eclipse.gef.requests.ChangeBoundsRequest;
import org.eclipse.gef.requests.CreateRequest;
import org.jspecify.annotations.Nullable;
import org.perimor.diagram.internal.document.Node;
import org.perimor.io.diagram.BlockKind;
import org.perimor.io.diagram.Diagram;

/** Adds, moves and duplicates blocks on the canvas. */
final class PlacingPolicy extends LayoutEditPolicy {
    private final DiagramPart canvas;

    PlacingPolicy(DiagramPart canvas) {
        this.canvas = canvas;
    }

    @Override
    protected EditPolicy createChildEditPolicy(EditPart child) {
        return new NonResizableEditPolicy() {
            @Override
            protected List<Handle> createSelectionHandles() {
                return List.of();
            }

            @Override
            protected IFigure createDragSourceFeedbackFigure() {
                var ghost = new Figure();
                ghost.setBorder(new LineBorder(canvas.theme().accent()));
                ghost.setBounds(getInitialFeedbackBounds());
                addFeedback(ghost);
                return ghost;
            }

            @Override
            protected Rectangle getInitialFeedbackBounds() {
                return new BlockGeometry(((Node) child.getModel()).block()).body();
            }

            @Override
            protected void showFocus() {
                // The block shows that it is selected.
            }
        };
    }

    @Override
    protected @Nullable Command getCreateCommand(CreateRequest request) {
        if (!(request.getNewObjectType() instanceof BlockKind kind)) {
            return null;
        }
        Point place = canvas.toDiagram(request.getLocation());
        String name = kind.label().toLowerCase(Locale.ROOT);
        return canvas.document()
                .command(
                        "Add " + kind.label(),
                        diagram -> diagram.with(DiagramPart.newBlock(diagram, name, kind, place)));
    }

    @Override
    protected Command getMoveChildrenCommand(Request request) {
        Set<String> names = names((ChangeBoundsRequest) request);
        Point shift = shift((ChangeBoundsRequest) request);
        return shift.x == 0 && shift.y == 0
                ? new CompoundCommand()
                : canvas.document().command("Move", diagram -> moved(diagram, names, shift));
    }

    @Override
    protected Command getCloneCommand(ChangeBoundsRequest request) {
        Set<String> names = names(request);
        Point shift = shift(request);
        return canvas.document()
                .command(
                        "Duplicate",
                        diagram -> diagram.pasting(
                                diagram.keeping(block -> names.contains(block.name())), shift.x, shift.y));
    }

    private static Diagram moved(Diagram diagram, Set<String> names, Point shift) {
        return diagram.mapping(
                block -> names.contains(block.name()) ? block.at(block.x() + shift.x, block.y() + shift.y) : block);
    }

    private Point shift(ChangeBoundsRequest request) {
        Dimension shift = canvas.toDiagram(request.getMoveDelta()).getDifference(canvas.toDiagram(new Point()));
        return BlockGeometry.snapped(new Point(shift.width, shift.height));
    }

    private static Set<String> names(ChangeBoundsRequest request) {
        return ((List<?>) request.getEditParts())
                .stream()
                        .map(part -> ((Node) ((EditPart) part).getModel()).name())
                        .collect(Collectors.toSet());
    }

    @Override
    protected @Nullable Command getDeleteDependantCommand(Request request) {
        return null;
    }
}
