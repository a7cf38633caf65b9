package org.perimor.io.internal.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.perimor.core.Note;
import org.perimor.core.RefusalException;
import org.perimor.core.model.Model;
import org.perimor.io.ModelFiles;
import org.perimor.io.Reading;
import org.perimor.io.internal.FileFaults;
import org.perimor.io.internal.FileNames;
import org.perimor.io.internal.Lazy;
import org.perimor.io.internal.numpy.NpzFormat;
import org.perimor.io.internal.variables.ModelAssembly;
import org.perimor.io.internal.variables.Role;
import org.perimor.io.internal.variables.StepAxis;
import org.perimor.io.internal.variables.Value;

/** The files of a folder as variables. A start that they share, as in rail_A.mtx and rail_B.mtx, is left out. */
final class FolderVariables {
    private static final Pattern ENDING = Pattern.compile("(?i)\\.(?:mtx|csv|tsv|txt|dat|npy|npz|mat)$");
    private static final Pattern PREFIXED = Pattern.compile("(?i)(.+[._-])A(?:[_-]?\\d+)?");
    private static final Pattern STATE_MATRIX = Pattern.compile("(?i)A([_-]?\\d+)?");

    private final Reading reading;
    private final Map<String, List<Path>> files = new LinkedHashMap<>();

    /** The binary files that are left out for text of the same name. */
    private final Map<String, Path> copies = new LinkedHashMap<>();

    private FolderVariables(Reading reading) {
        this.reading = reading;
    }

    static Model model(Reading reading) throws IOException {
        if (reading.paths().size() == 1 && !Files.isDirectory(reading.path())) {
            throw FileFaults.badFile(
                    "One such file holds one matrix, not a model. Give the folder that holds A, B and C.");
        }
        var paths = new ArrayList<Path>();
        for (Path path : reading.paths()) {
            paths.addAll(Files.isDirectory(path) ? FileNames.filesIn(path) : List.of(path));
        }
        paths.removeIf(file -> !ENDING.matcher(FileNames.name(file)).find()
                && !FileNames.ending(file).matches("[a-e]"));
        var folder = new FolderVariables(reading);
        folder.name(paths);
        Value.Struct variables = folder.variables();
        boolean hasNumpy =
                paths.stream().anyMatch(file -> FileNames.ending(file).matches("np[yz]"));
        boolean hasMatPages = folder.stateMatrix()
                .filter(file -> FileNames.ending(file).equals("mat"))
                .isPresent();
        return ModelAssembly.read(
                variables, hasNumpy && !hasMatPages ? NpzFormat.axis(variables, reading) : StepAxis.LAST, reading);
    }

    /** A model in text may have binary copies beside it, or results, so those only add what it lacks. */
    private void name(List<Path> paths) {
        List<Path> texts = paths.stream().filter(file -> !isBinary(file)).toList();
        boolean isInText = texts.stream()
                .anyMatch(file -> STATE_MATRIX.matcher(stem(file)).matches()
                        || PREFIXED.matcher(stem(file)).matches());
        String prefix = prefix(isInText ? texts : paths)
                .or(() -> collectionPrefix(paths))
                .orElse("");
        Function<Path, String> name =
                file -> stem(file).startsWith(prefix) ? stem(file).substring(prefix.length()) : stem(file);
        Set<String> inText =
                texts.stream().map(name).map(FolderVariables::withoutStep).collect(Collectors.toSet());
        for (Path file : paths) {
            if (!isBinary(file) || !inText.contains(withoutStep(name.apply(file)))) {
                files.computeIfAbsent(name.apply(file), unseen -> new ArrayList<>())
                        .add(file);
            } else {
                copies.put(name.apply(file), file);
            }
        }
        if (!prefix.isEmpty()) {
            nameMainMatrix(prefix.substring(0, prefix.length() - 1));
        }
    }

    /** In the SuiteSparse collection, rail.mtx is the main matrix beside rail_B.mtx and rail_E.mtx. */
    private void nameMainMatrix(String name) {
        List<Path> main = files.getOrDefault(name, List.of());
        if (main.isEmpty() || !FileNames.ending(main.get(0)).equals("mtx")) {
            return;
        }
        String file = FileNames.name(main.get(0));
        boolean isMapped = reading.options()
                .find(ModelFiles.MAP)
                .filter(map -> map.contains(name))
                .isPresent();
        if (stateMatrix().isPresent()) {
            if (!files.containsKey("E") && !isMapped) {
                reading.note(Note.warning(file + " was left out. If it is E, give --map E=" + name + "."));
            }
        } else if (files.containsKey("M") && !isMapped) {
            throw ModelAssembly.ofSecondOrder(name + "_M.mtx");
        } else if (!isMapped || !files.containsKey("M")) {
            files.put("A", main);
            reading.note(Note.notice(file + " was read as A, as the SuiteSparse collection means it."));
        }
    }

    private Optional<Path> stateMatrix() {
        return files.entrySet().stream()
                .filter(entry -> STATE_MATRIX.matcher(entry.getKey()).matches())
                .map(entry -> entry.getValue().get(0))
                .findFirst();
    }

    private Value.Struct variables() {
        var matrices = new MatrixFiles(
                Stream.of("A", "B", "C")
                        .flatMap(matrix -> files.keySet().stream()
                                .filter(name -> withoutStep(name).equals(matrix)))
                        .flatMap(name -> files.getOrDefault(name, List.of()).stream())
                        .toList(),
                reading);
        var variables = new LinkedHashMap<String, Supplier<Value>>();
        files.forEach((name, paths) -> variables.put(name, new Lazy<>(() -> {
            if (paths.size() > 1) {
                throw FileFaults.badFile(
                        "%s and %s both hold %s. Remove one of them.", paths.get(0), paths.get(1), name);
            }
            Value value = matrices.value(name, paths.get(0));
            compareWithCopy(name, value, matrices);
            return value;
        })));
        copies.entrySet().stream()
                .filter(copy -> isMatrix(copy.getKey()) && !files.containsKey(copy.getKey()))
                .findFirst()
                .ifPresent(copy -> reading.note(Note.notice(FileNames.name(copy.getValue())
                        + " was left out, since the folder has " + withoutStep(copy.getKey()) + " as text too.")));
        companions(matrices)
                .forEach((name, paths) -> variables.put(name, new Lazy<>(() -> common(name, paths, matrices))));
        return new Value.Struct(variables);
    }

    private void compareWithCopy(String name, Value text, MatrixFiles matrices) {
        Path copy = copies.get(name);
        if (copy == null) {
            return;
        }
        String verdict;
        try {
            verdict = Copies.agree(text, matrices.value(name, copy), Copies.PRINTED) ? "" : "differs from it";
        } catch (RefusalException e) {
            verdict = "cannot be read";
        }
        if (!verdict.isEmpty()) {
            reading.note(Note.warning(name + " was read from its text file, and " + FileNames.name(copy) + " " + verdict
                    + ". Remove the one that is out of date."));
        }
    }

    /** Returns the variables that have no file of their own, but lie in that of a matrix, as an E may in A.mat. */
    private Map<String, List<Path>> companions(MatrixFiles matrices) {
        Set<String> present =
                files.keySet().stream().map(FolderVariables::withoutStep).collect(Collectors.toSet());
        var companions = new LinkedHashMap<String, List<Path>>();
        files.forEach((matrix, paths) -> {
            List<String> names = isMatrix(matrix) ? matrices.names(paths.get(0)) : List.of();
            names.stream()
                    .filter(name -> names.size() > 1 && !present.contains(withoutStep(name)))
                    .filter(name -> !isMatrix(name) || (name.length() > 1) == (matrix.length() > 1))
                    .forEach(name -> companions
                            .computeIfAbsent(name, unseen -> new ArrayList<>())
                            .add(paths.get(0)));
        });
        return companions;
    }

    private Value common(String name, List<Path> paths, MatrixFiles matrices) {
        Value value = matrices.value(name, paths.get(0));
        for (Path other : paths.subList(1, paths.size())) {
            if (!Copies.agree(value, matrices.value(name, other), 0)) {
                throw FileFaults.badFile(
                        "%s and %s both hold %s, and it differs. Save the right one in a file of its own.",
                        paths.get(0), other, name);
            }
        }
        if (Role.named(name).isPresent()) {
            reading.note(Note.notice(
                    name + " has no file of its own, and was read from " + FileNames.name(paths.get(0)) + "."));
        }
        return value;
    }

    private static boolean isMatrix(String name) {
        return withoutStep(name).matches("[A-E]");
    }

    private static boolean isBinary(Path file) {
        return FileNames.ending(file).matches("npy|npz|mat");
    }

    private static String stem(Path file) {
        return ENDING.matcher(FileNames.name(file)).replaceFirst("");
    }

    private static String withoutStep(String name) {
        return name.toUpperCase(Locale.ROOT).replaceFirst("^([A-E])[_-]?\\d+$", "$1");
    }

    private static Optional<String> prefix(List<Path> files) {
        Set<String> prefixes = files.stream()
                .map(file -> PREFIXED.matcher(stem(file)))
                .filter(Matcher::matches)
                .map(matcher -> matcher.group(1))
                .collect(Collectors.toSet());
        if (files.stream().anyMatch(file -> STATE_MATRIX.matcher(stem(file)).matches())) {
            return Optional.of("");
        }
        return prefixes.size() == 1 ? prefixes.stream().findFirst() : Optional.empty();
    }

    private static Optional<String> collectionPrefix(List<Path> files) {
        Set<String> names = files.stream().map(FileNames::name).collect(Collectors.toSet());
        List<String> prefixes = files.stream()
                .filter(file -> FileNames.ending(file).equals("mtx"))
                .map(file -> stem(file) + "_")
                .filter(prefix -> names.contains(prefix + "B.mtx") || names.contains(prefix + "b.mtx"))
                .toList();
        return prefixes.size() == 1 ? Optional.of(prefixes.get(0)) : Optional.empty();
    }
}
