package org.perimor.ui.internal.source;

import java.util.Arrays;
import java.util.stream.Stream;
import org.eclipse.core.runtime.content.IContentType;
import org.eclipse.ui.IEditorDescriptor;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.ide.IEditorAssociationOverride;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import org.perimor.io.Format;
import org.perimor.workbench.Extensions;

/** Has the files of a format from another bundle open in the model editor, unless they have an editor of their own. */
public final class AddedFormats implements IEditorAssociationOverride {
    @Override
    public IEditorDescriptor[] overrideEditors(
            IEditorInput input, @Nullable IContentType type, IEditorDescriptor[] editors) {
        return overrideEditors(input.getName(), type, editors);
    }

    @Override
    public IEditorDescriptor[] overrideEditors(String name, @Nullable IContentType type, IEditorDescriptor[] editors) {
        return isAdded(name)
                ? Stream.concat(Arrays.stream(editors), Stream.of(editor(Editors.MODEL), editor(Editors.REDUCTION)))
                        .distinct()
                        .toArray(IEditorDescriptor[]::new)
                : editors;
    }

    @Override
    public @Nullable IEditorDescriptor overrideDefaultEditor(
            IEditorInput input, @Nullable IContentType type, @Nullable IEditorDescriptor editor) {
        return overrideDefaultEditor(input.getName(), type, editor);
    }

    @Override
    public @Nullable IEditorDescriptor overrideDefaultEditor(
            String name, @Nullable IContentType type, @Nullable IEditorDescriptor editor) {
        return editor == null && isAdded(name) ? editor(Editors.MODEL) : editor;
    }

    private static boolean isAdded(String name) {
        Bundle own = FrameworkUtil.getBundle(Format.class);
        return Extensions.formats().stream()
                .anyMatch(format ->
                        !own.equals(FrameworkUtil.getBundle(format.getClass())) && Formats.isNamedFor(format, name));
    }

    private static IEditorDescriptor editor(String id) {
        return PlatformUI.getWorkbench().getEditorRegistry().findEditor(id);
    }
}
