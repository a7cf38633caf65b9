package org.perimor.diagram.internal;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.draw2d.geometry.Point;
import org.eclipse.gef.EditPart;
import org.eclipse.gef.GraphicalViewer;
import org.eclipse.gef.commands.CommandStack;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Event;
import org.perimor.diagram.internal.document.Document;
import org.perimor.diagram.internal.document.Node;
import org.perimor.io.diagram.Setting;
import org.perimor.io.diagram.Wire;

/** The blocks and wires that are selected on the canvas. */
record Selection(GraphicalViewer viewer) {
    List<Node> nodes() {
        return models(Node.class);
    }

    List<Wire> wires() {
        return models(Wire.class);
    }

    Set<String> names() {
        return nodes().stream().map(Node::name).collect(Collectors.toSet());
    }

    /** Returns the selected block, if there is just one. */
    Optional<Node> single() {
        return nodes().size() == 1 ? Optional.of(nodes().get(0)) : Optional.empty();
    }

    /** Returns the selected block, if there is just one and it has been given a model. */
    Optional<Node> model() {
        return single().filter(node -> !node.block().get(Setting.SOURCE).isEmpty());
    }

    /** Selects blocks, and scrolls to the first. */
    void set(List<Node> nodes) {
        List<EditPart> parts = nodes.stream()
                .map(node -> (EditPart) viewer.getEditPartRegistry().get(node))
                .filter(Objects::nonNull)
                .toList();
        viewer.setSelection(new StructuredSelection(parts));
        viewer.flush();
        parts.stream().findFirst().ifPresent(viewer::reveal);
    }

    /** Selects what a context menu is asked for. The menu may open before the selection tool hears of the click. */
    void pointAt(Event menu) {
        if (menu.detail != SWT.MENU_MOUSE) {
            return;
        }
        EditPart part = viewer.findObjectAt(new Point(viewer.getControl().toControl(menu.x, menu.y)));
        if (part.equals(viewer.getContents())) {
            viewer.deselectAll();
        } else if (part.getSelected() == EditPart.SELECTED_NONE) {
            viewer.select(part);
        }
    }

    /** Has the blocks that a command adds become the selection, ready to be moved or edited. */
    void followAdditions(Document document, CommandStack commands) {
        var known = new HashSet<Node>();
        commands.addCommandStackEventListener(event -> {
            List<Node> added = document.nodes().stream()
                    .filter(node -> !known.contains(node))
                    .toList();
            known.clear();
            known.addAll(document.nodes());
            if (event.getDetail() == CommandStack.POST_EXECUTE && !added.isEmpty()) {
                set(added);
            }
        });
    }

    private <T> List<T> models(Class<T> type) {
        return ((List<?>) viewer.getSelectedEditParts())
                .stream()
                        .map(part -> ((EditPart) part).getModel())
                        .filter(type::isInstance)
                        .map(type::cast)
                        .toList();
    }
}
