package org.perimor.ui.internal;

import java.util.function.Consumer;
import org.eclipse.core.commands.operations.AbstractOperation;
import org.eclipse.core.commands.operations.IOperationHistory;
import org.eclipse.core.commands.operations.IUndoContext;
import org.eclipse.core.commands.operations.ObjectUndoContext;
import org.eclipse.core.commands.operations.OperationHistoryFactory;
import org.eclipse.core.runtime.IAdaptable;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.ui.IActionBars;
import org.eclipse.ui.IEditorSite;
import org.eclipse.ui.operations.UndoRedoActionGroup;

/** The undo history of one editor, behind the workbench's Undo and Redo. */
public final class UndoHistory {
    private static final int LIMIT = 200;

    private final IUndoContext context = new ObjectUndoContext(this);
    private final IOperationHistory history = OperationHistoryFactory.getOperationHistory();
    private final UndoRedoActionGroup actions;

    /** Starts an empty history, and binds Undo and Redo to it while the editor is active. */
    public UndoHistory(IEditorSite site) {
        history.setLimit(context, LIMIT);
        actions = new UndoRedoActionGroup(site, context, true);
    }

    /** Binds Undo and Redo in the bars that all editors of one kind share. */
    public void bindTo(IActionBars bars) {
        actions.fillActionBars(bars);
        bars.updateActionBars();
    }

    /** Records a change from one immutable state to another, which has already been made. */
    public <T> void record(String label, T before, T after, Consumer<T> restore) {
        var change = new Change<>(label, before, after, restore);
        change.addContext(context);
        history.add(change);
    }

    /** Forgets all changes. */
    public void clear() {
        history.dispose(context, true, true, false);
    }

    /** Forgets all changes, and the editor. */
    public void dispose() {
        history.dispose(context, true, true, true);
        actions.dispose();
    }

    private static final class Change<T> extends AbstractOperation {
        private final T before;
        private final T after;
        private final Consumer<T> restore;

        Change(String label, T before, T after, Consumer<T> restore) {
            super(label);
            this.before = before;
            this.after = after;
            this.restore = restore;
        }

        @Override
        public IStatus execute(IProgressMonitor monitor, IAdaptable info) {
            return redo(monitor, info);
        }

        @Override
        public IStatus redo(IProgressMonitor monitor, IAdaptable info) {
            restore.accept(after);
            return Status.OK_STATUS;
        }

        @Override
        public IStatus undo(IProgressMonitor monitor, IAdaptable info) {
            restore.accept(before);
            return Status.OK_STATUS;
        }
    }
}
