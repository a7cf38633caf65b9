package org.perimor.ui.internal.view;

import java.util.Objects;
import java.util.function.Consumer;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IPropertyListener;
import org.eclipse.ui.ISelectionListener;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPartReference;
import org.jspecify.annotations.Nullable;
import org.perimor.ui.internal.source.PlottedModel;
import org.perimor.ui.internal.source.Sources;
import org.perimor.ui.parts.ModelSource;

/** Follows what the active editor of a page has to show. */
final class ActiveModelTracker implements IPartListener2 {
    private final IWorkbenchPage page;
    private final Consumer<@Nullable Object> changed;
    private final IPropertyListener properties = (source, id) -> update();
    private final ISelectionListener selections = (part, selection) -> update();
    private @Nullable IEditorPart editor;
    private @Nullable Object current;

    /** Tells {@code changed} of each new {@link PlottedModel} or {@link ModelSource}, or of null for neither. */
    ActiveModelTracker(IWorkbenchPage page, Consumer<@Nullable Object> changed) {
        this.page = page;
        this.changed = changed;
    }

    void start() {
        page.addPartListener(this);
        page.addPostSelectionListener(selections);
        follow(page.getActiveEditor());
    }

    void stop() {
        page.removePartListener(this);
        page.removePostSelectionListener(selections);
        if (editor != null) {
            editor.removePropertyListener(properties);
        }
    }

    @Override
    public void partActivated(IWorkbenchPartReference part) {
        if (part.getPart(false) instanceof IEditorPart activated) {
            follow(activated);
        }
    }

    @Override
    public void partBroughtToTop(IWorkbenchPartReference part) {
        partActivated(part);
    }

    @Override
    public void partClosed(IWorkbenchPartReference part) {
        if (editor != null && editor.equals(part.getPart(false))) {
            IEditorPart next = page.getActiveEditor();
            follow(editor.equals(next) ? null : next);
        }
    }

    private void follow(@Nullable IEditorPart next) {
        if (editor != null) {
            editor.removePropertyListener(properties);
        }
        editor = next;
        if (next != null) {
            next.addPropertyListener(properties);
        }
        update();
    }

    private void update() {
        Object next = editor == null ? null : offeredBy(editor);
        if (!Objects.equals(next, current)) {
            current = next;
            changed.accept(next);
        }
    }

    private static @Nullable Object offeredBy(IEditorPart editor) {
        return editor instanceof PlottedModel.Provider holder
                ? holder.plotted().orElse(null)
                : Sources.in(editor).orElse(null);
    }
}
