package org.perimor.diagram.internal.canvas;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.draw2d.BendpointConnectionRouter;
import org.eclipse.draw2d.ConnectionLayer;
import org.eclipse.draw2d.FreeformLayer;
import org.eclipse.draw2d.FreeformLayout;
import org.eclipse.draw2d.IFigure;
import org.eclipse.draw2d.MarginBorder;
import org.eclipse.draw2d.geometry.Dimension;
import org.eclipse.draw2d.geometry.Point;
import org.eclipse.gef.EditPolicy;
import org.eclipse.gef.GraphicalViewer;
import org.eclipse.gef.LayerConstants;
import org.eclipse.gef.SnapToGrid;
import org.eclipse.gef.editparts.AbstractGraphicalEditPart;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.ui.views.properties.IPropertySource;
import org.jspecify.annotations.Nullable;
import org.perimor.diagram.internal.document.Document;
import org.perimor.diagram.internal.document.Node;
import org.perimor.diagram.internal.document.PropertySheets;
import org.perimor.io.diagram.BlockKind;
import org.perimor.io.diagram.Diagram;
import org.perimor.io.diagram.DiagramBlock;
import org.perimor.io.diagram.Wire;
import org.perimor.ui.parts.Theme;

/** The canvas: it holds the blocks, and keeps all parts in step with the {@link Document}. */
public final class DiagramPart extends AbstractGraphicalEditPart {
    private final Document document;
    private final Consumer<Node> opener;
    private Diagram routed = Diagram.EMPTY;
    private Routes routes = new Routes(routed);

    private DiagramPart(Document document, Consumer<Node> opener) {
        this.document = document;
        this.opener = opener;
        setModel(document);
        document.onChange(() -> {
            if (isActive()) {
                refreshAll();
            }
        });
    }

    /** Makes a viewer show a document. A double click on a block goes to {@code opener}. */
    public static void show(Document document, GraphicalViewer viewer, Consumer<Node> opener) {
        var canvas = new DiagramPart(document, opener);
        viewer.setEditPartFactory((parent, model) ->
                model instanceof Node node ? new BlockPart(node, canvas) : new WirePart((Wire) model, canvas));
        viewer.setProperty(SnapToGrid.PROPERTY_GRID_SPACING, new Dimension(BlockGeometry.GRID, BlockGeometry.GRID));
        viewer.setContents(canvas);
        canvas.refreshAll();
        // Draw2d's own tooltips stay up through drags and over dialogs.
        viewer.getControl().addListener(SWT.MouseMove, canvas::updateTooltip);
        viewer.getControl()
                .addListener(SWT.MouseDown, press -> viewer.getControl().setToolTipText(null));
    }

    private void updateTooltip(Event move) {
        Control control = getViewer().getControl();
        String text = nodeAt(new Point(move.x, move.y))
                .filter(node -> (move.stateMask & SWT.BUTTON_MASK) == 0)
                .map(node -> node.description().replace("&", "&&"))
                .orElse(null);
        if (!Objects.equals(text, control.getToolTipText())) {
            control.setToolTipText(text);
        }
    }

    Document document() {
        return document;
    }

    Theme theme() {
        return Theme.of(getViewer().getControl());
    }

    void open(Node node) {
        opener.accept(node);
    }

    /** Returns the point of the diagram that lies under a point of the viewer's control. */
    public Point toDiagram(Point onControl) {
        Point point = onControl.getCopy();
        getFigure().translateToRelative(point);
        return point;
    }

    /** Returns the block under a point of the viewer's control. */
    public Optional<Node> nodeAt(Point onControl) {
        return getViewer().findObjectAt(onControl).getModel() instanceof Node node
                ? Optional.of(node)
                : Optional.empty();
    }

    /** Returns a new block with a free name, on the lattice near a point of the diagram. */
    public static DiagramBlock newBlock(Diagram diagram, String name, BlockKind kind, Point near) {
        Point middle = BlockGeometry.snapped(near);
        return DiagramBlock.of(diagram.freeName(name), kind, middle.x, middle.y);
    }

    @Override
    protected IFigure createFigure() {
        var layer = new FreeformLayer();
        layer.setLayoutManager(new FreeformLayout());
        layer.setBorder(new MarginBorder(BlockGeometry.GRID));
        ((ConnectionLayer) getLayer(LayerConstants.CONNECTION_LAYER))
                .setConnectionRouter(new BendpointConnectionRouter());
        return layer;
    }

    @Override
    protected void createEditPolicies() {
        installEditPolicy(EditPolicy.LAYOUT_ROLE, new PlacingPolicy(this));
    }

    @Override
    protected List<Node> getModelChildren() {
        return document.nodes();
    }

    @Override
    @SuppressWarnings("rawtypes")
    public @Nullable Object getAdapter(Class type) {
        return type == IPropertySource.class ? PropertySheets.of(document) : super.getAdapter(type);
    }

    private void refreshAll() {
        if (!routed.equals(document.diagram())) {
            routed = document.diagram();
            routes = new Routes(routed);
        }
        // Blocks first drop the wires that are gone, so that none is left on a block that then goes too.
        List.<Object>copyOf((List<?>) getChildren()).forEach(block -> ((BlockPart) block).refresh());
        refreshChildren();
        for (Wire wire : routed.wires()) {
            if (getViewer().getEditPartRegistry().get(wire) instanceof WirePart part) {
                part.follow(routes);
            }
        }
    }
}
