package org.perimor.contracts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.perimor.core.Note;
import org.perimor.core.RefusalException;
import org.perimor.core.model.Model;
import org.perimor.io.Format;
import org.perimor.io.ModelFiles;

/**
 * What every {@link Format} owes. Above all it loses nothing quietly: what it cannot hold, it refuses or notes. Later
 * releases may add tests.
 */
public abstract class FormatContract {
    /** For subclasses. */
    protected FormatContract() {}

    /** Returns the format to test. */
    protected abstract Format format();

    /**
     * Creates a sound file or folder of this format in a folder, and returns it. By default that is a written periodic
     * model, so a format that cannot write one overrides this.
     */
    protected Path example(Path folder) throws IOException {
        Path path = named(folder, "example");
        files().write(Specimen.PERIODIC.model(), path);
        return path;
    }

    @Test
    void declaresItself() {
        Format format = format();
        Obligations.assertDeclared(format, format.id(), format.label(), format.options());
        Obligations.assertNoneShadowed(format.options(), ModelFiles.OPTIONS);
        for (String ending : format.endings()) {
            assertTrue(ending.matches("[a-z0-9][a-z0-9.-]*"), "An ending is in lower case without a dot: " + ending);
        }
    }

    @Test
    void readsItsOwnWhateverTheName(@TempDir Path folder) throws IOException {
        Path path = example(folder);
        Model model = files().read(path).value();
        Path renamed = Files.move(path, folder.resolve("another name"));
        assertSameMatrices(model, files().read(renamed).value());
    }

    @Test
    void neitherClaimsNorReadsWhatIsNotItsOwn(@TempDir Path folder) throws IOException {
        var noise = new byte[1000];
        new Random(1).nextBytes(noise);
        for (byte[] content : List.of(new byte[0], noise, "Dear reader,\n".getBytes(StandardCharsets.UTF_8))) {
            assertFalse(format().recognises(Files.write(folder.resolve("other"), content), content));
            assertRefusedByName(Files.write(named(folder, "other"), content));
        }
        assertFalse(format().recognises(Files.createDirectory(folder.resolve("empty")), new byte[0]));
    }

    @Test
    void refusesAModelThatIsCutShort(@TempDir Path folder) throws IOException {
        Path path = example(folder);
        Model whole = files().read(path).value();
        try (Stream<Path> files = Files.walk(path)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                byte[] content = Files.readAllBytes(file);
                Files.write(file, Arrays.copyOf(content, content.length / 2));
            }
        }
        try {
            // The lost half may have held nothing of the model.
            assertSameMatrices(whole, files().read(path).value());
        } catch (RefusalException e) {
            assertDeliberate(e);
        }
    }

    @ParameterizedTest
    @EnumSource
    void keepsAModelOrSaysWhatItCannot(Specimen specimen, @TempDir Path folder) {
        Model model = specimen.model();
        Path path = named(folder, "model");
        List<Note> notes;
        try {
            notes = files().write(model, path);
        } catch (RefusalException e) {
            assertFalse(Files.exists(path), "A refusal leaves no file");
            assertDeliberate(e);
            return;
        }
        Model copy = files().read(path).value();
        assertSameMatrices(model, copy);
        if (notes.isEmpty()) {
            assertEquals(model.timing(), copy.timing(), "The timing is kept, or its loss is noted");
            assertEquals(model.transientSteps(), copy.transientSteps(), "The transient is kept, or its loss is noted");
        }
    }

    /** A refusal that only wraps a slip of the format tells the user nothing. */
    private static void assertDeliberate(RefusalException refusal) {
        for (Throwable cause = refusal; cause != null; cause = cause.getCause()) {
            assertFalse(
                    cause instanceof NullPointerException || cause instanceof ClassCastException,
                    "The format refuses, and does not fail: " + cause);
        }
    }

    private void assertRefusedByName(Path path) {
        RefusalException refusal = assertThrows(RefusalException.class, () -> files().read(path));
        String message = String.valueOf(refusal.getMessage());
        assertTrue(message.contains(String.valueOf(path.getFileName())), message);
        assertDeliberate(refusal);
    }

    private static void assertSameMatrices(Model expected, Model actual) {
        assertEquals(expected.steps(), actual.steps());
        assertEquals(expected.isDescriptor(), actual.isDescriptor());
        for (int k = 0; k < expected.steps(); k++) {
            Obligations.assertSameMatrix(expected.a(k), actual.a(k), 0, "A at step " + k);
            Obligations.assertSameMatrix(expected.b(k), actual.b(k), 0, "B at step " + k);
            Obligations.assertSameMatrix(expected.c(k), actual.c(k), 0, "C at step " + k);
            Obligations.assertSameMatrix(expected.d(k), actual.d(k), 0, "D at step " + k);
            if (expected.isDescriptor()) {
                Obligations.assertSameMatrix(
                        expected.e(k).orElseThrow(), actual.e(k).orElseThrow(), 0, "E at step " + k);
            }
        }
    }

    private ModelFiles files() {
        return ModelFiles.of(List.of(format()));
    }

    private Path named(Path folder, String name) {
        return folder.resolve(
                name + format().endings().stream().findFirst().map("."::concat).orElse(""));
    }
}
