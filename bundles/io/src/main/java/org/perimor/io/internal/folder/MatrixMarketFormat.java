package org.perimor.io.internal.folder;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import org.ejml.data.DMatrix;
import org.perimor.io.internal.FileNames;

/** A folder of Matrix Market files. */
public final class MatrixMarketFormat extends FolderFormat {
    @Override
    public String id() {
        return "mtx";
    }

    @Override
    public String label() {
        return "Folder of Matrix Market files";
    }

    @Override
    public List<String> endings() {
        return List.of("mtx");
    }

    @Override
    boolean isMatrixFile(Path file) {
        return FileNames.ending(file).matches("mtx|[a-e]");
    }

    @Override
    void writeMatrix(DMatrix matrix, Writer out) throws IOException {
        MatrixMarket.write(matrix, out);
    }
}
