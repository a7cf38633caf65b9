package org.perimor.promise;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The record of a release, which is a folder of {@code tests/releases}. */
record Release(Path folder) {
    static final Path CHECKOUT = checkout();

    private static final Path ALL = CHECKOUT.resolve("tests/releases");

    /** Returns all releases. Today's code is first recorded as one, if {@code perimor.record} gives a new version. */
    static List<Release> all() throws Exception {
        String version = System.getProperty("perimor.record", "");
        if (!Files.exists(ALL.resolve(version))) {
            Recorder.record(new Release(Files.createDirectories(ALL.resolve(version))));
        }
        return list(ALL).stream().map(Release::new).toList();
    }

    Path file(String name) {
        return folder.resolve(name);
    }

    List<String> lines(String name) throws IOException {
        return Files.readAllLines(file(name));
    }

    @Override
    public String toString() {
        return folder.getFileName().toString();
    }

    static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }

    /** Returns the files at any depth. */
    static List<Path> walk(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }

    static void copy(Path from, Path to) throws IOException {
        for (Path file : walk(from)) {
            Path copy = to.resolve(from.relativize(file).toString());
            Files.createDirectories(copy.getParent());
            Files.copy(file, copy);
        }
    }

    private static Path checkout() {
        Path folder = Path.of("").toAbsolutePath();
        while (!Files.isDirectory(folder.resolve("bundles"))) {
            folder = folder.getParent();
        }
        return folder;
    }
}
