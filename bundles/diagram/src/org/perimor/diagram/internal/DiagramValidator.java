package org.perimor.diagram.internal;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.ui.IStartup;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.transform.Connection.Fault;
import org.perimor.diagram.internal.document.DiagramSource;
import org.perimor.io.diagram.Diagram;
import org.perimor.io.diagram.DiagramText;
import org.perimor.ui.parts.FileMoves;
import org.perimor.ui.parts.WorkspacePaths;
import org.perimor.workbench.ModelJob;

/**
 * Looks after the diagrams of the workspace without an editor: their paths follow moved files, and their faults become
 * markers. An open editor marks its own file, with the faults of what is on its canvas.
 */
public final class DiagramValidator implements IStartup {
    /** Changes come in bursts, and after a move the paths are updated first. */
    private static final long DELAY_MILLIS = 500;

    private static final Set<DiagramFile> OPEN = ConcurrentHashMap.newKeySet();
    private static final Queue<Path> CHANGED = new ConcurrentLinkedQueue<>();
    private static final Set<Path> DIAGRAMS = ConcurrentHashMap.newKeySet();
    private static final Job JOB = new ModelJob<>("Checking block diagrams", DiagramValidator::checkChanged);

    static {
        JOB.setSystem(true);
        JOB.setPriority(Job.DECORATE);
    }

    @Override
    public void earlyStartup() {
        FileMoves.follow(DiagramText.ENDING, (file, folder, moves) -> {
            Diagram before = new DiagramFile(file).read();
            Diagram after = before.relocated(folder, Objects.requireNonNull(file.getParent()), moves::target);
            return after.equals(before) ? Optional.empty() : Optional.of(DiagramText.write(after));
        });
        ResourcesPlugin.getWorkspace()
                .addResourceChangeListener(
                        event -> ModelWatch.changedFiles(event.getDelta()).forEach(DiagramValidator::changed),
                        IResourceChangeEvent.POST_CHANGE);
        WorkspacePaths.filesEndingIn(DiagramText.ENDING)
                .forEach(file -> WorkspacePaths.location(file).ifPresent(DiagramValidator::changed));
    }

    /** Leaves the markers of a file to its editor. */
    static void opened(DiagramFile file) {
        OPEN.add(file);
    }

    /** Takes a file back, and replaces the markers of edits that were not saved. */
    static void closed(DiagramFile file) {
        OPEN.remove(file);
        changed(file.path());
    }

    private static void changed(Path file) {
        if (file.toString().endsWith("." + DiagramText.ENDING)) {
            DIAGRAMS.add(file);
        }
        if (!DIAGRAMS.isEmpty()) {
            CHANGED.add(file);
            JOB.schedule(DELAY_MILLIS);
        }
    }

    private static Set<Path> checkChanged(Progress progress) {
        var changed = new HashSet<Path>();
        for (Path file = CHANGED.poll(); file != null; file = CHANGED.poll()) {
            changed.add(file);
        }
        DIAGRAMS.removeIf(diagram -> new DiagramFile(diagram).resource().isEmpty());
        DIAGRAMS.forEach(diagram -> check(new DiagramFile(diagram), changed, progress));
        return changed;
    }

    private static void check(DiagramFile file, Set<Path> changed, Progress progress) {
        if (isOpen(file)) {
            return;
        }
        List<Fault> faults;
        try {
            DiagramSource source = DiagramSource.of(file.read(), file.path());
            if (!changed.contains(file.path()) && changed.stream().noneMatch(source::mayDependOn)) {
                return;
            }
            faults = source.model(progress).survey(progress).faults();
        } catch (RefusalException e) {
            faults = List.of(new Fault(List.of(), String.valueOf(e.getMessage())));
        }
        Optional<IFile> resource = file.resource();
        if (resource.isPresent() && !isOpen(file)) {
            FaultMarkers.set(resource.get(), faults);
        }
    }

    private static boolean isOpen(DiagramFile file) {
        return OPEN.stream().anyMatch(open -> open.path().equals(file.path()));
    }
}
