package org.perimor.ui.internal;

import org.eclipse.core.runtime.Adapters;
import org.eclipse.jface.action.IAction;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.actions.ActionFactory;
import org.eclipse.ui.part.EditorActionBarContributor;

/** Points Undo and Redo at the history of whichever editor of one kind is active, and Revert at that editor. */
public final class UndoContributor extends EditorActionBarContributor {
    @Override
    public void setActiveEditor(IEditorPart editor) {
        Adapters.of(editor, UndoHistory.class).ifPresent(history -> history.bindTo(getActionBars()));
        getActionBars()
                .setGlobalActionHandler(
                        ActionFactory.REVERT.getId(), editor instanceof Revertible part ? part.revertAction() : null);
        getActionBars().updateActionBars();
    }

    /** An editor whose changes can be thrown away. */
    public interface Revertible {
        /** Returns the action behind File > Revert. */
        IAction revertAction();
    }
}
