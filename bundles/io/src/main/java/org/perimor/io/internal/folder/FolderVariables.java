package org.perimor.io.internal.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.perimor.io.Reading;
import org.perimor.io.internal.FileFaults;
import org.perimor.io.internal.FileNames;
import org.perimor.io.internal.Limits;
import org.perimor.io.internal.text.Csv;
import org.perimor.io.internal.text.TableReader;
import org.perimor.io.internal.text.TextFile;
import org.perimor.io.internal.variables.Role;
import org.perimor.io.internal.variables.Value;

/** The files of a folder as variables. A start that they share, as in rail_A.mtx and rail_B.mtx, is left out. */
final class FolderVariables {
    private static final Pattern ENDING = Pattern.compile("(?i)\\.(?:mtx|csv|tsv|txt|dat)$");
    private static final Pattern PREFIXED = Pattern.compile("(?i)(.+[._-])A(?:[_-]?\\d+)?");

    private final Reading reading;
    private final TableReader tables;

    private FolderVariables(Reading reading) {
        this.reading = reading;
        tables = new TableReader(reading::note, reading.progress());
    }

    static Value.Struct of(Reading reading) throws IOException {
        var files = new ArrayList<Path>();
        for (Path path : reading.paths()) {
            files.addAll(Files.isDirectory(path) ? FileNames.filesIn(path) : List.of(path));
        }
        files.removeIf(file -> !ENDING.matcher(FileNames.name(file)).find()
                && !FileNames.ending(file).matches("[a-e]"));
        return new FolderVariables(reading).variables(files);
    }

    private Value.Struct variables(List<Path> files) {
        String prefix = prefix(files);
        var variables = new LinkedHashMap<String, Supplier<Value>>();
        var owners = new HashMap<String, Path>();
        for (Path file : files) {
            String name = stem(file).startsWith(prefix) ? stem(file).substring(prefix.length()) : stem(file);
            Path twin = owners.put(name, file);
            variables.put(name, () -> {
                if (twin != null) {
                    throw FileFaults.badFile("%s and %s both hold %s. Remove one of them.", twin, file, name);
                }
                return FileFaults.whileReading(file.toString(), "table", () -> value(name, file));
            });
        }
        return new Value.Struct(variables);
    }

    private static String stem(Path file) {
        return ENDING.matcher(FileNames.name(file)).replaceFirst("");
    }

    private static String prefix(List<Path> files) {
        Set<String> prefixes = files.stream()
                .map(file -> PREFIXED.matcher(stem(file)))
                .filter(Matcher::matches)
                .map(matcher -> matcher.group(1))
                .collect(Collectors.toSet());
        boolean hasPlainA = files.stream().anyMatch(file -> stem(file).matches("(?i)A([_-]?\\d+)?"));
        return prefixes.size() == 1 && !hasPlainA ? prefixes.iterator().next() : "";
    }

    private Value value(String name, Path path) throws IOException {
        FileFaults.requireFile(path);
        if (Role.named(name).filter(Role::isText).isPresent()) {
            return Value.Cells.ofTexts(Csv.readTexts(path));
        }
        try (var file = new TextFile(path, reading.progress())) {
            file.skipBlankLines();
            Matcher empty = CsvFormat.EMPTY_MATRIX.matcher(file.peek());
            if (empty.matches()) {
                List<Integer> shape = List.of(Integer.valueOf(empty.group(1)), Integer.valueOf(empty.group(2)));
                Limits.requireStored(Limits.count(shape), 0);
                return new Value.Numbers(shape, index -> 0);
            }
            if (MatrixMarket.isBanner(file.peek()) || FileNames.ending(path).equals("mtx")) {
                return new MatrixMarket(file, Files.size(path)).read();
            }
        }
        return new Value.Single(tables.read(path).matrix());
    }
}
