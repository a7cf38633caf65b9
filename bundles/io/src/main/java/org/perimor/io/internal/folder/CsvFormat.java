package org.perimor.io.internal.folder;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixSparseCSC;
import org.perimor.core.Note;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.io.Writing;
import org.perimor.io.internal.FileNames;
import org.perimor.io.internal.text.Csv;

/** A folder of CSV files, or of other tables in text. */
public final class CsvFormat extends FolderFormat {
    /** Rows of numbers cannot tell the size of a matrix without entries, so such a file is this one line. */
    static final Pattern EMPTY_MATRIX = Pattern.compile("# empty matrix of (\\d{1,9}) by (\\d{1,9})[\\s,;]*");

    private static final double MOST_ZEROS = 1e8;

    @Override
    public String id() {
        return "csv";
    }

    @Override
    public String label() {
        return "Folder of CSV files";
    }

    @Override
    public List<String> endings() {
        return List.of("csv");
    }

    @Override
    boolean isMatrixFile(Path file) {
        return FileNames.ending(file).matches("csv|tsv|txt|dat");
    }

    @Override
    public void write(Writing writing) throws IOException {
        super.write(writing);
        if (writing.model().isSparse()) {
            writing.note(Note.notice("CSV files hold every zero, so the model will be dense when it is read again. A"
                    + " folder that ends in .mtx keeps it sparse."));
        }
    }

    @Override
    void writeMatrix(DMatrix matrix, Writer out) throws IOException {
        int rows = matrix.getNumRows();
        int columns = matrix.getNumCols();
        if (matrix instanceof DMatrixSparseCSC && (double) rows * columns > MOST_ZEROS) {
            throw new RefusalException(
                    Kind.LIMIT,
                    "As CSV, the zeros of a sparse matrix of %d by %d would fill gigabytes. Write .mtx or .mat.",
                    rows,
                    columns);
        }
        if (rows == 0 || columns == 0) {
            out.write("# empty matrix of " + rows + " by " + columns + "\n");
            return;
        }
        for (int i = 0; i < rows; i++) {
            int row = i;
            out.write(Csv.lineOfNumbers(IntStream.range(0, columns)
                    .mapToDouble(j -> matrix.get(row, j))
                    .toArray()));
        }
    }
}
