package org.perimor.io.internal.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.perimor.core.Note;
import org.perimor.core.RefusalException;
import org.perimor.io.internal.FileFaults;
import org.perimor.io.internal.Limits;

/** Sorts the lines of a table into titles, the header row and rows of numbers, as they come. */
final class TableRows {
    private static final Pattern INDEX_HEADING = Pattern.compile("(?i)|#|no\\.?|index|row|state");

    private final Path path;
    private final boolean expectsDecimalCommas;
    private final Consumer<Note> notes;
    private final List<double[]> rows = new ArrayList<>();
    private final List<Integer> lineNumbers = new ArrayList<>();
    private final Map<Character, String> decimalMarks = new HashMap<>();
    private List<Cell> header = List.of();
    private List<Cell> firstRow = List.of();
    private boolean isHeaded;
    private boolean hasLabels;
    private boolean commasMayGroup = true;
    private long entries;

    TableRows(Path path, boolean expectsDecimalCommas, Consumer<Note> notes) {
        this.path = path;
        this.expectsDecimalCommas = expectsDecimalCommas;
        this.notes = notes;
    }

    /** Takes the header row, after which every line is a row of numbers. */
    void head(List<Cell> headings) {
        header = headings;
        isHeaded = true;
    }

    boolean hasLabels() {
        return hasLabels;
    }

    boolean hasHeading() {
        return !header.isEmpty();
    }

    void add(int line, List<Cell> cells) {
        if (cells.isEmpty()) {
            return;
        }
        if (rows.size() == 1 && hasLabels && !cells.get(0).isText()) {
            demoteFirstRow(line, cells);
        }
        if (rows.isEmpty() && !isHeaded) {
            if (cells.size() > 1 && header.size() >= cells.size() && Columns.areUnits(cells)) {
                return;
            }
            if (isHeading(cells)) {
                header = cells;
                return;
            }
            if (header.size() == cells.size()
                    && header.stream().anyMatch(cell -> cell.text().matches(".*\\d[.,]\\d.*"))) {
                warnOfHeading(line, header);
            }
            firstRow = cells;
            hasLabels = cells.get(0).isLabel();
        }
        List<Cell> values = cells.subList(hasLabels ? 1 : 0, cells.size());
        if (values.isEmpty() || (hasLabels && cells.get(0).isNumber())) {
            throw notANumber(lineNumbers.get(0), firstRow.get(0));
        }
        entries += values.size();
        Limits.requireNumbers((double) entries);
        rows.add(values.stream().mapToDouble(cell -> value(line, cell)).toArray());
        lineNumbers.add(line);
    }

    /** Words make a heading. So does a blank or a label before the numbers of the columns, 0, 1, 2 or 1, 2, 3. */
    private static boolean isHeading(List<Cell> cells) {
        List<Cell> rest = cells.subList(1, cells.size());
        if (rest.stream().noneMatch(Cell::isText) && !rest.isEmpty()) {
            double[] numbers =
                    rest.stream().mapToDouble(cell -> cell.number().orElse(-1)).toArray();
            return INDEX_HEADING.matcher(cells.get(0).text()).matches()
                    && isCounting(numbers)
                    && (numbers[0] == 0 || !cells.get(0).isEmpty())
                    && rest.stream().allMatch(cell -> cell.decimalMark() == 0);
        }
        long words = cells.stream()
                .filter(cell -> cell.isText() && !cell.isFailedNumber())
                .count();
        return words > 0 && !cells.get(0).isNumber();
    }

    /** A row with a label is followed by one without, so it was a title such as "Step 3". */
    private void demoteFirstRow(int line, List<Cell> next) {
        boolean hasDecimals = firstRow.stream().anyMatch(cell -> cell.decimalMark() != 0);
        if (hasDecimals && firstRow.size() == next.size()) {
            throw notANumber(lineNumbers.get(0), firstRow.get(0));
        }
        if (hasDecimals || firstRow.size() == next.size()) {
            warnOfHeading(line, firstRow);
        }
        header = firstRow;
        rows.clear();
        lineNumbers.clear();
        decimalMarks.clear();
    }

    private void warnOfHeading(int firstLine, List<Cell> heading) {
        notes.accept(
                Note.warning(path + ": The numbers were taken to start in line " + firstLine + ", and the row with '"
                        + FileFaults.excerpt(heading.get(0).text()) + "' for a heading. If it is data, correct it."));
    }

    private double value(int line, Cell cell) {
        if (cell.isEmpty()) {
            return Double.NaN;
        }
        double value = cell.number().orElse(Double.NaN);
        if (!Double.isFinite(value)) {
            throw notANumber(line, cell);
        }
        if (cell.decimalMark() != 0) {
            decimalMarks.computeIfAbsent(
                    cell.decimalMark(), mark -> "'" + FileFaults.excerpt(cell.text()) + "' in line " + line);
            commasMayGroup = commasMayGroup && (cell.decimalMark() == '.' || cell.isPerhapsThousands());
        }
        return value;
    }

    private static RefusalException notANumber(int line, Cell cell) {
        return FileFaults.badFile(
                "In line %d, '%s' is not a finite real number. Correct it, or start the line with # to leave it out.",
                line, FileFaults.excerpt(cell.text()));
    }

    boolean hasDecimalCommas() {
        return decimalMarks.containsKey(',');
    }

    /** Takes whether headings beyond the last number stand for empty columns. */
    ReadTable table(boolean hasEmptyColumns) {
        if (rows.isEmpty()) {
            throw FileFaults.badFile("The file has no row of numbers. Give a table, with a row on each line.");
        }
        requireClearDecimalMark();
        int width = rows.stream().mapToInt(row -> row.length).max().orElse(0);
        if (hasEmptyColumns && isHeaded && !hasLabels) {
            width = Math.max(width, header.size());
        }
        List<String> headings =
                header.stream().map(cell -> Csv.unguarded(cell.text())).toList();
        if (hasLabels && headings.size() == width + 1) {
            headings = headings.subList(1, headings.size());
        } else if (width > 1 && headings.size() == width && hasIndexColumn(headings.get(0))) {
            notes.accept(Note.notice(path + ": The first column counts the rows, and was left out."));
            rows.replaceAll(row -> Arrays.copyOfRange(row, 1, row.length));
            headings = headings.subList(1, width--);
        }
        return new ReadTable(path, headings.size() == width ? headings : List.of(), rows, lineNumbers, width);
    }

    private void requireClearDecimalMark() {
        if (decimalMarks.size() > 1) {
            throw FileFaults.badFile(
                    "%s has a decimal point, but %s a comma. Use one decimal mark, and none between thousands.",
                    decimalMarks.getOrDefault('.', ""), decimalMarks.getOrDefault(',', ""));
        }
        if (hasDecimalCommas() && commasMayGroup && !expectsDecimalCommas) {
            throw FileFaults.badFile(
                    "The comma of %s may mark decimals or thousands. Write a decimal point, or leave the comma out.",
                    decimalMarks.getOrDefault(',', ""));
        }
    }

    private boolean hasIndexColumn(String heading) {
        return INDEX_HEADING.matcher(heading).matches()
                && isCounting(rows.stream().mapToDouble(row -> row[0]).toArray());
    }

    static boolean isCounting(double[] numbers) {
        return (numbers[0] == 0 || numbers[0] == 1)
                && IntStream.range(0, numbers.length).allMatch(i -> numbers[i] == numbers[0] + i);
    }
}
