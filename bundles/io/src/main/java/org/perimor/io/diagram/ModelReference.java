package org.perimor.io.diagram;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ejml.data.DMatrixRMaj;
import org.perimor.core.Noted;
import org.perimor.core.Option;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.example.Examples;
import org.perimor.core.model.Model;
import org.perimor.core.model.Timing;
import org.perimor.core.transform.Channels;
import org.perimor.io.ModelFiles;

/**
 * Where a model block gets its model.
 *
 * @param source a path from the diagram's folder, {@code example:NAME}, or {@code ss(A, B, C, D, Ts)}
 * @param options how to read it, as on the command line
 */
public record ModelReference(String source, String options) {
    private static final String EXAMPLE = "example:";
    private static final Pattern MATRICES = Pattern.compile("(?s)ss\\s*\\((.*)\\)");
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|'([^']*)'|\\S+");

    /** Returns the model that a block runs: the reduced one if it has such. */
    public static ModelReference of(DiagramBlock block) {
        return block.isReduced()
                ? new ModelReference(block.get(Setting.REDUCED), "")
                : new ModelReference(block.get(Setting.SOURCE), block.get(Setting.OPTIONS));
    }

    /** Returns how a diagram in a folder names a file, in the same way on every system. */
    public static String sourceFor(Path file, Path folder) {
        Path path = Objects.equals(file.getRoot(), folder.getRoot()) ? folder.relativize(file) : file;
        String source = path.toString().replace(path.getFileSystem().getSeparator(), "/");
        return new ModelReference(source, "").file(folder).isPresent() ? source : "./" + source;
    }

    /** Returns the file or folder, if the model comes from one. */
    public Optional<Path> file(Path folder) {
        if (source.isEmpty()
                || source.startsWith(EXAMPLE)
                || MATRICES.matcher(source).matches()) {
            return Optional.empty();
        }
        try {
            return Optional.of(folder.resolve(source).normalize());
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    /** Reads or builds the model. */
    public Noted<Model> load(Path folder, ModelFiles files, Progress progress) {
        Options parsed = parsedOptions(files);
        Noted<Model> whole = file(folder)
                .map(file -> files.read(List.of(file), parsed, progress))
                .orElseGet(() -> new Noted<>(generated(), List.of()));
        return new Noted<>(Channels.select(whole.value(), parsed), whole.notes());
    }

    private Model generated() {
        if (source.startsWith(EXAMPLE)) {
            return Examples.build(source.substring(EXAMPLE.length()));
        }
        Matcher matrices = MATRICES.matcher(source);
        List<DMatrixRMaj> parts = matrices.matches() ? MatrixText.parse(matrices.group(1)) : List.of();
        if (parts.size() != 4 && (parts.size() != 5 || parts.get(4).getNumElements() != 1)) {
            throw new RefusalException(
                    Kind.ARGUMENT, "It has no model. Give a file, example:NAME, or ss(A, B, C, D, Ts).");
        }
        double stepTime = parts.size() == 5 ? parts.get(4).get(0) : 0;
        boolean isZero = parts.get(3).getNumElements() == 1 && parts.get(3).get(0) == 0;
        return Model.builder()
                .addStep(parts.get(0), parts.get(1), parts.get(2), isZero ? null : parts.get(3))
                .timing(
                        stepTime == 0
                                ? Timing.continuous()
                                : stepTime == -1 ? Timing.discrete() : Timing.discrete(stepTime))
                .build();
    }

    private Options parsedOptions(ModelFiles files) {
        var known = new ArrayList<Option<?>>(Channels.OPTIONS);
        if (file(Path.of("")).isPresent()) {
            known.addAll(ModelFiles.OPTIONS);
            files.formats().forEach(format -> known.addAll(format.options()));
        }
        Iterator<String> words = WORD.matcher(options)
                .results()
                .map(word -> word.group(word.group(1) != null ? 1 : word.group(2) != null ? 2 : 0))
                .iterator();
        Options parsed = Options.NONE;
        while (words.hasNext()) {
            String word = words.next();
            Option<?> option = known.stream()
                    .filter(candidate -> candidate.toString().equals(word))
                    .findFirst()
                    .orElseThrow(() -> new RefusalException(
                            Kind.ARGUMENT, "'%s' is not an option for reading this model. It takes %s.", word, known));
            if (parsed.has(option)) {
                throw new RefusalException(Kind.ARGUMENT, "%s is given twice. Join its values with commas.", option);
            }
            String value = option.type() == Boolean.class ? "true" : words.hasNext() ? words.next() : "";
            parsed = parsed.withText(option, value);
        }
        return parsed;
    }
}
