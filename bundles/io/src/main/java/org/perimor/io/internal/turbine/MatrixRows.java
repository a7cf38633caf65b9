package org.perimor.io.internal.turbine;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.ejml.data.DMatrixRMaj;
import org.perimor.io.internal.FileFaults;
import org.perimor.io.internal.Limits;
import org.perimor.io.internal.text.TextFile;

/** Reads the rows of a matrix as Fortran prints them. */
final class MatrixRows {
    /** A minus sign that follows a whole number without a blank, where a field is filled to its width. */
    private static final Pattern TOUCHING = Pattern.compile("(?<=[EeDd][-+]\\d\\d\\d?)(?=-)");

    private MatrixRows() {}

    /** Reads the next row, which must have that many numbers. */
    static double[] next(TextFile file, int count, String matrix) throws IOException {
        String line = file.nextFilled().replace('|', ' ').replace(';', ' ');
        List<String> words = TextFile.words(line);
        if (words.size() < count) {
            words = TextFile.words(TOUCHING.matcher(line).replaceAll(" "));
        }
        if (words.size() != count) {
            throw file.fault("a row of " + matrix + " should have " + count + " numbers, but has " + words.size());
        }
        double[] row = words.stream().mapToDouble(file::number).toArray();
        if (!Arrays.stream(row).allMatch(Double::isFinite)) {
            throw file.fault("a row of " + matrix + " is not finite, so the linearisation failed");
        }
        requireWholeEnd(file, words);
        return row;
    }

    /** A file that is cut within its last number would otherwise give a wrong one. */
    private static void requireWholeEnd(TextFile file, List<String> words) {
        if (file.endedWithinLine() && !words.get(words.size() - 1).matches(".*[-+]\\d\\d\\d?")) {
            throw FileFaults.damaged("it is cut short in line " + file.lineNumber());
        }
    }

    /** Returns some columns of the rows. */
    static DMatrixRMaj columns(List<double[]> rows, int first, int count) {
        var matrix = new DMatrixRMaj(rows.size(), count);
        for (int i = 0; i < rows.size(); i++) {
            System.arraycopy(rows.get(i), first, matrix.data, i * count, count);
        }
        return matrix;
    }

    static List<double[]> next(TextFile file, int rows, int count, String matrix) throws IOException {
        Limits.requireNumbers(Limits.count(rows, count));
        var read = new ArrayList<double[]>();
        for (int i = 0; i < rows; i++) {
            read.add(count == 0 ? new double[0] : next(file, count, matrix));
        }
        return read;
    }
}
