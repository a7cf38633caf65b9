package org.perimor.io.internal.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.perimor.core.Note;
import org.perimor.core.RefusalException;
import org.perimor.io.Reading;
import org.perimor.io.internal.FileFaults;
import org.perimor.io.internal.FileNames;
import org.perimor.io.internal.Limits;
import org.perimor.io.internal.matlab.MatFormat;
import org.perimor.io.internal.numpy.NpzFormat;
import org.perimor.io.internal.text.Csv;
import org.perimor.io.internal.text.TableReader;
import org.perimor.io.internal.text.TextFile;
import org.perimor.io.internal.variables.Role;
import org.perimor.io.internal.variables.Value;

/** Reads the files of a folder, each of which holds one variable, in whatever format its content is. */
final class MatrixFiles {
    private final Reading reading;
    private final TableReader tables;
    private final boolean hasColumnNumbers;

    /** Takes the files of A, B and C, by which it tells whether the tables are headed by numbers. */
    MatrixFiles(List<Path> matrices, Reading reading) {
        this.reading = reading;
        tables = new TableReader(reading::note, reading.progress());
        // pandas heads the columns with 0, 1, 2. That is data too, unless every table has it and A is a row too long.
        hasColumnNumbers = !matrices.isEmpty()
                && matrices.stream().allMatch(this::startsWithColumnNumbers)
                && content("A", matrices.get(0))
                        .arrayShape()
                        .filter(shape -> shape.get(0) == shape.get(1) + 1)
                        .isPresent();
    }

    Value value(String name, Path file) {
        Value value = content(name, file);
        if (hasColumnNumbers
                && startsWithColumnNumbers(file)
                && value instanceof Value.Single single
                && single.matrix() instanceof DMatrixRMaj table
                && table.numRows > 1) {
            reading.note(Note.notice("The first rows number the columns from 0, as pandas does, and were left out."));
            return new Value.Single(CommonOps_DDRM.extract(table, 1, table.numRows, 0, table.numCols));
        }
        return value;
    }

    /** Returns the names of the variables in a MAT file or an archive. A file that cannot be read has none. */
    List<String> names(Path file) {
        String ending = FileNames.ending(file);
        try {
            return FileFaults.whileReading(file.toString(), ending, () -> switch (ending) {
                case "npz" -> NpzFormat.names(file);
                case "mat" ->
                    MatFormat.withVariables(
                            file, reading, all -> List.copyOf(all.fields().keySet()));
                default -> List.of();
            });
        } catch (RefusalException e) {
            return List.of();
        }
    }

    private boolean startsWithColumnNumbers(Path path) {
        return FileNames.ending(path).matches("csv|tsv|txt|dat")
                && FileFaults.whileReading(path.toString(), "table", () -> {
                    try (var file = new TextFile(path, reading.progress())) {
                        List<String> words = TextFile.words(file.peek().replaceAll("[,;\"]", " "));
                        return !words.isEmpty()
                                && IntStream.range(0, words.size())
                                        .allMatch(j -> words.get(j).equals(Integer.toString(j)));
                    }
                });
    }

    private Value content(String name, Path file) {
        String ending = FileNames.ending(file);
        return FileFaults.whileReading(file.toString(), ending.matches("np[yz]|mat") ? ending : "table", () -> {
            FileFaults.requireFile(file);
            byte[] start = FileNames.start(file);
            if (NpzFormat.isArray(start) || ending.equals("npy")) {
                return NpzFormat.array(file);
            }
            if (ending.equals("npz")) {
                return NpzFormat.content(file, arrays -> chosen(name, arrays));
            }
            return MatFormat.hasVariables(start)
                    ? MatFormat.withVariables(file, reading, variables -> chosen(name, variables))
                    : text(name, file);
        });
    }

    /** Loads the variable that is named like the file, or the only one. */
    private static Value chosen(String name, Value.Struct variables) {
        Value value = variables
                .field(name)
                .or(() -> variables.fields().values().stream()
                        .filter(only -> variables.fields().size() == 1)
                        .map(Supplier::get)
                        .findFirst())
                .orElse(new Value.Other("a file with " + variables.fields().size() + " other variables"));
        if (value instanceof Value.Cells cells && cells.items().stream().noneMatch(MatrixFiles::isContainer)) {
            return new Value.Cells(cells.shape(), List.copyOf(cells.items()));
        }
        return isContainer(value) ? new Value.Other(value.describe()) : value;
    }

    private static boolean isContainer(Value value) {
        return value instanceof Value.Cells || value instanceof Value.Struct;
    }

    private Value text(String name, Path path) throws IOException {
        if (Role.named(name).filter(Role::isText).isPresent() || Role.meansTimeUnit(name)) {
            return Value.Cells.ofTexts(Csv.readTexts(path));
        }
        try (var file = new TextFile(path, reading.progress())) {
            file.skipBlankLines();
            Matcher empty = CsvFormat.EMPTY_MATRIX.matcher(file.peek());
            if (empty.matches()) {
                List<Integer> shape = List.of(Integer.valueOf(empty.group(1)), Integer.valueOf(empty.group(2)));
                Limits.requireStored(Limits.count(shape), 0);
                return new Value.Numbers(shape, index -> 0);
            }
            if (MatrixMarket.isBanner(file.peek()) || FileNames.ending(path).equals("mtx")) {
                return new MatrixMarket(file, Files.size(path)).read();
            }
        }
        return new Value.Single(tables.read(path).matrix());
    }
}
