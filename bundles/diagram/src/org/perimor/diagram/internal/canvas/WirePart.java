package org.perimor.diagram.internal.canvas;

import org.eclipse.draw2d.IFigure;
import org.eclipse.gef.EditPolicy;
import org.eclipse.gef.editparts.AbstractConnectionEditPart;
import org.eclipse.gef.editpolicies.ConnectionEndpointEditPolicy;
import org.eclipse.ui.views.properties.IPropertySource;
import org.jspecify.annotations.Nullable;
import org.perimor.diagram.internal.document.PropertySheets;
import org.perimor.io.diagram.Wire;

/** A wire on the canvas. Either end can be dragged to another port. */
final class WirePart extends AbstractConnectionEditPart {
    private final Wire wire;
    private final DiagramPart canvas;

    WirePart(Wire wire, DiagramPart canvas) {
        this.wire = wire;
        this.canvas = canvas;
        setModel(wire);
    }

    void follow(Routes routes) {
        ((WireFigure) getFigure()).setRoute(routes.path(wire), routes.forks(wire));
    }

    @Override
    protected IFigure createFigure() {
        return new WireFigure(canvas::theme);
    }

    @Override
    protected void createEditPolicies() {
        installEditPolicy(EditPolicy.CONNECTION_ENDPOINTS_ROLE, new ConnectionEndpointEditPolicy() {
            @Override
            protected void showFocus() {
                // The wire shows that it is selected.
            }
        });
    }

    @Override
    public void setSelected(int value) {
        super.setSelected(value);
        ((WireFigure) getFigure()).setSelected(value != SELECTED_NONE);
    }

    @Override
    @SuppressWarnings("rawtypes")
    public @Nullable Object getAdapter(Class type) {
        return type == IPropertySource.class ? PropertySheets.of(wire, canvas.document()) : super.getAdapter(type);
    }
}
