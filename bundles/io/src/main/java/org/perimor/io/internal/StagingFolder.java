package org.perimor.io.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;

/** A hidden folder beside a target, in which its new content grows. It is removed on closing, and at shutdown. */
public final class StagingFolder implements AutoCloseable {
    private final Path target;
    private final Path folder;
    private final Thread shutdownHook = new Thread(this::removeQuietly, "Perimor temporary files");

    public StagingFolder(Path target) throws IOException {
        this.target = target;
        folder = Files.createTempDirectory(Objects.requireNonNull(target.getParent()), ".perimor-");
        Runtime.getRuntime().addShutdownHook(shutdownHook);
    }

    /** Returns the path at which to create the content. */
    public Path content() {
        return folder.resolve(FileNames.name(target));
    }

    /** Moves the content into place. */
    public synchronized void commit() throws IOException {
        if (Files.exists(target) && Files.isDirectory(target) != Files.isDirectory(content())) {
            String kind = Files.isDirectory(target) ? "A folder" : "A file";
            throw new FileSystemException(null, null, kind + " of that name is in the way");
        }
        keepPermissions();
        if (Files.isDirectory(target)) {
            replaceFolder();
            return;
        }
        if (Files.isRegularFile(content())) {
            try (FileChannel channel = FileChannel.open(content(), StandardOpenOption.READ)) {
                flush(channel);
            }
        }
        Files.move(content(), target, StandardCopyOption.ATOMIC_MOVE);
    }

    private static void flush(FileChannel channel) {
        try {
            channel.force(true);
        } catch (IOException e) {
            // Some file systems cannot; the move is atomic all the same.
        }
    }

    private void keepPermissions() throws IOException {
        PosixFileAttributeView old = Files.getFileAttributeView(target, PosixFileAttributeView.class);
        if (old != null && Files.exists(target)) {
            Files.setPosixFilePermissions(content(), old.readAttributes().permissions());
        }
    }

    private void replaceFolder() throws IOException {
        try (Stream<Path> entries = Files.list(target)) {
            Optional<Path> foreign =
                    entries.filter(entry -> !isReplaceable(entry)).findFirst();
            if (foreign.isPresent()) {
                throw new RefusalException(
                        Kind.FILE,
                        "%s: This folder holds %s, which is no part of a model and would be lost. Choose a new folder.",
                        target,
                        FileNames.name(foreign.get()));
            }
        }
        Path old = folder.resolve(FileNames.name(folder));
        Files.move(target, old, StandardCopyOption.ATOMIC_MOVE);
        try {
            Files.move(content(), target, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            Files.move(old, target, StandardCopyOption.ATOMIC_MOVE);
            throw e;
        }
    }

    /** Only what a model's writer could have made: an a1.txt may be anything. */
    private static boolean isReplaceable(Path entry) {
        return Files.isRegularFile(entry)
                && FileNames.isPartOfModel(entry)
                && FileNames.ending(entry).matches("mtx|csv");
    }

    @Override
    public void close() {
        removeQuietly();
        try {
            Runtime.getRuntime().removeShutdownHook(shutdownHook);
        } catch (IllegalStateException e) {
            // Java is shutting down, and the hook has nothing left to do.
        }
    }

    private synchronized void removeQuietly() {
        try {
            // A writer that still runs loses its folder with this move, and so cannot add to it.
            Path doomed = Files.move(folder, folder.resolveSibling(FileNames.name(folder) + "~"));
            try (Stream<Path> entries = Files.walk(doomed)) {
                for (Path entry : entries.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(entry);
                }
            }
        } catch (IOException | UncheckedIOException e) {
            // It is gone already, or cannot go. Neither changes what became of the target.
        }
    }
}
