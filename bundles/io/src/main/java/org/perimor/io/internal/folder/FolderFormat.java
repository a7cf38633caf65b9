package org.perimor.io.internal.folder;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.perimor.core.model.Model;
import org.perimor.io.Format;
import org.perimor.io.Reading;
import org.perimor.io.Writing;
import org.perimor.io.internal.FileNames;
import org.perimor.io.internal.text.Csv;
import org.perimor.io.internal.variables.StoredVariables;
import org.perimor.io.internal.variables.Value;

/** A folder whose files are the variables of a model: A_0, A_1, B_0 and so on. Names and units are CSV files. */
abstract class FolderFormat implements Format {
    /** Returns whether a file in a folder is a matrix of this format. */
    abstract boolean isMatrixFile(Path file);

    abstract void writeMatrix(DMatrix matrix, Writer out) throws IOException;

    @Override
    public boolean recognises(Path path, byte[] start) throws IOException {
        return Files.isDirectory(path)
                ? FileNames.filesIn(path).stream().anyMatch(this::isMatrixFile)
                : MatrixMarket.recognises(start) || FileNames.isPartOfModel(path);
    }

    @Override
    public boolean joinsFiles() {
        return true;
    }

    @Override
    public Model read(Reading reading) throws IOException {
        return FolderVariables.model(reading);
    }

    @Override
    public boolean canWrite() {
        return true;
    }

    @Override
    public void write(Writing writing) throws IOException {
        Path folder = Files.createDirectory(writing.path());
        for (Map.Entry<String, Value> variable : StoredVariables.of(writing).entrySet()) {
            write(folder, variable.getKey(), variable.getValue());
        }
    }

    private void write(Path folder, String name, Value value) throws IOException {
        if (value instanceof Value.Cells cells && cells.items().get(0) instanceof Value.Text) {
            Files.writeString(
                    folder.resolve(name + ".csv"),
                    cells.items().stream()
                            .map(item -> Csv.lineOfTexts(List.of(((Value.Text) item).text())))
                            .collect(Collectors.joining()));
        } else if (value instanceof Value.Cells cells) {
            for (int k = 0; k < cells.items().size(); k++) {
                write(folder, name + "_" + k, cells.items().get(k));
            }
        } else {
            try (Writer out = Files.newBufferedWriter(
                    folder.resolve(name + "." + endings().get(0)))) {
                writeMatrix(
                        value instanceof Value.Single single
                                ? single.matrix()
                                : new DMatrixRMaj(
                                        new double[][] {value.numbers().orElseThrow()}),
                        out);
            }
        }
    }
}
