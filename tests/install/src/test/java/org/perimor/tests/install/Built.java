package org.perimor.tests.install;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.stream.Stream;

/** Finds what the other modules have built. */
final class Built {
    private static final Path CHECKOUT = Path.of(System.getProperty("perimor.checkout"));

    private Built() {}

    static Path path(String name) {
        return CHECKOUT.resolve(name);
    }

    static Path sample() {
        return path("sample/target/org.example.perimor.jar");
    }

    /** Returns a file below a folder whose name matches a glob. */
    static Path find(Path folder, String glob) throws IOException {
        PathMatcher matcher = FileSystems.getDefault().getPathMatcher("glob:" + glob);
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> matcher.matches(file.getFileName()))
                    .findFirst()
                    .orElseThrow(() -> new IOException(folder + " has no " + glob));
        }
    }
}
