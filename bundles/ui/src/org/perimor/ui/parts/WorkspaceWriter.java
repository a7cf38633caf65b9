package org.perimor.ui.parts;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IResourceRuleFactory;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.core.runtime.OperationCanceledException;
import org.eclipse.core.runtime.jobs.ISchedulingRule;
import org.eclipse.core.runtime.jobs.MultiRule;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.io.OutputFiles;

/**
 * Writes files as the workspace expects: under their scheduling rule, once a team provider has agreed, and with the old
 * content in the local history. Until the rule is free nothing changes, so a cancelled wait leaves the file alone.
 * Nothing here is for the UI thread.
 */
public final class WorkspaceWriter {
    private WorkspaceWriter() {}

    /** Writes text in UTF-8, whole or not at all. */
    public static Path writeText(Path file, String text, Progress progress) {
        return write(file, progress, () -> {
            OutputFiles.writeText(file, text);
            return file;
        });
    }

    /** Lets {@code writer} write a file or a folder, which may also lie outside the workspace. */
    public static <T> T write(Path file, Progress progress, Supplier<T> writer) {
        progress.checkCancelled();
        var monitor = new NullProgressMonitor() {
            @Override
            public boolean isCanceled() {
                return progress.isCancelled();
            }
        };
        try {
            Optional<IProject> project =
                    Optional.ofNullable(file.getParent()).flatMap(WorkspacePaths::projectToProvide);
            if (project.isPresent()) {
                provide(project.get(), monitor);
            }
            IResource resource = WorkspacePaths.resource(file).orElse(null);
            if (resource == null) {
                return writer.get();
            }
            var result = new ArrayList<T>();
            ICoreRunnable change = unused -> {
                progress.checkCancelled();
                prepare(resource);
                result.add(writer.get());
                // What was written may be a folder.
                WorkspacePaths.resource(file).orElse(resource).refreshLocal(IResource.DEPTH_INFINITE, null);
            };
            resource.getWorkspace().run(change, rule(resource), IWorkspace.AVOID_UPDATE, monitor);
            return result.get(0);
        } catch (OperationCanceledException e) {
            throw new CancellationException(e.getMessage());
        } catch (CoreException e) {
            throw new RefusalException(
                            RefusalException.Kind.FILE,
                            "%s: %s",
                            file,
                            e.getStatus().getMessage())
                    .causedBy(e);
        }
    }

    private static ISchedulingRule rule(IResource resource) {
        IResourceRuleFactory rules = resource.getWorkspace().getRuleFactory();
        return MultiRule.combine(new ISchedulingRule[] {
            rules.modifyRule(resource), rules.refreshRule(resource), rules.validateEditRule(new IResource[] {resource})
        });
    }

    /** {@code IFile.setContents} would cut the file short on a full disk, so the writer moves a whole one in place. */
    private static void prepare(IResource resource) throws CoreException {
        resource.refreshLocal(IResource.DEPTH_ZERO, null);
        if (resource instanceof IFile file && file.exists()) {
            IStatus verdict = file.getWorkspace().validateEdit(new IFile[] {file}, IWorkspace.VALIDATE_PROMPT);
            if (verdict.matches(IStatus.CANCEL)) {
                throw new OperationCanceledException();
            } else if (!verdict.isOK()) {
                throw new CoreException(verdict);
            }
            // Appending nothing is the one way to add to the history that leaves the content in its place.
            long written = file.getLocalTimeStamp();
            file.appendContents(InputStream.nullInputStream(), IResource.KEEP_HISTORY | IResource.FORCE, null);
            file.setLocalTimeStamp(written);
        }
    }

    private static void provide(IProject project, IProgressMonitor monitor) throws CoreException {
        if (!project.exists()) {
            project.create(monitor);
        }
        if (!project.isOpen()) {
            project.open(monitor);
            // Eclipse's own snapshot is from before the opening, so after a crash the project would come back closed.
            project.getWorkspace().save(false, null);
        }
    }
}
