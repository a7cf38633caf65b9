package org.perimor.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes variables in Octave's text format. */
final class OctaveFile {
    private OctaveFile() {}

    static Path write(Path folder, String... variables) throws IOException {
        return Files.writeString(folder.resolve("workspace.mat"), String.join("", variables));
    }

    /** Takes the rows as MATLAB does, such as {@code 1 2; 3 4}. */
    static String matrix(String name, String entries) {
        String[] rows = entries.split("; ", -1);
        return sized(name, "matrix", rows.length, rows[0].split(" ", -1).length) + String.join("\n", rows) + "\n";
    }

    /** Returns the matrices of words such as {@code A=1 2; 3 4}, with commas between them. */
    static String matrices(String assignments) {
        return Stream.of(assignments.split(", ", -1))
                .map(assignment -> assignment.split("=", 2))
                .map(sides -> matrix(sides[0], sides[1]))
                .collect(Collectors.joining());
    }

    static String text(String name, String text) {
        return "# name: " + name + "\n# type: string\n# elements: 1\n# length: " + text.length() + "\n" + text + "\n";
    }

    static String cells(String name, String... items) {
        return sized(name, "cell", 1, items.length) + String.join("", items);
    }

    /** The fields must be matrices or text. */
    static String struct(String name, String fields) {
        long count = fields.lines().filter(line -> line.startsWith("# name:")).count();
        return "# name: " + name + "\n# type: scalar struct\n# ndims: 2\n 1 1\n# length: " + count + "\n" + fields;
    }

    private static String sized(String name, String type, int rows, int columns) {
        return "# name: " + name + "\n# type: " + type + "\n# rows: " + rows + "\n# columns: " + columns + "\n";
    }
}
