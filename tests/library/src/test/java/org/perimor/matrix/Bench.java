package org.perimor.matrix;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.model.Model;
import org.perimor.io.ModelFiles;
import org.perimor.testing.Run;

/** A folder with the files of one specimen, in which each line is run once. */
final class Bench {
    static final int SIGNAL_ROWS = 10;

    private static final Set<String> WRITE_NO_MODEL = Set.of("info", "norm", "hsv", "simulate");

    final Specimen specimen;
    final Model given;

    private final Path folder;
    private final ModelFiles files = ModelFiles.installed();
    private final Map<Line, Outcome> outcomes = new HashMap<>();
    private final Map<List<Object>, Truth> truths = new HashMap<>();

    /** What a line printed, and the model that it wrote to the file, or null. */
    record Outcome(Line line, int status, JsonNode json, Path file, Model written) {
        String refusal() {
            return json.path("refusal").asText();
        }

        String notes() {
            return json.path("warnings") + " " + json.path("notices");
        }

        /** Returns a figure, of which null is infinite. */
        double figure(String key) {
            return json.required(key).asDouble(Double.POSITIVE_INFINITY);
        }
    }

    /** The response that a line's figures are about, with its norm. */
    record Truth(Response response, double norm) {}

    Bench(Specimen specimen, Path folder) {
        this.specimen = specimen;
        this.folder = folder;
        given = specimen.model();
        try {
            Files.createDirectories(folder);
            files.write(given, null, folder.resolve("model.mat"), Options.NONE, Progress.NONE);
            files.write(specimen.bare(coarsePairs()), null, folder.resolve("coarse.mat"), Options.NONE, Progress.NONE);
            Files.writeString(
                    folder.resolve("signal.csv"),
                    IntStream.range(0, SIGNAL_ROWS)
                            .mapToObj(t -> signal(t, 0) + "," + signal(t, 1) + "\n")
                            .collect(Collectors.joining()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static double signal(int time, int input) {
        return Math.cos(time * (1.0 + input));
    }

    /** The modes of coarse.mat: all but the fastest. */
    List<Specimen.Pair> coarsePairs() {
        return specimen.pairs().stream().limit(3).toList();
    }

    /** Returns the plant of some modes, with the channels that a line chooses. */
    Plant plant(List<Specimen.Pair> pairs, Line line) {
        return Plant.of(specimen.bare(pairs)).selected(line);
    }

    /**
     * Returns the part of the specimen that counts as stable under a line, less coarse.mat if the line subtracts it.
     */
    Truth stablePart(Line line) {
        List<Object> key = List.of("--inputs", "--outputs", "--step", "--scheme", "--margin", "--minus").stream()
                .<Object>map(flag -> line.get(flag, ""))
                .toList();
        return truths.computeIfAbsent(key, unused -> {
            Response response = line.has("--minus")
                    ? response(specimen.pairs(), line).minus(response(coarsePairs(), line))
                    : response(specimen.stablePairs(line), line);
            return new Truth(response, response.norm());
        });
    }

    Response response(List<Specimen.Pair> pairs, Line line) {
        return Response.of(plant(pairs, line).analysed(line), Response.LONG);
    }

    private String prepare(Line line) throws IOException {
        Outcome outcome = Advice.follow(line, this).orElseThrow();
        return outcome.file().getFileName().toString();
    }

    Outcome run(Line line) throws IOException {
        if (!outcomes.containsKey(line)) {
            String model = line.source().isEmpty()
                    ? "model.mat"
                    : prepare(line.source().get());
            String name = "result" + outcomes.size() + ".mat";
            String output = WRITE_NO_MODEL.contains(line.command()) ? "" : " -o @" + name;
            Run run = Run.of(line + " @" + model + " --json" + output, folder);
            Path file = folder.resolve(name);
            Model written = Files.exists(file) ? files.read(file).value() : null;
            outcomes.put(line, new Outcome(line, run.status(), new ObjectMapper().readTree(run.out()), file, written));
        }
        return outcomes.get(line);
    }
}
