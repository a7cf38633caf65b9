package org.perimor.io.internal.matlab;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.model.Model;
import org.perimor.io.Format;
import org.perimor.io.Reading;
import org.perimor.io.Writing;
import org.perimor.io.internal.variables.ModelAssembly;
import org.perimor.io.internal.variables.StoredVariables;

/** MAT files of versions 5 to 7. */
public final class MatFormat implements Format {
    @Override
    public String id() {
        return "mat";
    }

    @Override
    public String label() {
        return "MAT file";
    }

    @Override
    public List<String> endings() {
        return List.of("mat");
    }

    @Override
    public boolean recognises(Path path, byte[] start) {
        return version(start) == 1;
    }

    /** Returns 1 for versions 5 to 7, 2 for version 7.3, and 0 for anything else. */
    static int version(byte[] start) {
        String mark = start.length < 128 ? "" : new String(start, 124, 4, StandardCharsets.ISO_8859_1);
        return switch (mark) {
            case "\0\1IM", "\1\0MI" -> 1;
            case "\0\2IM", "\2\0MI" -> 2;
            default -> 0;
        };
    }

    @Override
    public Model read(Reading reading) throws IOException {
        try (InputStream in = Files.newInputStream(reading.path())) {
            if (version(in.readNBytes(128)) != 1) {
                throw new RefusalException(
                        Kind.FILE,
                        "This is not a MAT file of version 5 to 7.3, or its start is damaged. Save it again, with"
                                + " save -v7.");
            }
        }
        return ModelAssembly.read(Mat5Variables.read(reading.path(), reading.progress()), reading);
    }

    @Override
    public boolean canWrite() {
        return true;
    }

    @Override
    public void write(Writing writing) throws IOException {
        Mat5Output.write(StoredVariables.of(writing), writing.path());
    }
}
