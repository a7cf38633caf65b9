package org.perimor.io.internal.folder;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.perimor.io.internal.Limits;
import org.perimor.io.internal.SparseEntries;
import org.perimor.io.internal.text.TextFile;
import org.perimor.io.internal.variables.Value;

/** One matrix in NIST's Matrix Market format: a banner, comments, the sizes, and the entries. */
final class MatrixMarket {
    private static final Pattern BANNER = Pattern.compile("(?i)%%?MatrixMarket matrix (coordinate|array)"
            + " (real|double|integer|pattern|complex) (general|symmetric|skew-symmetric|hermitian)");

    private final TextFile file;
    private final long fileBytes;

    /** The factor by which an entry appears again across the diagonal. */
    private int mirror;

    MatrixMarket(TextFile file, long fileBytes) {
        this.file = file;
        this.fileBytes = fileBytes;
    }

    static boolean recognises(byte[] start) {
        return isBanner(TextFile.decode(start));
    }

    static boolean isBanner(String line) {
        return line.stripLeading().toLowerCase(Locale.ROOT).matches("(?s)%%?matrixmarket.*");
    }

    Value read() throws IOException {
        Matcher banner = BANNER.matcher(
                String.join(" ", TextFile.words(file.nextFilled())).toLowerCase(Locale.ROOT));
        if (!banner.matches()) {
            throw file.fault("there should be a banner such as '%%MatrixMarket matrix coordinate real general'");
        }
        if (banner.group(2).equals("complex")) {
            return new Value.Complex();
        }
        mirror = banner.group(3).equals("general") ? 0 : banner.group(3).startsWith("skew") ? -1 : 1;
        boolean isSparse = banner.group(1).equals("coordinate");
        List<String> sizes = next(isSparse ? 3 : 2);
        int rows = file.count(sizes.get(0));
        int columns = file.count(sizes.get(1));
        if (mirror != 0 && rows != columns) {
            throw file.fault("a symmetric matrix should be square");
        }
        DMatrix matrix = isSparse
                ? sparse(
                        new SparseEntries(rows, columns),
                        file.count(sizes.get(2)),
                        banner.group(2).equals("pattern"))
                : dense(rows, columns);
        if (skipComments()) {
            file.next();
            throw file.fault("there are more entries than the file states");
        }
        return new Value.Single(matrix);
    }

    private DMatrix sparse(SparseEntries entries, int count, boolean isPattern) throws IOException {
        int side = 0;
        for (int p = 0; p < count; p++) {
            List<String> entry = next(isPattern ? 2 : 3);
            int row = file.count(entry.get(0)) - 1;
            int column = file.count(entry.get(1)) - 1;
            double value = isPattern ? 1 : file.number(entry.get(2));
            entries.add(row, column, value);
            if (mirror != 0 && row != column) {
                if (side == Integer.compare(column, row)) {
                    throw file.fault("a symmetric matrix has entries on both sides of its diagonal");
                }
                side = Integer.compare(row, column);
                entries.add(column, row, mirror * value);
            }
        }
        return entries.matrix();
    }

    private DMatrix dense(int rows, int columns) throws IOException {
        Limits.requireStored(
                (double) rows * (columns - 1.0) > 0 ? (double) rows * (columns - 1) : 0, (double) fileBytes);
        Limits.requireNumbers(Math.max(Limits.count(rows, columns), Math.max(rows, columns)));
        var matrix = new DMatrixRMaj(rows, columns);
        for (int j = 0; j < columns; j++) {
            for (int i = mirror == 0 ? 0 : mirror > 0 ? j : j + 1; i < rows; i++) {
                matrix.set(i, j, file.number(next(1).get(0)));
                if (mirror != 0) {
                    matrix.set(j, i, mirror * matrix.get(i, j));
                }
            }
        }
        return matrix;
    }

    private boolean skipComments() throws IOException {
        while (file.skipBlankLines() && TextFile.trim(file.peek()).startsWith("%")) {
            file.next();
        }
        return file.hasNext();
    }

    private List<String> next(int count) throws IOException {
        skipComments();
        List<String> words = TextFile.words(file.next());
        if (words.size() != count) {
            throw file.fault(
                    "there should be " + count + (count == 1 ? " number" : " numbers") + ", not " + words.size());
        }
        return words;
    }

    static void write(DMatrix matrix, Writer out) throws IOException {
        String sizes = matrix.getNumRows() + " " + matrix.getNumCols();
        if (matrix instanceof DMatrixSparseCSC sparse) {
            out.write("%%MatrixMarket matrix coordinate real general\n" + sizes + " " + sparse.nz_length + "\n");
            SparseEntries.forEach(sparse, (i, j, value) -> out.write((i + 1) + " " + (j + 1) + " " + value + "\n"));
            return;
        }
        out.write("%%MatrixMarket matrix array real general\n" + sizes + "\n");
        for (int j = 0; j < matrix.getNumCols(); j++) {
            for (int i = 0; i < matrix.getNumRows(); i++) {
                out.write(matrix.get(i, j) + "\n");
            }
        }
    }
}
