package org.perimor.ui.parts;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspaceRoot;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.IPath;
import org.perimor.core.RefusalException;

/** Maps between files, resources of the workspace, and paths as users type them. */
public final class WorkspacePaths {
    private static final String DEFAULT_PROJECT = "Models";

    private WorkspacePaths() {}

    /** Returns the folder for models that have no other. It becomes a project when a file is first written to it. */
    public static Path defaultFolder() {
        return parse(DEFAULT_PROJECT);
    }

    /** Reads a path that is absolute or starts with the name of a project, or refuses it. */
    public static Path parse(String text) {
        try {
            Path path = Path.of(text.strip()).normalize();
            if (path.isAbsolute()) {
                return path;
            }
            Path first = path.getName(0);
            return Optional.ofNullable(root().findMember(first.toString()))
                    .flatMap(WorkspacePaths::location)
                    .map(project -> project.resolve(first.relativize(path)))
                    .orElseGet(() -> workspace().resolve(path));
        } catch (InvalidPathException e) {
            throw new RefusalException(RefusalException.Kind.FILE, "'%s' is not a path: %s.", text, e.getReason())
                    .causedBy(e);
        }
    }

    /** Returns the shortest text that {@link #parse} reads as this path. */
    public static String text(Path path) {
        return resource(path)
                .map(resource -> resource.getFullPath().makeRelative().toString())
                .orElseGet(() -> (path.startsWith(defaultFolder()) ? workspace().relativize(path) : path).toString());
    }

    /** Returns where a resource lies, if that is on a local disk. */
    public static Optional<Path> location(IResource resource) {
        return Optional.ofNullable(resource.getLocation()).map(IPath::toPath);
    }

    /** Returns the resource of a file or folder inside a project. The resource need not exist. */
    public static Optional<IResource> resource(Path path) {
        IPath location = IPath.fromPath(path);
        IResource found = Files.isDirectory(path)
                ? root().getContainerForLocation(location)
                : root().getFileForLocation(location);
        return Optional.ofNullable(found)
                .filter(resource ->
                        resource.getProject() != null && resource.getProject().isOpen());
    }

    /** Returns the files of the open projects that have an ending, without the copies that builders make. */
    public static List<IFile> filesEndingIn(String ending) {
        var files = new ArrayList<IFile>();
        try {
            root().accept(
                            proxy -> {
                                if (proxy.getName().endsWith("." + ending)
                                        && proxy.requestResource() instanceof IFile file) {
                                    files.add(file);
                                }
                                return !proxy.isDerived();
                            },
                            IResource.NONE);
        } catch (CoreException e) {
            ILog.get().log(e.getStatus());
        }
        return files;
    }

    /** Returns whether files can be written into a folder. */
    public static boolean isWritable(Path folder) {
        return Files.isDirectory(folder) ? Files.isWritable(folder) : isNewProject(folder);
    }

    /** Returns a file in a folder that does not exist yet, with a number in its name if it needs one. */
    public static Path unused(Path folder, String stem, String ending) {
        Path file = folder.resolve(stem + "." + ending);
        for (int number = 2; Files.exists(file); number++) {
            file = folder.resolve(stem + "-" + number + "." + ending);
        }
        return file;
    }

    /** Returns a name without its ending, and without the characters that a file system may refuse. */
    public static String stem(String name) {
        return name.replaceFirst("(?<=.)\\.[A-Za-z]+$", "").replaceAll("[\\\\/:*?\"<>|\\p{Cntrl}]", "-");
    }

    /** Returns the project that is made or opened when a file is written into a folder, if there is one. */
    static Optional<IProject> projectToProvide(Path folder) {
        return isNewProject(folder) || folder.equals(workspace().resolve(DEFAULT_PROJECT))
                ? Optional.of(root().getProject(folder.getFileName().toString()))
                : Optional.empty();
    }

    private static boolean isNewProject(Path folder) {
        if (!workspace().equals(folder.getParent())) {
            return false;
        }
        String name = folder.getFileName().toString();
        return !name.startsWith(".")
                && root().getWorkspace().validateName(name, IResource.PROJECT).isOK()
                && !root().getProject(name).exists();
    }

    private static Path workspace() {
        return root().getLocation().toPath();
    }

    private static IWorkspaceRoot root() {
        return ResourcesPlugin.getWorkspace().getRoot();
    }
}
