package org.perimor.io.reduction;

import static org.perimor.io.internal.json.JsonObject.member;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.perimor.core.reduction.Target;
import org.perimor.io.diagram.ModelReference;
import org.perimor.io.internal.FileFaults;
import org.perimor.io.internal.json.JsonObject;

/**
 * All that it takes to repeat a study: the model, how to read it, the chosen reduction and the named candidates. It
 * holds no results, so it stays true when the model changes.
 *
 * @param model the absolute paths of the model's files; the text has them relative to its own folder
 */
public record ReductionFile(List<Path> model, OptionTexts reading, Settings settings, List<Candidate> candidates) {
    /** The ending of the file's name. */
    public static final String ENDING = "preduction";

    private static final String FORMAT = "perimor-reduction";
    private static final String NOUN = "reduction file";
    private static final int VERSION = 1;
    private static final int MOST_BYTES = 16 << 20;

    /** One reduction. Without the id of a method, the model's default is taken. */
    public record Settings(Optional<String> method, OptionTexts options, Target target) {}

    /** A reduction that is kept under a name. */
    public record Candidate(String name, Settings settings) {}

    public ReductionFile {
        model = List.copyOf(model);
        candidates = List.copyOf(candidates);
        if (model.isEmpty()) {
            throw JsonObject.refusal("The %s names no model. Put its path into the list \"model\".", NOUN);
        }
        var names = new HashSet<String>();
        for (Candidate candidate : candidates) {
            if (!names.add(candidate.name())) {
                throw JsonObject.refusal("Two candidates are called '%s'. Rename one.", candidate.name());
            }
        }
    }

    /** Returns whether a name has the ending of these files. */
    public static boolean isNamed(String name) {
        return name.toLowerCase(Locale.ROOT).endsWith("." + ENDING);
    }

    /** Reads a file, or refuses it by name. */
    public static ReductionFile read(Path file) {
        return read(file, folderOf(file));
    }

    /** Reads a file whose paths start from a folder, such as the one that it has been moved out of. */
    public static ReductionFile read(Path file, Path folder) {
        return FileFaults.whileReading(file.toString(), NOUN, () -> {
            FileFaults.requireFile(file);
            try (InputStream in = Files.newInputStream(file)) {
                return of(JsonObject.parse(in.readNBytes(MOST_BYTES), NOUN), folder);
            }
        });
    }

    private static ReductionFile of(JsonObject root, Path folder) {
        root.requireVersion(FORMAT, NOUN, VERSION);
        var read = new ReductionFile(
                root.texts("model").stream()
                        .map(name -> folder.resolve(name).normalize())
                        .toList(),
                new OptionTexts(root.textsByKey("reading")),
                settings(root),
                root.has("candidates")
                        ? root.each("candidates", "Candidate", kept -> new Candidate(kept.text("name"), settings(kept)))
                        : List.of());
        root.requireNoMore();
        return read;
    }

    private static Settings settings(JsonObject owner) {
        List<Target> targets = Arrays.stream(Target.Kind.values())
                .filter(kind -> owner.has(key(kind)))
                .map(kind -> Target.parse(kind, owner.text(key(kind))))
                .toList();
        if (targets.size() > 1) {
            throw JsonObject.refusal(
                    "Give one target, not both \"%s\" and \"%s\".",
                    key(targets.get(0).kind()), key(targets.get(1).kind()));
        }
        return new Settings(
                Optional.of(owner.text("method", "")).filter(id -> !id.isEmpty()),
                new OptionTexts(owner.textsByKey("options")),
                targets.isEmpty() ? Target.DEFAULT : targets.get(0));
    }

    /** Returns the settings of a candidate, or refuses the name. */
    public Settings candidate(String name) {
        return candidates.stream()
                .filter(candidate -> candidate.name().equals(name))
                .map(Candidate::settings)
                .findFirst()
                .orElseThrow(() -> JsonObject.refusal(
                        "There is no candidate '%s'. The file has %s.",
                        name,
                        candidates.isEmpty()
                                ? "none"
                                : candidates.stream()
                                        .map(kept -> "'" + kept.name() + "'")
                                        .collect(Collectors.joining(", "))));
    }

    /** Returns this study for a model whose files have moved. */
    public ReductionFile withModel(UnaryOperator<Path> move) {
        return new ReductionFile(model.stream().map(move).toList(), reading, settings, candidates);
    }

    /** Returns the text to store in a file: JSON with one line for each candidate, so that changes compare well. */
    public String textFor(Path file) {
        var members = new ArrayList<>(List.of(member("format", FORMAT), "\"version\": " + VERSION));
        members.add(JsonObject.list(
                "model",
                model.stream()
                        .map(path -> JsonObject.quoted(ModelReference.sourceFor(path, folderOf(file))))
                        .toList()));
        members.addAll(members("reading", reading));
        members.addAll(members(settings));
        members.add(JsonObject.list(
                "candidates",
                candidates.stream()
                        .map(kept -> "{" + member("name", kept.name()) + ", "
                                + String.join(", ", members(kept.settings())) + "}")
                        .toList()));
        return "{\n  " + String.join(",\n  ", members) + "\n}\n";
    }

    private static List<String> members(Settings settings) {
        var members = new ArrayList<String>();
        settings.method().ifPresent(id -> members.add(member("method", id)));
        members.addAll(members("options", settings.options()));
        members.add(member(key(settings.target().kind()), settings.target().value()));
        return members;
    }

    private static List<String> members(String key, OptionTexts options) {
        var object = new StringJoiner(", ", JsonObject.quoted(key) + ": {", "}");
        options.byName().forEach((name, text) -> object.add(member(name, text)));
        return options.byName().isEmpty() ? List.of() : List.of(object.toString());
    }

    private static String key(Target.Kind kind) {
        return kind.name().toLowerCase(Locale.ROOT);
    }

    private static Path folderOf(Path file) {
        return Objects.requireNonNull(file.toAbsolutePath().normalize().getParent());
    }
}
