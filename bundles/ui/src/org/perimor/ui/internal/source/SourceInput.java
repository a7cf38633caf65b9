package org.perimor.ui.internal.source;

import java.nio.file.Files;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IPersistableElement;
import org.jspecify.annotations.Nullable;
import org.perimor.ui.internal.Icon;
import org.perimor.ui.parts.ModelSource;
import org.perimor.ui.parts.WorkspacePaths;

/** The input of an editor whose model is not simply one file. One that reads files is restored at the next start. */
public record SourceInput(ModelSource source) implements IEditorInput {
    @Override
    public boolean exists() {
        return source instanceof FileSource files && Files.exists(files.path());
    }

    @Override
    public ImageDescriptor getImageDescriptor() {
        return Icon.MODEL.descriptor();
    }

    @Override
    public String getName() {
        return source.name();
    }

    @Override
    public @Nullable IPersistableElement getPersistable() {
        return source instanceof FileSource files ? SourceInputFactory.persistable(files) : null;
    }

    @Override
    public String getToolTipText() {
        return source instanceof FileSource file ? WorkspacePaths.text(file.path()) : source.name();
    }

    @Override
    public <T> @Nullable T getAdapter(Class<T> adapter) {
        return null;
    }
}
