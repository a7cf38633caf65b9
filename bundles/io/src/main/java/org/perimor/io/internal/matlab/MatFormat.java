package org.perimor.io.internal.matlab;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.perimor.core.model.Model;
import org.perimor.io.Format;
import org.perimor.io.Reading;
import org.perimor.io.Writing;
import org.perimor.io.internal.FileFaults;
import org.perimor.io.internal.FileNames;
import org.perimor.io.internal.variables.ModelAssembly;
import org.perimor.io.internal.variables.StoredVariables;
import org.perimor.io.internal.variables.Value;

/** MAT files of versions 4 to 7.3. */
public final class MatFormat implements Format {
    static final int HEADER_BYTES = 128;

    private enum Version {
        UNKNOWN,
        FOUR,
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
            default -> Mat4File.isStart(start) ? Version.FOUR : Version.UNKNOWN;
        };
    }

    @Override
    public Model read(Reading reading) throws IOException {
        return withVariables(reading.path(), reading, variables -> ModelAssembly.readWorkspace(variables, reading));
    }

    /** Returns whether a file with this start has named variables, in a MAT format or in Octave's text. */
    public static boolean hasVariables(byte[] start) {
        return version(start) != Version.UNKNOWN || OctaveTextFormat.isStart(start);
    }

    /** Returns what is made of the variables of a file, which can be loaded only meanwhile. */
    public static <T> T withVariables(Path path, Reading reading, Function<Value.Struct, T> use) throws IOException {
        byte[] start = FileNames.start(path);
        try (FileChannel file = FileChannel.open(path)) {
            return switch (version(start)) {
                case FOUR -> use.apply(Mat4File.variables(file, reading.progress()));
                case FIVE -> use.apply(new Mat5File(file, ByteBuffer.wrap(start), reading.progress()).variables());
                case HDF5 -> Mat73File.read(file, path, reading.progress(), use);
                case UNKNOWN -> {
                    if (!OctaveTextFormat.isStart(start)) {
                        throw FileFaults.badFile("This is not a MAT file of version 4 to 7.3, or its start is damaged."
                                + " Save it again, in MATLAB or Octave with save -v7.");
                    }
                    yield use.apply(OctaveTextFormat.variables(path, reading));
                }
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
