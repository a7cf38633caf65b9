package org.perimor.io.internal.json;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.perimor.core.Note;
import org.perimor.core.Progress;
import org.perimor.core.model.Model;
import org.perimor.core.model.ModelBuilder;
import org.perimor.core.model.Names;
import org.perimor.core.model.Signal;
import org.perimor.core.model.Timing;
import org.perimor.io.Reading;
import org.perimor.io.internal.FileFaults;
import org.perimor.io.internal.Limits;
import org.perimor.io.internal.SparseEntries;

/** Reads a {@code .perimor} file, with its keys in any order. */
final class PerimorInput {
    /** What editors and other programs put into JSON, by the parser's complaint. */
    private static final Map<String, String> SLIPS = Map.of(
            "(?i)token '[-+]?(nan|inf)|character \\('i' .* in numeric value",
            "a number is NaN or infinite, and a model has only finite ones. Correct it",
            "^Unexpected character \\('[/#%]'",
            "JSON has no comments. Remove this one, or make it the text of a key such as \"note\"",
            "^Unexpected character \\('[\\]}]' [^:]*: (expected a( valid)? value|was expecting double-quote)",
            "the last item before this bracket is followed by a comma, or missing. Remove the comma",
            "^Unexpected character \\('[^/#%'\\]}]' [^:]*: was expecting comma",
            "a comma is missing between two items. Add it",
            "^Unexpected character \\('''",
            "text stands in single quotes. Use double ones",
            "^Unexpected character \\('\\.' [^:]*: expected a",
            "a number starts with its decimal point. Put a 0 in front",
            "^Duplicate field",
            "a key is there twice. Remove one");

    /** Keys that stand in for comments. */
    private static final Pattern REMARK = Pattern.compile("(?i)(note|comment|remark)s?|description|[_$#/].*");

    private static final int MOST_LISTED = 8;

    private final JsonCursor json;
    private final ModelBuilder builder = Model.builder();
    private final Set<String> skipped = new LinkedHashSet<>();
    private int steps;

    private PerimorInput(JsonCursor json) {
        this.json = json;
    }

    static Model read(Path path, Reading reading) throws IOException {
        Progress progress = reading.progress();
        try (var first = new JsonCursor(path, progress);
                var second = new JsonCursor(path, progress)) {
            requireKnownVersion(first);
            var input = new PerimorInput(second);
            Model model = input.model();
            input.warnOfSkipped(reading::note);
            return model;
        } catch (JsonProcessingException e) {
            String where =
                    e.getLocation() == null ? "" : " in line " + e.getLocation().getLineNr();
            throw SLIPS.entrySet().stream()
                    .filter(slip -> Pattern.compile(slip.getKey())
                            .matcher(e.getOriginalMessage())
                            .find())
                    .map(slip -> FileFaults.badFile("The JSON is broken%s: %s.", where, slip.getValue()))
                    .findFirst()
                    .orElseGet(() -> FileFaults.damaged("its JSON is broken or cut short" + where))
                    .causedBy(e);
        }
    }

    /** This comes first, since nothing else in a newer file need mean what it does now. */
    private static void requireKnownVersion(JsonCursor json) throws IOException {
        String format = "";
        int version = 0;
        json.start();
        while ((format.isEmpty() || version == 0) && json.nextKey()) {
            switch (json.key()) {
                case "format" -> format = json.text();
                case "version" -> version = json.count();
                default -> json.skip();
            }
        }
        if (!format.equals(PerimorFormat.ID) || version == 0) {
            throw FileFaults.badFile("This is no Perimor model, which has \"format\": \"perimor\" and a \"version\".");
        }
        if (version > PerimorFormat.VERSION) {
            throw FileFaults.badFile(
                    "The file is of format version %d, and this Perimor reads up to version %d. Update Perimor.",
                    version, PerimorFormat.VERSION);
        }
    }

    private Model model() throws IOException {
        var signals = new HashMap<String, List<Signal>>();
        Timing timing = null;
        json.start();
        while (json.nextKey()) {
            switch (json.key()) {
                case "timing" -> timing = timing();
                case "transient" -> builder.transientSteps(json.count());
                case "inputs", "outputs", "states" -> signals.put(json.key(), json.list(this::signal));
                case "history" -> json.list(json::text).forEach(builder::addHistory);
                case "steps" -> json.list(this::step);
                case "format", "version", "projections" -> json.skip();
                default -> skip();
            }
        }
        json.require(timing != null, "a key \"timing\"");
        json.requireEnd();
        return builder.timing(Objects.requireNonNull(timing))
                .names(new Names(
                        signals.getOrDefault("inputs", List.of()),
                        signals.getOrDefault("outputs", List.of()),
                        signals.getOrDefault("states", List.of())))
                .build();
    }

    private void skip() throws IOException {
        if (skipped.size() < MOST_LISTED && !REMARK.matcher(json.key()).matches()) {
            skipped.add(json.key());
        }
        json.skip();
    }

    private void warnOfSkipped(Consumer<Note> notes) {
        if (!skipped.isEmpty()) {
            String keys = skipped.stream()
                    .map(key -> '"' + FileFaults.excerpt(key) + '"')
                    .collect(Collectors.joining(", "));
            notes.accept(Note.warning("These keys mean nothing where they stand, and were left out: " + keys
                    + ". Matrices belong in \"steps\", and \"timing\" takes \"stepTime\" in discrete time, or"
                    + " \"periodTime\" and \"sampleTimes\" in continuous time."));
        }
    }

    private Timing timing() throws IOException {
        String domain = "";
        var seconds = new HashMap<String, Double>();
        double[] sampleTimes = {};
        json.enterObject();
        while (json.nextKey()) {
            switch (json.key()) {
                case "domain" -> domain = json.text();
                case "stepTime", "periodTime" -> seconds.put(json.key(), json.number());
                case "sampleTimes" -> sampleTimes = json.numbers();
                default -> skip();
            }
        }
        boolean isDiscrete = domain.equals("discrete");
        seconds.keySet().stream()
                .filter(key -> key.equals("stepTime") != isDiscrete)
                .forEach(skipped::add);
        if (sampleTimes.length > 0 && (isDiscrete || !seconds.containsKey("periodTime"))) {
            skipped.add("sampleTimes");
        }
        if (isDiscrete) {
            return seconds.containsKey("stepTime") ? Timing.discrete(seconds.get("stepTime")) : Timing.discrete();
        }
        json.require(domain.equals("continuous"), "a \"domain\" that is \"discrete\" or \"continuous\"");
        return seconds.containsKey("periodTime")
                ? Timing.continuousPeriodic(seconds.get("periodTime"), sampleTimes)
                : Timing.continuous();
    }

    private Signal signal() throws IOException {
        String name = "";
        String unit = "";
        json.enterObject();
        while (json.nextKey()) {
            switch (json.key()) {
                case "name" -> name = json.text();
                case "unit" -> unit = json.text();
                default -> skip();
            }
        }
        return new Signal(name, unit);
    }

    private ModelBuilder step() throws IOException {
        Limits.requireSteps(++steps);
        var matrices = new HashMap<String, DMatrix>();
        json.enterObject();
        while (json.nextKey()) {
            json.require(json.key().matches("[A-E]"), "one of the matrices A to E");
            matrices.put(json.key(), matrix());
        }
        Function<String, DMatrix> required = name -> {
            json.require(matrices.containsKey(name), "a matrix " + name);
            return Objects.requireNonNull(matrices.get(name));
        };
        return builder.addStep(
                required.apply("A"), required.apply("B"), required.apply("C"), matrices.get("D"), matrices.get("E"));
    }

    private DMatrix matrix() throws IOException {
        int rows = -1;
        int columns = -1;
        var content = new HashMap<String, List<double[]>>();
        json.enterObject();
        while (json.nextKey()) {
            switch (json.key()) {
                case "rows" -> rows = json.count();
                case "columns" -> columns = json.count();
                case "values", "entries" -> content.put(json.key(), json.list(json::numbers));
                default -> skip();
            }
        }
        json.require(rows >= 0 && columns >= 0 && content.size() == 1, "rows, columns, and values or entries");
        List<double[]> lists = content.values().iterator().next();
        return content.containsKey("values") ? dense(rows, columns, lists) : sparse(rows, columns, lists);
    }

    private DMatrix dense(int rows, int columns, List<double[]> values) {
        json.require(
                values.size() == rows && values.stream().allMatch(row -> row.length == columns),
                rows + " rows of " + columns + " values");
        Limits.requireNumbers(Math.max(Limits.count(rows, columns), columns));
        var matrix = new DMatrixRMaj(rows, columns);
        for (int i = 0; i < rows; i++) {
            System.arraycopy(values.get(i), 0, matrix.data, i * columns, columns);
        }
        return matrix;
    }

    private DMatrix sparse(int rows, int columns, List<double[]> entries) {
        var matrix = new SparseEntries(rows, columns);
        for (double[] entry : entries) {
            json.require(
                    entry.length == 3 && entry[0] == (int) entry[0] && entry[1] == (int) entry[1],
                    "entries of the form [row, column, value]");
            matrix.add((long) entry[0], (long) entry[1], entry[2]);
        }
        return matrix.matrix();
    }
}
