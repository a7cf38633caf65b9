package org.perimor.diagram.internal;

import org.eclipse.gef.ui.actions.ActionRegistry;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.part.EditorActionBarContributor;

/** Points the workbench's Edit menu at the diagram that is in front. */
public final class DiagramContributor extends EditorActionBarContributor {
    @Override
    public void setActiveEditor(IEditorPart editor) {
        DiagramActions.share(editor.getAdapter(ActionRegistry.class), getActionBars(), DiagramActions.GLOBAL);
    }
}
