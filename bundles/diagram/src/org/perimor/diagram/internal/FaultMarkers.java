package org.perimor.diagram.internal;

import java.util.List;
import java.util.Map;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.Platform;
import org.eclipse.ui.ide.IDE;
import org.perimor.core.transform.Connection.Fault;

/** Puts the faults of a diagram into the Problems view. */
final class FaultMarkers {
    private static final String TYPE = "org.perimor.diagram.problem";
    private static final String BLOCKS = "blocks";

    private FaultMarkers() {}

    /** Replaces the markers of a file. This is not for the UI thread. */
    static void set(IFile file, List<Fault> faults) {
        ICoreRunnable change = monitor -> {
            file.deleteMarkers(TYPE, false, IResource.DEPTH_ZERO);
            for (Fault fault : faults) {
                file.createMarker(
                        TYPE,
                        Map.of(
                                IMarker.MESSAGE,
                                fault.message(),
                                IMarker.SEVERITY,
                                IMarker.SEVERITY_ERROR,
                                IMarker.LOCATION,
                                fault.blocks().isEmpty() ? "diagram" : String.join(", ", fault.blocks()),
                                IDE.EDITOR_ID_ATTR,
                                DiagramEditor.ID,
                                BLOCKS,
                                String.join("\n", fault.blocks())));
            }
        };
        try {
            file.getWorkspace().run(change, null, IWorkspace.AVOID_UPDATE, null);
        } catch (CoreException e) {
            if (file.exists()) {
                Platform.getLog(FaultMarkers.class).log(e.getStatus());
            }
        }
    }

    /** Returns the names of the blocks that a marker blames. */
    static List<String> blocksOf(IMarker marker) {
        return marker.getAttribute(BLOCKS, "").lines().toList();
    }
}
