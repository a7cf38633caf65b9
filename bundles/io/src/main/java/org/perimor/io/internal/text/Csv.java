package org.perimor.io.internal.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Cells of CSV files. Text that a spreadsheet would run as a formula is written behind an apostrophe. */
public final class Csv {
    private static final Pattern FORMULA =
            Pattern.compile("'*+(?:[\\t\\r\\n]|[\\s\\p{Z}]*+[-=+@\\uFF0D\\uFF1D\\uFF0B\\uFF20])");
    private static final Pattern PLAIN = Pattern.compile("[^\\s\",;|#%\\uFEFF](?:[^\",;|\\t\\r\\n]*+(?<=\\S))?");

    private Csv() {}

    public static String lineOfTexts(List<String> texts) {
        return texts.stream().map(Csv::cell).collect(Collectors.joining(",", "", "\n"));
    }

    public static String lineOfNumbers(double[] values) {
        return Arrays.stream(values)
                .mapToObj(value -> Double.isNaN(value) ? "" : Double.toString(value))
                .collect(Collectors.joining(",", "", "\n"));
    }

    private static String cell(String text) {
        String safe = FORMULA.matcher(text).lookingAt() ? "'" + text : text;
        return PLAIN.matcher(safe).matches() ? safe : '"' + safe.replace("\"", "\"\"") + '"';
    }

    /** Takes off the apostrophe that {@link #lineOfTexts} put on. */
    static String unguarded(String cell) {
        return cell.startsWith("'") && FORMULA.matcher(cell).lookingAt() ? cell.substring(1) : cell;
    }

    /** Reads a file with one text a line. */
    public static List<String> readTexts(Path path) throws IOException {
        try (CSVParser parser = CSVFormat.DEFAULT.parse(TextFile.reader(path))) {
            return parser.stream()
                    .map(record -> unguarded(String.join(",", record)))
                    .toList();
        }
    }

    /** Returns the cells of a line with quotes. A line whose quotes make no sense is one cell. */
    static List<String> quotedCells(String line, char separator) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(separator != ' ')
                .get();
        try (CSVParser parser = CSVParser.parse(line, format)) {
            return parser.stream().flatMap(CSVRecord::stream).toList();
        } catch (IOException | UncheckedIOException e) {
            return List.of(line);
        }
    }
}
