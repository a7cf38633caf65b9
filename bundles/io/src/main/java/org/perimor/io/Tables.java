package org.perimor.io;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.perimor.core.Note;
import org.perimor.core.Noted;
import org.perimor.core.Progress;
import org.perimor.io.internal.FileFaults;
import org.perimor.io.internal.text.Csv;
import org.perimor.io.internal.text.TableReader;

/** Reads tables of numbers as people save them, and writes tables of values as CSV. */
public final class Tables {
    private Tables() {}

    /**
     * Reads a table. The encoding, the separator and the decimal mark are detected. Titles, comments, blank rows and a
     * column of row labels are left out. A note tells of any guess.
     *
     * @throws org.perimor.core.RefusalException if a cell is not a finite number, naming the line
     */
    public static Noted<Table> read(Path path) {
        return read(path, reader -> reader.read(path));
    }

    /**
     * Reads a log of signals, as {@link #read} does, but without its columns of text, such as dates and remarks. The
     * headings may stand in a comment, and a row of units below them becomes part of them.
     */
    public static Noted<Table> readColumns(Path path) {
        return read(path, reader -> reader.readColumns(path));
    }

    /**
     * Reads a table for {@link org.perimor.core.bound.TableBounds}. Empty cells at the foot of a column are 0, with a
     * warning.
     *
     * @throws org.perimor.core.RefusalException if any other cell is empty, naming the line
     */
    public static Noted<DMatrixRMaj> readTruncatedValues(Path path) {
        return read(path, reader -> reader.readTruncatedValues(path));
    }

    @FunctionalInterface
    private interface Use<T> {
        T of(TableReader reader) throws IOException;
    }

    private static <T> Noted<T> read(Path path, Use<T> use) {
        return FileFaults.whileReading(path.toString(), "table", () -> {
            FileFaults.requireFile(path);
            var notes = new ArrayList<Note>();
            T result = use.of(new TableReader(notes::add, Progress.NONE));
            return new Noted<>(result, notes);
        });
    }

    /**
     * Writes a CSV file in UTF-8, in the way of {@link OutputFiles#write}. Numbers are exact, and NaN is an empty cell.
     * A heading that a spreadsheet would take for a formula gets an apostrophe in front.
     *
     * @param headers the heading of each column, or nothing for no header row
     */
    public static void write(Path path, List<String> headers, List<double[]> rows) {
        OutputFiles.write(path, temporary -> {
            try (Writer out = Files.newBufferedWriter(temporary)) {
                for (Iterator<String> lines = lines(headers, rows).iterator(); lines.hasNext(); ) {
                    out.write(lines.next());
                }
            }
        });
    }

    /** Returns what {@link #write} would store. */
    public static String text(List<String> headers, List<double[]> rows) {
        return lines(headers, rows).collect(Collectors.joining());
    }

    private static Stream<String> lines(List<String> headers, List<double[]> rows) {
        return Stream.concat(
                headers.isEmpty() ? Stream.of() : Stream.of(Csv.lineOfTexts(headers)),
                rows.stream().map(Csv::lineOfNumbers));
    }
}
