package org.perimor.io.internal.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.perimor.core.Option;
import org.perimor.core.model.Model;
import org.perimor.io.Format;
import org.perimor.io.Reading;
import org.perimor.io.internal.FileNames;
import org.perimor.io.internal.matlab.MatFormat;
import org.perimor.io.internal.numpy.NpzFormat;

/** A folder with a NumPy or a MAT file for each matrix. */
public final class ArrayFolderFormat implements Format {
    @Override
    public String id() {
        return "npy";
    }

    @Override
    public String label() {
        return "Folder of NumPy or MAT files";
    }

    @Override
    public List<String> endings() {
        return List.of("npy");
    }

    @Override
    public List<Option<?>> options() {
        return List.of(NpzFormat.STEP_AXIS);
    }

    @Override
    public boolean recognises(Path path, byte[] start) throws IOException {
        if (Files.isDirectory(path)) {
            return FileNames.filesIn(path).stream()
                    .anyMatch(file -> FileNames.ending(file).equals("npy") || FileNames.isBinaryMatrix(file));
        }
        boolean isSound = MatFormat.hasVariables(start) || new NpzFormat().recognises(path, start);
        return NpzFormat.isArray(start)
                || (isSound && FileNames.isBinaryMatrix(path))
                || FileNames.name(path).matches("([A-E]|Ts)\\.mat");
    }

    @Override
    public boolean joinsFiles() {
        return true;
    }

    @Override
    public Model read(Reading reading) throws IOException {
        return FolderVariables.model(reading);
    }
}
