package org.perimor.ui.internal.chart;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.TypedNumbers;

/** Blocks of a matrix as the text that spreadsheets, MATLAB and NumPy copy and paste. */
final class MatrixClipboard {
    /** A spreadsheet's column holds about this many, and a large sparse matrix would fill the memory with zeros. */
    private static final long MOST_ENTRIES = 1 << 20;

    private MatrixClipboard() {}

    /** Returns a line for each row, with tabs and every digit, under the titles if there are any. */
    static String text(DMatrix matrix, CellRange range, List<String> titles) {
        requireFew(range);
        var lines = new StringJoiner(System.lineSeparator());
        if (!titles.isEmpty()) {
            lines.add(String.join(
                    "\t", titles.subList(range.first().column(), range.last().column() + 1)));
        }
        for (int row = range.first().row(); row <= range.last().row(); row++) {
            var line = new StringJoiner("\t");
            for (int column = range.first().column(); column <= range.last().column(); column++) {
                double value = matrix.get(row, column);
                line.add(Double.isNaN(value) ? "" : Double.toString(value).replaceFirst("\\.0$", ""));
            }
            lines.add(line.toString());
        }
        return lines.toString();
    }

    /** Returns the values to put at the start of a range, or refuses. A single number fills the range. */
    static DMatrixRMaj values(String text, CellRange range, DMatrix matrix) {
        DMatrixRMaj values = parse(text);
        if (values.getNumElements() == 1) {
            requireFew(range);
            var filled = new DMatrixRMaj(range.rows(), range.columns());
            Arrays.fill(filled.data, values.get(0));
            return filled;
        }
        int rows = matrix.getNumRows() - range.first().row();
        int columns = matrix.getNumCols() - range.first().column();
        if (values.numRows > rows || values.numCols > columns) {
            throw new RefusalException(
                    Kind.ARGUMENT,
                    "The clipboard has %d × %d entries, and from this cell on there is room for %d × %d.",
                    values.numRows,
                    values.numCols,
                    rows,
                    columns);
        }
        return values;
    }

    private static DMatrixRMaj parse(String text) {
        boolean hasTabs = text.contains("\t");
        List<String> lines = Arrays.stream(text.replaceAll("]\\s*,", ";")
                        .replaceAll("[\\[\\]]", "")
                        .split("[;\\r\\n]", -1))
                .filter(line -> !line.isBlank())
                .toList();
        if (!text.matches("(?s).*[.\\[].*") && text.matches("(?s).*\\d,\\d.*") && !text.matches("(?s).*,\\d+,.*")) {
            throw new RefusalException(
                    Kind.ARGUMENT,
                    "The commas on the clipboard may be decimal commas. Copy the numbers with decimal points.");
        }
        double[][] rows = lines.stream()
                .map(line -> Arrays.stream(
                                hasTabs ? line.split("\t", -1) : line.strip().split("\\s*,\\s*|\\s+", -1))
                        .mapToDouble(MatrixClipboard::number)
                        .toArray())
                .toArray(double[][]::new);
        if (rows.length == 0 || Arrays.stream(rows).anyMatch(row -> row.length != rows[0].length)) {
            throw new RefusalException(Kind.ARGUMENT, "The clipboard holds no rows of numbers of equal length.");
        }
        return new DMatrixRMaj(rows);
    }

    private static double number(String word) {
        try {
            return TypedNumbers.parseDouble(word);
        } catch (NumberFormatException e) {
            throw new RefusalException(Kind.ARGUMENT, "'%.40s' is not a finite number, such as -1.5e-3.", word)
                    .causedBy(e);
        }
    }

    private static void requireFew(CellRange range) {
        if ((long) range.rows() * range.columns() > MOST_ENTRIES) {
            throw new RefusalException(Kind.LIMIT, "These are over a million entries. Select fewer, or use a file.");
        }
    }
}
