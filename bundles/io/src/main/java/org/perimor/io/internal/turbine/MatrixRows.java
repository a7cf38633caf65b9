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

    private final TextFile file;
    private int digits;

    MatrixRows(TextFile file) {
        this.file = file;
    }

    /** Returns the most digits that a number has had so far. */
    int digits() {
        return digits;
    }

    /** Reads the next row, which must have that many numbers. */
    private double[] next(int count, String matrix) throws IOException {
        String line = file.nextFilled().replace('|', ' ').replace(';', ' ');
        if (line.contains("**")) {
            throw FileFaults.badFile(
                    "In line %d, a row of %s has asterisks, which Fortran prints for a number that is too wide for its"
                            + " field. Linearise again with a wider OutFmt in the .fst file, such as \"ES18.9E3\".",
                    file.lineNumber(), matrix);
        }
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
        words.forEach(word -> digits = Math.max(digits, digits(word)));
        return row;
    }

    /** Counts from the first digit that is not 0 up to the exponent. */
    private static int digits(String number) {
        int count = 0;
        for (int i = 0; i < number.length(); i++) {
            char c = number.charAt(i);
            if (Character.isLetter(c) || (i > 0 && (c == '-' || c == '+'))) {
                break;
            }
            count += Character.isDigit(c) && (count > 0 || c != '0') ? 1 : 0;
        }
        return count;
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

    List<double[]> next(int rows, int count, String matrix) throws IOException {
        Limits.requireNumbers(Limits.count(rows, count));
        var read = new ArrayList<double[]>();
        for (int i = 0; i < rows; i++) {
            read.add(count == 0 ? new double[0] : next(count, matrix));
        }
        return read;
    }
}
