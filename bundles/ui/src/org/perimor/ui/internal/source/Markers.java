package org.perimor.ui.internal.source;

import java.util.List;
import java.util.Map;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.ILog;
import org.eclipse.ui.ide.IDE;
import org.perimor.core.Note;
import org.perimor.core.Noted;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.model.Model;
import org.perimor.io.mapping.MapGuess;
import org.perimor.ui.internal.Wording;
import org.perimor.ui.parts.ModelSource;
import org.perimor.ui.parts.WorkspacePaths;

/** Puts the faults of a model's file into the Problems view. Nothing here is for the UI thread. */
public final class Markers {
    /** The type of the markers. */
    public static final String TYPE = "org.perimor.ui.problem";

    private Markers() {}

    /** Loads a model, and marks its file with the refusal or the warnings. */
    public static Noted<Model> load(ModelSource source, Progress progress) {
        try {
            Noted<Model> loaded = source.load(progress);
            replace(
                    source,
                    loaded.notes().stream()
                            .filter(Note::isWarning)
                            .map(Note::text)
                            .toList(),
                    IMarker.SEVERITY_WARNING);
            return loaded;
        } catch (RefusalException e) {
            // Variables of other names are no fault of the file.
            replace(
                    source,
                    MapGuess.in(e).isPresent() ? List.of() : List.of(String.valueOf(e.getMessage())),
                    IMarker.SEVERITY_ERROR);
            throw e;
        }
    }

    private static void replace(ModelSource source, List<String> messages, int severity) {
        if (!(source instanceof FileSource file) || !file.isPlain()) {
            return;
        }
        IResource resource =
                WorkspacePaths.resource(file.path()).filter(IResource::exists).orElse(null);
        if (resource == null) {
            return;
        }
        try {
            ICoreRunnable change = monitor -> {
                resource.deleteMarkers(TYPE, false, IResource.DEPTH_ZERO);
                for (String message : messages) {
                    resource.createMarker(
                            TYPE,
                            Map.of(
                                    IMarker.MESSAGE,
                                    Wording.message(message),
                                    IMarker.SEVERITY,
                                    severity,
                                    IDE.EDITOR_ID_ATTR,
                                    Editors.MODEL));
                }
            };
            resource.getWorkspace().run(change, null, IWorkspace.AVOID_UPDATE, null);
        } catch (CoreException e) {
            if (resource.exists()) {
                ILog.get().log(e.getStatus());
            }
        }
    }
}
