package org.perimor.io.diagram;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.ejml.data.DMatrixRMaj;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.TypedNumbers;

/** Reads numbers and matrices as they are typed: {@code 2, [1 0; 0 1]} is two matrices. */
final class MatrixText {
    private static final Pattern ITEM = Pattern.compile("\\[([^\\[\\]]*)]|[^\\s,]+");

    private MatrixText() {}

    static List<DMatrixRMaj> parse(String text) {
        return ITEM.matcher(text)
                .results()
                .map(item -> matrix(item.group(1) == null ? item.group() : item.group(1)))
                .toList();
    }

    /** Reads a list of numbers, with or without brackets. There are none if the text is some other matrix. */
    static double[] coefficients(String text) {
        List<DMatrixRMaj> parts = parse(text);
        boolean isList = parts.stream().allMatch(part -> part.numRows == 1 && (part.numCols == 1 || parts.size() == 1));
        return isList
                ? parts.stream()
                        .flatMapToDouble(part -> Arrays.stream(part.data))
                        .toArray()
                : new double[0];
    }

    private static DMatrixRMaj matrix(String text) {
        double[][] rows = Pattern.compile(";")
                .splitAsStream(text)
                .filter(row -> !row.isBlank())
                .map(row -> Setting.words(row).stream()
                        .mapToDouble(MatrixText::number)
                        .toArray())
                .toArray(double[][]::new);
        if (rows.length == 0 || Arrays.stream(rows).anyMatch(row -> row.length == 0 || row.length != rows[0].length)) {
            throw new RefusalException(
                    Kind.ARGUMENT, "[%s] is not a matrix. Give rows of equal length, parted by semicolons.", text);
        }
        return new DMatrixRMaj(rows);
    }

    private static double number(String word) {
        try {
            return TypedNumbers.parseDouble(word);
        } catch (NumberFormatException e) {
            throw new RefusalException(
                            Kind.ARGUMENT, "'%s' is not a finite number. Write 2.5, or a matrix as [1 0; 0 2].", word)
                    .causedBy(e);
        }
    }
}
