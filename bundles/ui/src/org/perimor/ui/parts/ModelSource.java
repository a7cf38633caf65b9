package org.perimor.ui.parts;

import java.nio.file.Path;
import org.perimor.core.Noted;
import org.perimor.core.Progress;
import org.perimor.core.model.Model;
import org.perimor.ui.internal.source.FileSource;

/**
 * Where a model comes from. An editor, or an element that is selected in one, feeds the views and the wizards by
 * adapting to this. The views load again whenever they are given a source that is not equal to the last one; they ask
 * on each change of the editor's selection or of one of its part properties.
 */
public interface ModelSource {
    /** Returns the source that reads a file or a folder. */
    static ModelSource ofFile(Path path) {
        return FileSource.of(path);
    }

    /** Returns the name to show, such as that of a file. */
    String name();

    /** Reads or builds the model, or refuses. This is never called on the UI thread. */
    Noted<Model> load(Progress progress);
}
