package org.perimor.io.internal.turbine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ejml.data.DMatrixRMaj;
import org.perimor.core.model.Names;
import org.perimor.core.model.Signal;
import org.perimor.io.internal.FileFaults;
import org.perimor.io.internal.Limits;
import org.perimor.io.internal.text.Numerals;
import org.perimor.io.internal.text.TextFile;

/** Reads one linearisation from OpenFAST or FAST v8: a summary, tables of the signals, and then A, B, C and D. */
final class OpenFastFile {
    /** Number, operating point, rotating frame, derivative order (since OpenFAST 2.3), description. */
    private static final Pattern SIGNAL = Pattern.compile("\\d++ .*? [TF](?: \\d(?= ))?(?: (.*))?");

    private static final Pattern NAME_AND_UNIT = Pattern.compile("(.*), (?:\\((.*)\\)|([^ ,]++))");
    private static final Pattern MATRIX = Pattern.compile("([ABCD]): (\\d++) x (\\d++)");

    private final Path path;
    private final TextFile file;
    private final MatrixRows numbers;
    private final Map<Signal, Double> operatingValues = new LinkedHashMap<>();
    private final Map<String, List<Signal>> signals = new HashMap<>();
    private final Map<String, DMatrixRMaj> matrices = new HashMap<>();

    OpenFastFile(Path path, TextFile file) {
        this.path = path;
        this.file = file;
        numbers = new MatrixRows(file);
    }

    Linearization read() throws IOException {
        var summary = new Summary(file);
        if (summary.find("Number of discrete states:").orElse(0) > 0) {
            throw FileFaults.badFile(
                    "The turbine has discrete states, which its matrices leave out. Linearise it without them.");
        }
        int states = summary.count("Number of continuous states:");
        int inputs = summary.count("Number of inputs:");
        int outputs = summary.count("Number of outputs:");
        Map<String, Integer> tables =
                Map.of("Order of continuous states:", states, "Order of inputs:", inputs, "Order of outputs:", outputs);
        while (file.skipBlankLines()) {
            String line = nextLine();
            Matcher matrix = MATRIX.matcher(line);
            if (tables.containsKey(line)) {
                signals.put(line, table(tables.get(line)));
            } else if (matrix.matches()) {
                readMatrix(matrix.group(1), file.count(matrix.group(2)), file.count(matrix.group(3)));
            }
        }
        return new Linearization(
                path,
                summary.number("Azimuth:"),
                summary.number("Rotor Speed:"),
                summary.find("Wind Speed:").orElse(Double.NaN),
                Condition.of(operatingValues),
                numbers.digits(),
                new Names(
                        signals.getOrDefault("Order of inputs:", List.of()),
                        signals.getOrDefault("Order of outputs:", List.of()),
                        signals.getOrDefault("Order of continuous states:", List.of())),
                new Linearization.Matrices(
                        matrix("A", states, states),
                        matrix("B", states, inputs),
                        matrix("C", outputs, states),
                        matrix("D", outputs, inputs)));
    }

    private String nextLine() throws IOException {
        return String.join(" ", TextFile.words(file.nextFilled()));
    }

    private List<Signal> table(int count) throws IOException {
        var table = new ArrayList<Signal>();
        while (table.size() < count) {
            String line = nextLine();
            Matcher row = SIGNAL.matcher(line);
            if (row.matches()) {
                Signal signal = signal(Objects.requireNonNullElse(row.group(1), ""));
                table.add(signal);
                Numerals.parse(TextFile.words(line).get(1).replace(',', '.'))
                        .ifPresent(value -> operatingValues.put(signal, value));
            } else if (!table.isEmpty() || !line.matches("(Row|Column|---).*")) {
                throw file.fault("signal " + (table.size() + 1) + " of " + count + " should be described");
            }
        }
        return table;
    }

    private static Signal signal(String description) {
        Matcher parts = NAME_AND_UNIT.matcher(description);
        return parts.matches()
                ? new Signal(parts.group(1), parts.group(2) != null ? parts.group(2) : parts.group(3))
                : new Signal(description, "");
    }

    private void readMatrix(String name, int rows, int columns) throws IOException {
        Limits.requireStored(Math.max((double) rows * columns, rows), (double) Files.size(path));
        if (matrices.containsKey(name)) {
            throw file.fault("there is a second " + name);
        }
        matrices.put(name, MatrixRows.columns(numbers.next(rows, columns, name), 0, columns));
        if (file.skipBlankLines() && TextFile.trim(file.peek()).matches("-?\\d.*")) {
            file.next();
            throw file.fault(name + " has more than its " + rows + " rows");
        }
    }

    /** OpenFAST leaves out a matrix that has no entries. */
    private DMatrixRMaj matrix(String name, int rows, int columns) throws IOException {
        DMatrixRMaj matrix = matrices.get(name);
        if (matrix == null && (rows == 0 || columns == 0)) {
            Limits.requireStored((double) rows + columns, (double) Files.size(path));
            return new DMatrixRMaj(rows, columns);
        }
        if (matrix == null || matrix.numRows != rows || matrix.numCols != columns) {
            throw FileFaults.damaged(
                    "it lacks the " + name + " of " + rows + " x " + columns + " that its header states");
        }
        return matrix;
    }
}
