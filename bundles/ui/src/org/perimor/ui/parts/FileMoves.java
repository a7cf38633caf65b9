package org.perimor.ui.parts;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.ILog;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.workbench.ModelJob;

/**
 * The files and folders that one change of the workspace has renamed or moved.
 *
 * @param targets the new place of each, by its old one
 */
public record FileMoves(Map<Path, Path> targets) {
    /** Brings the paths in one file up to date. It is called in a job, and may refuse. */
    public interface Updater {
        /** Returns the new text of a file whose paths start from a folder, unless the old one still holds. */
        Optional<String> update(Path file, Path folder, FileMoves moves);
    }

    /** Returns the moves of a change. */
    public static FileMoves of(IResourceDelta change) {
        var targets = new HashMap<Path, Path>();
        collect(change, targets);
        return new FileMoves(targets);
    }

    private static void collect(IResourceDelta change, Map<Path, Path> targets) {
        IResource resource = change.getResource();
        if ((change.getFlags() & IResourceDelta.MOVED_FROM) != 0 && resource.getType() != IResource.PROJECT) {
            Path old = WorkspacePaths.parse(
                    change.getMovedFromPath().makeRelative().toString());
            // A project outside the workspace's folder stays in its place when it is renamed.
            boolean stayed = resource.getProject().getRawLocation() != null
                    && !resource.getWorkspace()
                            .getRoot()
                            .getProject(change.getMovedFromPath().segment(0))
                            .exists();
            WorkspacePaths.location(resource)
                    .filter(now -> !stayed && !resource.isLinked())
                    .ifPresent(now -> targets.put(old, now));
        }
        Arrays.stream(change.getAffectedChildren()).forEach(child -> collect(child, targets));
    }

    /** From now on, has all files of the workspace that have an ending updated after each move. */
    public static void follow(String ending, Updater updater) {
        var pending = new ConcurrentLinkedQueue<FileMoves>();
        var job = new ModelJob<>("Updating the paths in ." + ending + " files", progress -> {
            for (FileMoves moves = pending.poll(); moves != null; moves = pending.poll()) {
                for (IFile file : WorkspacePaths.filesEndingIn(ending)) {
                    moves.update(file, updater, progress);
                }
            }
            return ending;
        });
        job.setSystem(true);
        ResourcesPlugin.getWorkspace()
                .addResourceChangeListener(
                        event -> {
                            FileMoves moves = of(event.getDelta());
                            if (!moves.targets().isEmpty()) {
                                pending.add(moves);
                                job.schedule();
                            }
                        },
                        IResourceChangeEvent.POST_CHANGE);
    }

    private void update(IFile resource, Updater updater, Progress progress) {
        WorkspacePaths.location(resource).ifPresent(file -> {
            try {
                updater.update(file, Objects.requireNonNull(origin(file).getParent()), this)
                        .ifPresent(text -> WorkspaceWriter.writeText(file, text, progress));
            } catch (RefusalException e) {
                ILog.get().info("The paths in " + file + " were left as they are. " + e.getMessage());
            }
        });
    }

    /** Returns where a file is now. */
    public Path target(Path old) {
        return targets.getOrDefault(old, old);
    }

    /** Returns where a file was. */
    public Path origin(Path now) {
        return targets.entrySet().stream()
                .filter(move -> move.getValue().equals(now))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(now);
    }
}
