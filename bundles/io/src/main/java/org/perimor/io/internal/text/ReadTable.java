package org.perimor.io.internal.text;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.perimor.core.Note;
import org.perimor.io.Table;
import org.perimor.io.internal.FileFaults;
import org.perimor.io.internal.Limits;

/** A table that remembers where its rows stood, for refusals. */
record ReadTable(Path path, List<String> headers, List<double[]> values, List<Integer> lineNumbers, int width)
        implements Table {
    private static final Pattern STATE_NUMBERS = Pattern.compile("(?i)(#|no\\.?|index|row|state|i)( ?[(\\[].*)?");
    private static final Pattern NUMBER = Pattern.compile("\\d+");

    @Override
    public List<double[]> rows() {
        return values.stream().map(double[]::clone).toList();
    }

    @Override
    public DMatrixRMaj matrix() {
        var used = new BitSet(width);
        values.forEach(row -> IntStream.range(0, row.length)
                .filter(j -> !Double.isNaN(row[j]))
                .forEach(used::set));
        int[] columns = used.stream().toArray();
        for (int i = 0; i < values.size(); i++) {
            requireFull(i, columns);
        }
        var matrix = new DMatrixRMaj(values.size(), columns.length);
        for (int i = 0; i < values.size(); i++) {
            for (int j = 0; j < columns.length; j++) {
                matrix.set(i, j, values.get(i)[columns[j]]);
            }
        }
        return matrix;
    }

    @Override
    public DMatrixRMaj padded() {
        Limits.requireNumbers(Limits.count(values.size(), width));
        var matrix = new DMatrixRMaj(values.size(), width);
        for (int i = 0; i < values.size(); i++) {
            double[] row = values.get(i);
            for (int j = 0; j < row.length; j++) {
                matrix.set(i, j, Double.isNaN(row[j]) ? 0 : row[j]);
            }
        }
        return matrix;
    }

    /**
     * Returns the values that a truncation drops. A step with fewer of them has a shorter column, so empty cells at the
     * foot of one may mean 0. Any other would lower the bound if it were only forgotten.
     */
    DMatrixRMaj truncatedValues(Consumer<Note> notes) {
        int[] steps = IntStream.range(0, width)
                .filter(j -> headers.isEmpty()
                        || !STATE_NUMBERS.matcher(headers.get(j)).matches())
                .toArray();
        double[] numbers = headers.stream()
                .flatMap(heading -> NUMBER.matcher(heading).results())
                .mapToDouble(number -> Double.parseDouble(number.group()))
                .toArray();
        if (numbers.length == steps.length
                && IntStream.range(1, steps.length).anyMatch(k -> numbers[k] < numbers[k - 1])) {
            notes.accept(Note.warning(path + ": The numbers in the headings do not rise. The columns were read as the"
                    + " steps in the order in which they stand."));
        }
        return truncatedValues(steps, notes);
    }

    private DMatrixRMaj truncatedValues(int[] columns, Consumer<Note> notes) {
        int[] steps = Arrays.stream(columns)
                .dropWhile(j ->
                        height(j) == 0 && (headers.isEmpty() || headers.get(j).isEmpty()))
                .toArray();
        if (Arrays.stream(steps).allMatch(j -> height(j) == 0)) {
            throw FileFaults.badFile("The table has no truncated values. Give it a column for each step.");
        }
        int top = hasStepNumbers() ? 1 : 0;
        int shortest = steps[0];
        for (int j : steps) {
            int height = height(j);
            for (int i = 0; i < height; i++) {
                if (isEmpty(i, j)) {
                    throw FileFaults.badFile(
                            "Line %d has no number in column %d, where a later line"
                                    + " has one. Fill the cell, with 0 if that step does not truncate the state.",
                            lineNumbers.get(i), j + 1);
                }
            }
            shortest = height < height(shortest) ? j : shortest;
        }
        if (top > 0) {
            notes.accept(Note.warning(path + ": Line " + lineNumbers.get(0)
                    + " counts the steps, and was left out. If it holds values, put a row of headings above it."));
        }
        if (height(shortest) < values.size()) {
            notes.accept(
                    Note.warning(path + ": Empty cells, as in line " + lineNumbers.get(height(shortest)) + ", column "
                            + (shortest + 1)
                            + ", were read as 0. The bound holds only if those steps truncate"
                            + " no such state; a 0 in each confirms that."));
        }
        return CommonOps_DDRM.extract(
                padded(),
                IntStream.range(top, values.size()).toArray(),
                values.size() - top,
                steps,
                steps.length,
                null);
    }

    /** Returns whether the first row is 0, 1, 2 or 1, 2, 3, above numbers that are not whole. */
    private boolean hasStepNumbers() {
        double[] first = Arrays.stream(values.get(0)).dropWhile(Double::isNaN).toArray();
        return headers.isEmpty()
                && first.length > 2
                && TableRows.isCounting(first)
                && values.stream().flatMapToDouble(Arrays::stream).anyMatch(value -> value % 1 > 0);
    }

    /** Returns the number of rows down to the last that has a number in a column. */
    private int height(int column) {
        int height = values.size();
        while (height > 0 && isEmpty(height - 1, column)) {
            height--;
        }
        return height;
    }

    private boolean isEmpty(int row, int column) {
        return column >= values.get(row).length || Double.isNaN(values.get(row)[column]);
    }

    private void requireFull(int row, int[] columns) {
        for (int column : columns) {
            if (isEmpty(row, column)) {
                throw FileFaults.badFile(
                        "%s: Line %d has no number in column %d, where other lines have one. Fill every cell.",
                        path, lineNumbers.get(row), column + 1);
            }
        }
    }
}
