package org.perimor.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.perimor.io.Samples.FILES;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.perimor.core.Note;
import org.perimor.core.Noted;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.SparseMatrix;
import org.perimor.core.model.Model;
import org.perimor.core.model.Names;
import org.perimor.core.model.Signal;
import org.perimor.core.model.Timing;
import org.perimor.io.internal.FileNames;

/** Models and files for the tests of the formats, and ways to compare them. */
final class Samples {
    static final ModelFiles FILES = ModelFiles.installed();
    static final List<String> WRITTEN = List.of("mat", "npz", "perimor", "mtx", "csv");

    private Samples() {}

    /** The model in the files that make-samples.m and make-samples.py make. */
    static Model periodic() {
        DMatrixRMaj c = CommonOps_DDRM.identity(2);
        return Model.builder()
                .addStep(matrix(2, 2, 0.5, 0.25, 0, -0.125), matrix(2, 1, 1, 2), c, null)
                .addStep(matrix(2, 2, 0, 0.75, 0.5, 0), matrix(2, 1, 3, 4), c, null)
                .timing(Timing.discrete(0.5))
                .build();
    }

    /** The model in version-1.perimor, with all that a discrete-time one can have. */
    static Model decorated() {
        DMatrixSparseCSC sparse =
                SparseMatrix.of(Matrix.copyOf(matrix(2, 2, 0, 0.1, -1e-300, 0))).toEjml();
        return Model.builder()
                .addStep(
                        matrix(2, 0),
                        matrix(2, 1, 1, -0.0),
                        matrix(1, 0),
                        matrix(1, 1, Math.PI),
                        matrix(2, 2, 1, 0, 0, 2))
                .addStep(sparse, matrix(2, 1, Double.MIN_VALUE, 1e23), matrix(1, 2, 1 / 3.0, 4), null, sparse)
                .transientSteps(1)
                .timing(Timing.discrete(0.1))
                .names(new Names(
                        List.of(new Signal("Böe, \"gust\"", "m/s²")), List.of(new Signal("=1+1", "-")), List.of()))
                .addHistory("Made for a test.")
                .build();
    }

    static DMatrixRMaj matrix(int rows, int columns, double... byRows) {
        return new DMatrixRMaj(rows, columns, true, byRows);
    }

    static Path resource(String name) {
        try {
            return Path.of(Objects.requireNonNull(Samples.class.getResource(name), name)
                    .toURI());
        } catch (java.net.URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Copies a file, or a folder of files. */
    static Path copy(Path source, Path target) throws IOException {
        if (!Files.isDirectory(source)) {
            return Files.write(target, Files.readAllBytes(source));
        }
        Files.createDirectory(target);
        for (Path file : FileNames.filesIn(source)) {
            copy(file, target.resolve(FileNames.name(file)));
        }
        return target;
    }

    static Noted<Model> read(Path path, Options options) {
        return FILES.read(List.of(path), options, Progress.NONE);
    }

    static Options map(String text) {
        return Options.NONE.with(ModelFiles.MAP, text);
    }

    /** Compares every bit of the matrices, whether they are dense or sparse. */
    static void assertSameMatrices(Model expected, Model actual) {
        assertEquals(expected.steps(), actual.steps());
        for (int k = 0; k < expected.steps(); k++) {
            assertEquals(entries(expected, k), entries(actual, k), "step " + k);
        }
    }

    static void assertSameModel(Model expected, Model actual) {
        assertSameMatrices(expected, actual);
        assertEquals(expected.transientSteps(), actual.transientSteps());
        assertEquals(expected.timing(), actual.timing());
        assertEquals(expected.names(), actual.names());
        assertEquals(expected.history(), actual.history());
    }

    static List<DMatrix> matrices(Model model, int step) {
        return Stream.concat(
                        Stream.of(model.a(step), model.b(step), model.c(step), model.d(step)), model.e(step).stream())
                .toList();
    }

    private static List<String> entries(Model model, int step) {
        return matrices(model, step).stream()
                .map(Matrix::copyOf)
                .map(matrix -> matrix.rows() + "x" + matrix.columns() + Arrays.toString(matrix.data()))
                .toList();
    }

    static void assertRefused(Runnable action, String... parts) {
        String message =
                String.valueOf(assertThrows(RefusalException.class, action::run).getMessage());
        for (String part : parts) {
            assertTrue(message.contains(part), message);
        }
    }

    static void assertNoted(Noted<?> result, String part) {
        assertTrue(result.notes().stream().anyMatch(note -> note.text().contains(part)), result.notes()::toString);
    }

    static void assertWarned(Noted<?> result, String... parts) {
        assertTrue(
                result.notes().stream()
                        .anyMatch(note -> note.isWarning() && Stream.of(parts).allMatch(note.text()::contains)),
                result.notes()::toString);
    }

    static void assertUnwarned(Noted<?> result) {
        assertEquals(List.of(), result.notes().stream().filter(Note::isWarning).toList());
    }
}
