package org.perimor.promise;

import static org.perimor.promise.StoredFiles.counting;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.ops.DConvertMatrixStruct;
import org.perimor.core.model.Model;
import org.perimor.core.model.ModelBuilder;
import org.perimor.core.model.Names;
import org.perimor.core.model.Signal;
import org.perimor.core.model.Timing;
import org.perimor.io.Format;
import org.perimor.io.ModelFiles;
import org.perimor.io.diagram.DiagramText;
import org.perimor.testing.Run;

/** Records today's code as a release. What a new release adds to runs or files is added here first. */
final class Recorder {
    /** They use every flag, and bring out every JSON key. */
    private static final String RUNS = """
            info example:rotor:3 --names --margin 1e-6 --threads 1
            info @continuous.mat --continuous --inputs 1 --outputs 1
            info @dense.npz --discrete --step-axis first --period-time 2
            info @dense.mat --map A=A,B=B,C=C
            info example:switched-circuit:2 --rank-tolerance 1e-12
            hsv example:switched-circuit:2
            hsv @dense.mat --method lifted --lift-at 1 -o @table.csv
            norm example:four-mass
            reduce example:rotor:3 --error 5% -o @small.mat --projections --report @small.html
            norm example:rotor:3 --minus @small.mat
            reduce @small.mat --order 2 --out @small.mat --overwrite --no-verify
            reduce example:four-mass --bound 50%
            reduce example:rotor:3 --threshold 1% --method balancing-free --scale-channels
            reduce @dense.mat --orders 1,1 --method balanced --match-dc
            reduce example:lifting:6 --order 3 --method lifted --lift-at 2
            reduce example:plate:5 --order 4 --method low-rank --solver krylov --tolerance 1e-8 --iterations 200
            reduce example:plate:5 --order 4 --method low-rank --solver recursion --rank 10 --projection dominant
            reduce example:plate-continuous:5 --order 4 --method low-rank --solver rational
            reduce example:drive-train:3 --step 0.01 --scheme tustin
            simulate @dense.mat --signal impulse --steps 3 -o @table.csv
            minreal example:rotor:3 --balancing-free --tolerance 1e-10
            balance @dense.mat
            lift @dense.mat --cyclic
            lift @dense.mat --at 1 -o @lifted.mat
            unlift @lifted.mat --period 2 --step-inputs 2,2 --step-outputs 1,1 --tolerance 1e-10
            discretize @continuous.mat --step 0.1 --scheme euler
            multirate @continuous.mat --step 0.1 --scheme zoh --input-rates 2 --output-rates 3
            convert @dense.mat -o @converted.npz
            bounds @hankel-table.csv
            example rotor:3 -o @rotor.perimor
            example
            info @missing.mat
            reduce example:rotor:3 --order 1 --error 1
            """;

    /** The sample depends on the units of the states, which Perimor chooses. This model keeps its own. */
    private static final String SAMPLE_RUN =
            "reduce example:random:12 --method pod --periods 50 --order 6 -o @small.listing";

    /** It has a block of every kind, and every setting. */
    private static final String DIAGRAM = """
            {"format": "perimor-diagram", "version": 1, "stepTime": 0.25, "blocks": [
              {"name": "r", "kind": "input", "x": 40, "y": 60, "channels": "1"},
              {"name": "e", "kind": "sum", "signs": "+-"},
              {"name": "k", "kind": "gain", "gain": "[2; 0.5]"},
              {"name": "file", "kind": "model", "source": "dense.mat", "options": "--discrete", "inputPorts": "2"},
              {"name": "lag", "kind": "model", "source": "example:rotor", "reduced": "ss(-1, 1, 1, 0)",
               "outputPorts": "1"},
              {"name": "y", "kind": "output"},
              {"name": "sampler", "kind": "sampler", "flipped": true, "period": "2", "offset": "1"},
              {"name": "weights", "kind": "periodic-gain", "gains": "1, 7"},
              {"name": "hold", "kind": "hold", "period": "2", "offset": "1"},
              {"name": "late", "kind": "delay", "steps": "1"}
            ], "wires": [
              {"from": "r", "to": "e"}, {"from": "e", "to": "k"}, {"from": "k", "to": "file"},
              {"from": "file", "to": "lag"}, {"from": "lag", "to": "y"}, {"from": "lag", "to": "sampler"},
              {"from": "sampler", "to": "weights"}, {"from": "weights", "to": "hold"}, {"from": "hold", "to": "late"},
              {"from": "late", "to": "e", "toPort": 1}
            ]}
            """;

    private Recorder() {}

    static void record(Release release) throws Exception {
        Path scratch = Files.createTempDirectory(Files.createDirectories(Path.of("target")), "release");
        Path files = Files.createDirectory(scratch.resolve("files")).toAbsolutePath();
        writeFiles(files);
        var readings = new ArrayList<String>();
        Release.list(files).forEach(file -> readings.addAll(StoredFiles.reading(file)));
        Files.write(release.file("readings.txt"), readings);
        try (FileSystem zip = FileSystems.newFileSystem(release.file("files.zip"), Map.of("create", true))) {
            Release.copy(files, zip.getPath("/"));
        }

        Files.write(release.file("api.txt"), new ExportedApi().contract.lines());
        Files.write(release.file("eclipse.txt"), new ExtensionPoints().contract.lines());
        Files.writeString(release.file("runs.txt"), RUNS);
        Files.write(release.file("commands.txt"), new CommandLine(release.lines("runs.txt"), files).contract.lines());

        Release.copy(Release.CHECKOUT.resolve("sample/src"), release.file("sample"));
        Run run = Sample.compile(release, scratch.resolve("sample")).run(SAMPLE_RUN);
        Files.write(
                release.file("sample-run.txt"),
                List.of(SAMPLE_RUN, run.json().get("error").asText()));
    }

    private static void writeFiles(Path folder) throws IOException {
        for (Format format : ModelFiles.installed().formats()) {
            if (format.canWrite()) {
                String ending = "." + format.endings().get(0);
                models().forEach((name, model) -> StoredFiles.write(model.build(), folder.resolve(name + ending)));
            }
        }
        Files.writeString(
                folder.resolve("loop" + StoredFiles.DIAGRAM),
                DiagramText.write(
                        DiagramText.read(new ByteArrayInputStream(DIAGRAM.getBytes(StandardCharsets.UTF_8)))));
        Run.of("hsv @varying.mat --json -o @hankel" + StoredFiles.TABLE, folder).json();
        Run.of("simulate @named.mat --steps 3 --json -o @response" + StoredFiles.TABLE, folder)
                .json();
    }

    private static Map<String, ModelBuilder> models() {
        var awkward = new DMatrixRMaj(2, 2, true, 1 / 3.0, -0.0, Double.MIN_VALUE, -1e-300);
        DMatrix singular = new DMatrixRMaj(2, 2, true, 2, 0.5, 0, 0);
        var names = new Names(
                List.of(new Signal("Böe, \"gust\"", "m/s²"), new Signal("", "N")),
                List.of(new Signal("=1+1", "")),
                List.of(new Signal("θ", "rad"), new Signal("θ'", "rad/s")));
        return Map.ofEntries(
                Map.entry("dense", steps(2, 2, 2).timing(Timing.discrete(0.25))),
                Map.entry("projected", steps(2, 1, 2)),
                Map.entry("varying", steps(1, 2, 0, 1)),
                Map.entry("transient", steps(1, 2, 2, 2).transientSteps(1)),
                Map.entry("horizon", steps(2, 2, 2).transientSteps(2)),
                Map.entry("periodic", steps(2, 2, 2).timing(Timing.continuousPeriodic(2, 0.25, 1))),
                Map.entry("continuous", one(counting(2, 2, -9), null).timing(Timing.continuous())),
                Map.entry("sparse", one(sparse(counting(2, 2, 0)), null)),
                Map.entry("descriptor", one(counting(2, 2, 1), singular)),
                Map.entry("sparse-descriptor", one(sparse(counting(2, 2, 1)), sparse(singular))),
                Map.entry(
                        "named",
                        one(awkward, null)
                                .names(names)
                                .addHistory("Made, by hand.")
                                .addHistory("Kept.")));
    }

    /** Starts a model with these orders, of which the last is that after the last step. */
    private static ModelBuilder steps(int... orders) {
        ModelBuilder model = Model.builder();
        for (int k = 0; k + 1 < orders.length; k++) {
            int next = orders[k + 1];
            model.addStep(
                    counting(next, orders[k], k + 1),
                    counting(next, 2, 5 - 9 * k),
                    counting(1, orders[k], 11 + k),
                    counting(1, 2, k));
        }
        return model;
    }

    private static ModelBuilder one(DMatrix a, DMatrix e) {
        return Model.builder().addStep(a, counting(2, 2, 5), counting(1, 2, -3), null, e);
    }

    private static DMatrix sparse(DMatrix matrix) {
        return DConvertMatrixStruct.convert(new DMatrixRMaj(matrix), (DMatrixSparseCSC) null, 0);
    }
}
