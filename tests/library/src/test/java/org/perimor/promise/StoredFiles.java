package org.perimor.promise;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.perimor.core.Note;
import org.perimor.core.Noted;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.model.Model;
import org.perimor.core.model.Projections;
import org.perimor.io.ModelFiles;
import org.perimor.io.Table;
import org.perimor.io.Tables;

/** Reads, writes and compares the files of a release. Their names are the model's, and the format's ending. */
final class StoredFiles {
    static final String DIAGRAM = ".pdiagram";
    static final String TABLE = "-table.csv";

    private StoredFiles() {}

    static Path unpack(Release release, Path folder) throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(release.file("files.zip"))) {
            Release.copy(zip.getPath("/"), folder);
        }
        return folder;
    }

    /** Writes a model, with made-up projections if the name asks for them. */
    static void write(Model model, Path file) {
        Projections projections = null;
        if (file.getFileName().toString().startsWith("projected.")) {
            int[] orders = model.orders();
            projections = Projections.of(
                    IntStream.of(orders).mapToObj(n -> counting(n, 3, 1)).toList(),
                    IntStream.of(orders).mapToObj(n -> counting(3, n, -9)).toList());
        }
        ModelFiles.installed().write(model, projections, file, Options.NONE, Progress.NONE);
    }

    /** Returns a matrix of sixteenths that count up along its rows. */
    static DMatrixRMaj counting(int rows, int columns, int first) {
        return DMatrixRMaj.wrap(
                rows,
                columns,
                IntStream.range(first, first + rows * columns)
                        .mapToDouble(i -> i / 16.0)
                        .toArray());
    }

    /** Returns the bytes of a file, or of each file in a folder or an archive, whose compression is Java's affair. */
    static Map<String, String> content(Path path) throws IOException {
        if (path.toString().endsWith(".npz")) {
            try (FileSystem zip = FileSystems.newFileSystem(path)) {
                return content(zip.getPath("/"));
            }
        }
        var content = new TreeMap<String, String>();
        for (Path file : Release.walk(path)) {
            content.put(path.relativize(file).toString(), Files.readString(file, ISO_8859_1));
        }
        return content;
    }

    /** Returns all that is read from a file, a line for each part. */
    static List<String> reading(Path file) {
        String name = file.getFileName().toString();
        var lines = new ArrayList<String>();
        if (name.endsWith(TABLE)) {
            Table table = Tables.read(file).value();
            lines.add(table.headers().toString());
            table.rows().forEach(row -> lines.add(bits(row)));
        } else {
            Noted<Model> read = ModelFiles.installed().read(file);
            Model model = read.value();
            // The model of a diagram is computed, so it has rounding errors, and a history that is not in the file.
            boolean isComputed = name.endsWith(DIAGRAM);
            describe(model, isComputed ? x -> Math.rint(x * 0x1p30) / 0x1p30 + 0.0 : x -> x, lines);
            lines.add("history " + (isComputed ? List.of() : model.history()));
            lines.add(
                    "warnings " + read.notes().stream().filter(Note::isWarning).count());
        }
        return lines.stream().map(line -> name + " " + line).toList();
    }

    private static void describe(Model model, DoubleUnaryOperator rounding, List<String> lines) {
        lines.add((model.timing().isContinuous() ? "continuous, step " : "discrete, step ")
                + model.timing().stepTime().orElse(Double.NaN)
                + ", period " + model.timing().periodTime().orElse(Double.NaN)
                + ", samples " + Arrays.toString(model.timing().sampleTimes())
                + ", transient " + model.transientSteps());
        lines.add("inputs " + model.names().inputs());
        lines.add("outputs " + model.names().outputs());
        lines.add("states " + model.names().states());
        for (int k = 0; k < model.steps(); k++) {
            var matrices = new ArrayList<>(List.of(model.a(k), model.b(k), model.c(k), model.d(k)));
            model.e(k).ifPresent(matrices::add);
            var line = new StringBuilder("step " + k);
            for (DMatrix matrix : matrices) {
                line.append(matrix instanceof DMatrixSparseCSC ? "; sparse " : "; ")
                        .append(matrix.getNumRows() + "x" + matrix.getNumCols() + " ")
                        .append(bits(Arrays.stream(new DMatrixRMaj(matrix).data)
                                .map(rounding)
                                .toArray()));
            }
            lines.add(line.toString());
        }
    }

    /** Hexadecimal digits are exact, and the same on every Java. */
    private static String bits(double[] numbers) {
        return Arrays.stream(numbers)
                .mapToObj(x -> Double.compare(x, 0) == 0 ? "0" : Double.toHexString(x))
                .toList()
                .toString();
    }
}
