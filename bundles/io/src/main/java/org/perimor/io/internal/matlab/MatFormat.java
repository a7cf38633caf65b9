package org.perimor.io.internal.matlab;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.perimor.core.model.Model;
import org.perimor.io.Format;
import org.perimor.io.Reading;
import org.perimor.io.Writing;
import org.perimor.io.internal.FileFaults;
import org.perimor.io.internal.variables.ModelAssembly;
import org.perimor.io.internal.variables.StoredVariables;

/** MAT files of versions 5 to 7.3. */
public final class MatFormat implements Format {
    static final int HEADER_BYTES = 128;

    private enum Version {
        UNKNOWN,
        FIVE,
        HDF5
    }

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
        return version(start) != Version.UNKNOWN;
    }

    private static Version version(byte[] start) {
        String mark = start.length < HEADER_BYTES ? "" : new String(start, 124, 4, StandardCharsets.ISO_8859_1);
        return switch (mark) {
            case "\0\1IM", "\1\0MI" -> Version.FIVE;
            case "\0\2IM", "\2\0MI" -> Version.HDF5;
            default -> Version.UNKNOWN;
        };
    }

    @Override
    public Model read(Reading reading) throws IOException {
        try (FileChannel file = FileChannel.open(reading.path())) {
            ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES);
            file.read(header, 0);
            return switch (version(header.array())) {
                case FIVE ->
                    ModelAssembly.readWorkspace(new Mat5File(file, header, reading.progress()).variables(), reading);
                case HDF5 -> Mat73File.read(file, reading);
                case UNKNOWN ->
                    throw FileFaults.badFile(
                            "This is not a MAT file of version 5 to 7.3, or its start is damaged. Save it again, in"
                                    + " MATLAB"
                                    + " or Octave with save -v7.");
            };
        }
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
