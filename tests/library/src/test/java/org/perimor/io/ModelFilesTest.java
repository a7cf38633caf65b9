package org.perimor.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.perimor.io.Samples.FILES;
import static org.perimor.io.Samples.assertNoted;
import static org.perimor.io.Samples.assertRefused;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.perimor.core.Noted;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.model.Model;

class ModelFilesTest {
    @TempDir
    private Path folder;

    /** A file that holds the name of another. Writing one runs out of disk. */
    private static final class Link implements Format {
        @Override
        public String id() {
            return "link";
        }

        @Override
        public String label() {
            return "Link";
        }

        @Override
        public List<String> endings() {
            return List.of("link");
        }

        @Override
        public boolean recognises(Path path, byte[] start) {
            throw new IllegalStateException("broken");
        }

        @Override
        public Model read(Reading reading) throws IOException {
            return reading.files()
                    .read(reading.path().resolveSibling(Files.readString(reading.path())))
                    .value();
        }

        @Override
        public boolean canWrite() {
            return true;
        }

        @Override
        public void write(Writing writing) throws IOException {
            Files.writeString(writing.path(), "half");
            throw new IOException("No space left on device");
        }
    }

    private static ModelFiles withLinks() {
        return ModelFiles.of(
                Stream.concat(Stream.of(new Link()), FILES.formats().stream()).toList());
    }

    private List<String> names() throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.map(entry -> String.valueOf(entry.getFileName()))
                    .sorted()
                    .toList();
        }
    }

    @Test
    void aFormatReadsOtherFilesButNotItself() throws IOException {
        FILES.write(Samples.periodic(), folder.resolve("plant.mat"));
        Noted<Model> read = withLinks().read(Files.writeString(folder.resolve("a.link"), "plant.mat"));
        Samples.assertSameModel(Samples.periodic(), read.value());
        assertNoted(read, "The format link failed");
        Files.writeString(folder.resolve("a.link"), "b.link");
        Path other = Files.writeString(folder.resolve("b.link"), "a.link");
        assertRefused(() -> withLinks().read(other), "b.link", "refers to itself");
    }

    @Test
    void aFaultyProviderIsNamedAndBreaksNothing() throws IOException {
        Path services = Files.createDirectories(folder.resolve("META-INF/services"));
        Files.writeString(services.resolve(Format.class.getName()), "com.example.Missing\norg.perimor.core.Note\n");
        try (var loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, Format.class.getClassLoader())) {
            Noted<Model> read = ModelFiles.installed(loader).read(Samples.resource("steps-first.npz"));
            assertNoted(read, "com.example.Missing");
            assertNoted(read, "org.perimor.core.Note");
        }
    }

    @Test
    void aSmallMatFileLoadsNoFormatLibrary() throws Exception {
        var urls = new ArrayList<URL>();
        for (String entry : System.getProperty("java.class.path").split(java.io.File.pathSeparator, -1)) {
            urls.add(Path.of(entry).toUri().toURL());
        }
        var loaded = new ArrayList<String>();
        try (var loader = new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()) {
            @Override
            protected Class<?> findClass(String name) throws ClassNotFoundException {
                loaded.add(name);
                return super.findClass(name);
            }
        }) {
            Class<?> files = loader.loadClass(ModelFiles.class.getName());
            files.getMethod("read", Path.class)
                    .invoke(files.getMethod("installed").invoke(null), Samples.resource("octave-v7.mat"));
        }
        assertTrue(loaded.contains("org.perimor.io.internal.matlab.Mat5File"));
        assertEquals(
                List.of(),
                loaded.stream()
                        .filter(name -> name.matches("(io.jhdf|org.slf4j|org.apache|com.fasterxml).*"))
                        .toList());
    }

    @Test
    void aFailedWriteLeavesTheOldFileWhole() throws IOException {
        Path file = Files.writeString(folder.resolve("old.link"), "old");
        assertRefused(() -> withLinks().write(Samples.periodic(), file), "old.link", "No space left");
        assertEquals("old", Files.readString(file));
        assertEquals(List.of("old.link"), names());
    }

    @ParameterizedTest
    @FieldSource("org.perimor.io.Samples#WRITTEN")
    void aCancelledWriteLeavesTheOldFileWhole(String ending) throws IOException {
        Path file = folder.resolve("old." + ending);
        FILES.write(Samples.decorated(), file);
        var halfway = new Progress() {
            private boolean isCancelled;

            @Override
            public void report(String task, double fraction) {
                isCancelled = isCancelled || fraction > 0;
            }

            @Override
            public boolean isCancelled() {
                return isCancelled;
            }
        };
        assertThrows(
                CancellationException.class, () -> FILES.write(Samples.periodic(), null, file, Options.NONE, halfway));
        Samples.assertSameModel(Samples.decorated(), FILES.read(file).value());
        assertEquals(List.of("old." + ending), names());
    }

    @Test
    void neverReplacesAFolderWithOtherThingsInIt() throws IOException {
        Path target = Files.createDirectory(folder.resolve("work"));
        Path thesis = Files.writeString(target.resolve("history.txt"), "years of work");
        assertRefused(() -> FILES.write(Samples.periodic(), target), "history.txt", "would be lost");
        assertRefused(() -> OutputFiles.writeText(target, "text"), "A folder of that name");
        assertEquals("years of work", Files.readString(thesis));
        assertEquals(List.of("work"), names());
    }

    @Test
    void knowsTheInputUnderAnotherName() throws IOException {
        Path input = folder.resolve("plant.csv");
        FILES.write(Samples.periodic(), input);
        assertTrue(OutputFiles.replaces(input.resolve("../plant.csv"), List.of(input)));
        assertTrue(OutputFiles.replaces(input.resolve("A_0.csv"), List.of(input)));
        assertTrue(OutputFiles.replaces(input, List.of(input.resolve("A_0.csv"))));
        assertTrue(OutputFiles.replaces(Files.createFile(input.resolve("E.mat")), List.of(input)));
        assertFalse(OutputFiles.replaces(input.resolve("small.mat"), List.of(input)));
    }

    @Test
    void refusesPathsThatLeadNowhere() throws IOException {
        assertRefused(() -> FILES.read(folder.resolve("absent.mat")), "absent.mat", "no such file");
        assertRefused(() -> FILES.read(folder), "holds no model");
        Path empty = Files.createFile(folder.resolve("empty.mat"));
        assertRefused(() -> FILES.read(empty), "empty.mat", "is empty");
        Path prose = Files.writeString(folder.resolve("letter.doc"), "Dear reader");
        assertRefused(() -> FILES.read(prose), "no kind of model file", ".npz");
        assertRefused(() -> FILES.formatForWriting(folder.resolve("out.lin")), "cannot be written", ".perimor");
        assertRefused(() -> FILES.formatForWriting(folder.resolve("absent/out.mat")), "folder does not exist");
        List<Path> two = List.of(Samples.resource("octave-v6.mat"), Samples.resource("octave-v7.mat"));
        assertRefused(() -> FILES.read(two, Options.NONE, Progress.NONE), "do not make one model");
    }
}
