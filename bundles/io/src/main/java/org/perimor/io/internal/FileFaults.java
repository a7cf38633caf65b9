package org.perimor.io.internal;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.BufferUnderflowException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;

/** Turns whatever goes wrong with a file into a refusal that names the file. */
public final class FileFaults {
    private FileFaults() {}

    /** Work on files. */
    @FunctionalInterface
    public interface FileWork<T> {
        T run() throws IOException;
    }

    /** Returns a refusal of a file's content. */
    @SuppressWarnings("AnnotateFormatMethod")
    public static RefusalException badFile(String format, Object... arguments) {
        return new RefusalException(Kind.FILE, format, arguments);
    }

    /** Returns the refusal of a file that contradicts itself, for a reason such as "it is cut short". */
    public static RefusalException damaged(String reason) {
        return badFile("The file is damaged: %s. Save or copy it again.", reason);
    }

    /** Returns the start of some text from a file, fit to stand in a message. */
    public static String excerpt(String text) {
        String start = text.length() > 60 ? text.substring(0, 57) + "..." : text;
        return start.replaceAll("\\p{C}", "?");
    }

    /** Refuses a path that is missing, empty, or not an ordinary file. */
    public static void requireFile(Path path) throws IOException {
        if (Files.isDirectory(path)) {
            throw badFile("This is a folder. Give a file.");
        }
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            throw badFile("This is a device or a pipe. Save its content to a file, and give that.");
        }
        if (Files.size(path) == 0) {
            throw badFile("The file is empty. Save or copy it again.");
        }
    }

    /**
     * Runs a reader. Libraries meet damaged files with all kinds of exceptions, and with errors where a stated size
     * escapes the checks, so all of these are caught.
     */
    public static <T> T whileReading(String source, String label, FileWork<T> reader) {
        try {
            return reader.run();
        } catch (RefusalException e) {
            throw e.in(source);
        } catch (CancellationException e) {
            throw e;
        } catch (IOException | RuntimeException | LinkageError | AssertionError | InternalError e) {
            throw ofReading(label, e).causedBy(e).in(source);
        } catch (OutOfMemoryError e) {
            throw Limits.outOfMemory("Reading it").in(source);
        } catch (StackOverflowError e) {
            throw damaged("its content is nested too deeply").in(source);
        }
    }

    private static RefusalException ofReading(String label, Throwable failure) {
        if (failure instanceof UncheckedIOException unchecked && unchecked.getCause() != null) {
            return ofReading(label, unchecked.getCause());
        }
        if (failure instanceof NoSuchFileException) {
            return badFile("There is no such file or folder. Check the name.");
        }
        if (failure instanceof AccessDeniedException) {
            return badFile("You may not read it. Check its permissions.");
        }
        if (failure instanceof FileSystemException system) {
            return badFile("It cannot be opened (%s). Check the name.", String.valueOf(system.getReason()));
        }
        if (failure instanceof EOFException || failure instanceof BufferUnderflowException) {
            return damaged("it is cut short");
        }
        if (failure instanceof LinkageError) {
            return badFile("The reader of the format \"%s\" is not fully installed (%s).", label, failure);
        }
        String detail = failure instanceof IOException ? " (" + excerpt("" + failure.getMessage()) + ")" : "";
        return badFile(
                "It cannot be read in the format \"%s\"%s. It may be damaged: save or copy it again.", label, detail);
    }

    /** Runs a writer. */
    public static <T> T whileWriting(Path target, String label, FileWork<T> writer) throws IOException {
        try {
            return writer.run();
        } catch (RefusalException e) {
            throw e.in(target.toString());
        } catch (CancellationException | UncheckedIOException e) {
            throw e;
        } catch (RuntimeException | LinkageError e) {
            throw badFile("%s: The format \"%s\" failed to write it (%s). Choose another ending.", target, label, e)
                    .causedBy(e);
        } catch (OutOfMemoryError e) {
            throw Limits.outOfMemory("Writing it").in(target.toString());
        }
    }

    public static RefusalException ofWriting(Path target, IOException failure) {
        String reason = failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
        String fallback = failure instanceof AccessDeniedException ? "Permission denied" : "The write failed";
        return badFile(
                        "%s: %s, so nothing was written. Choose another name or folder.",
                        target, reason == null ? fallback : reason)
                .causedBy(failure);
    }
}
