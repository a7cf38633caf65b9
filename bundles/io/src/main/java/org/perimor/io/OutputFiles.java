package org.perimor.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.io.internal.FileFaults;
import org.perimor.io.internal.FileNames;
import org.perimor.io.internal.StagingFolder;

/** Writes a file or a folder whole or not at all: what was there stays until the new content is complete. */
public final class OutputFiles {
    private OutputFiles() {}

    /** Creates a file or a folder. */
    @FunctionalInterface
    public interface Content {
        /** Writes to a path that does not exist yet, and has the name of the target. */
        void writeTo(Path temporary) throws IOException;
    }

    /**
     * Writes beside the target, and then moves the result into place. A link is followed, and a file that is replaced
     * keeps its permissions. Nothing is left if the content throws, or if Java is told to shut down meanwhile.
     *
     * @throws RefusalException if the target cannot be written
     */
    public static void write(Path target, Content content) {
        try {
            Path real = requireWritable(target);
            try (var staging = new StagingFolder(real)) {
                content.writeTo(staging.content());
                staging.commit();
            }
        } catch (IOException e) {
            throw FileFaults.ofWriting(target, e);
        } catch (UncheckedIOException e) {
            throw FileFaults.ofWriting(target, Objects.requireNonNull(e.getCause()));
        }
    }

    /** Writes text in UTF-8, in the way of {@link #write}. */
    public static void writeText(Path target, String text) {
        write(target, temporary -> Files.writeString(temporary, text));
    }

    /**
     * Refuses a target that cannot be written, so that this is known before long work.
     *
     * @return the target's absolute path, with links followed
     */
    public static Path requireWritable(Path target) {
        try {
            Path real = Files.exists(target)
                    ? target.toRealPath()
                    : target.toAbsolutePath().normalize();
            Path folder = real.getParent();
            if (folder == null || !Files.isDirectory(folder)) {
                throw refusal(target, "Its folder does not exist. Create the folder, or choose another.");
            }
            if (Files.exists(real) && !Files.isRegularFile(real) && !Files.isDirectory(real)) {
                throw refusal(target, "This is a device or a pipe. Give the name of a file.");
            }
            if (!Files.isWritable(folder) || (Files.exists(real) && !Files.isWritable(real))) {
                throw refusal(target, "You may not write there. Choose another name or folder.");
            }
            return real;
        } catch (IOException e) {
            throw FileFaults.ofWriting(target, e);
        }
    }

    /** Returns whether writing the target would replace one of the inputs, under whatever name or link. */
    public static boolean replaces(Path target, List<Path> inputs) {
        try {
            for (Path input : inputs) {
                if (Files.exists(target)
                        && Files.exists(input)
                        && (Files.isSameFile(target, input)
                                || input.toRealPath().startsWith(target.toRealPath())
                                || isStepFileOf(target, input))) {
                    return true;
                }
            }
            return false;
        } catch (IOException e) {
            throw FileFaults.ofWriting(target, e);
        }
    }

    private static boolean isStepFileOf(Path target, Path input) throws IOException {
        return input.toRealPath().equals(target.toRealPath().getParent())
                && (FileNames.isPartOfModel(target) || FileNames.isBinaryMatrix(target));
    }

    private static RefusalException refusal(Path target, String reason) {
        return new RefusalException(Kind.FILE, "%s: %s", target, reason);
    }
}
