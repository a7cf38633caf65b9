package org.perimor.io.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the name and the start of a file say. */
public final class FileNames {
    private static final Pattern PART_OF_MODEL = Pattern.compile(
            "(?i)(([A-ELR][_-]?\\d*|Ts|h|periodTime|sampleTimes|history|(input|output|state)(name|unit))"
                    + "\\.(mtx|csv|tsv|txt|dat))");

    private static final Pattern BINARY_MATRIX = Pattern.compile("(?i)(.+[._-])?[A-E]([_-]?\\d+)?\\.(mat|npz)");
    private static final int START_BYTES = 4096;

    private FileNames() {}

    /** Returns the last part of a path. */
    public static String name(Path path) {
        return String.valueOf(path.toAbsolutePath().normalize().getFileName());
    }

    /** Returns what follows the last dot, in lower case, or nothing. */
    public static String ending(Path path) {
        String name = name(path);
        int dot = name.lastIndexOf('.');
        return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
    }

    /** Returns the name without its ending. */
    public static String stem(Path path) {
        String name = name(path);
        return name.contains(".") ? name.substring(0, name.lastIndexOf('.')) : name;
    }

    /** Returns whether a folder that holds a model has files of such a name. */
    public static boolean isPartOfModel(Path path) {
        return PART_OF_MODEL.matcher(name(path)).matches();
    }

    /** Returns whether a MAT file or an archive is named like one matrix. Others are whole models. */
    public static boolean isBinaryMatrix(Path path) {
        return BINARY_MATRIX.matcher(name(path)).matches();
    }

    /** Returns the first bytes of a file, by which its format is recognised. */
    public static byte[] start(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(START_BYTES);
        }
    }

    /** Returns the files in a folder by name, without the hidden ones that operating systems leave there. */
    public static List<Path> filesIn(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry -> !name(entry).startsWith(".") && Files.isRegularFile(entry))
                    .sorted()
                    .toList();
        }
    }
}
