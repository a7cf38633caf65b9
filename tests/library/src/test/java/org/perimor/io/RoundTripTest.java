package org.perimor.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.perimor.io.Samples.FILES;
import static org.perimor.io.Samples.assertRefused;
import static org.perimor.io.Samples.assertSameModel;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.perimor.core.Noted;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.SparseMatrix;
import org.perimor.core.model.Model;
import org.perimor.core.model.ModelBuilder;
import org.perimor.core.model.Names;
import org.perimor.core.model.Projections;
import org.perimor.core.model.Signal;
import org.perimor.core.model.Timing;

class RoundTripTest {
    private static final List<String> TEXTS = List.of(
            "",
            "plain",
            " padded ",
            "a,b;c\td",
            "\"q\"",
            "two\nlines",
            "=cmd()",
            "'-",
            "'",
            "# x",
            "Ω 風 \uD83C\uDF00",
            "7");

    @ParameterizedTest
    @FieldSource("org.perimor.io.Samples#WRITTEN")
    void everyBitOfAnyModelSurvives(String ending, @TempDir Path folder) {
        for (int seed = 0; seed < 40; seed++) {
            Model model = seed == 0 ? Samples.decorated() : anyModel(new Random(31L * seed * seed));
            Path file = folder.resolve("model." + ending);
            FILES.write(model, file);
            Noted<Model> read = FILES.read(file);
            assertSameModel(model, read.value());
            assertEquals(List.of(), read.notes());
            for (int k = 0; k < model.steps() && !ending.equals("csv"); k++) {
                assertEquals(kinds(model, k), kinds(read.value(), k));
            }
        }
    }

    private static List<String> kinds(Model model, int step) {
        return Samples.matrices(model, step).stream()
                .map(matrix -> matrix.getClass().getName())
                .toList();
    }

    private static Model anyModel(Random random) {
        int steps = 1 + random.nextInt(random.nextBoolean() ? 2 : 12);
        boolean varies = random.nextBoolean();
        boolean hasE = random.nextInt(3) == 0;
        int[][] sizes = new int[steps][];
        Arrays.setAll(sizes, k -> k == 0 || varies ? random.ints(3, 0, 4).toArray() : sizes[0]);
        int transientSteps = varies ? random.nextInt(steps + 1) : 0;
        ModelBuilder builder = Model.builder().transientSteps(transientSteps);
        for (int k = 0; k < steps; k++) {
            int[] now = sizes[k];
            int next = sizes[k + 1 < steps ? k + 1 : transientSteps % steps][0];
            builder.addStep(
                    anyMatrix(random, next, now[0]),
                    anyMatrix(random, next, now[1]),
                    anyMatrix(random, now[2], now[0]),
                    anyMatrix(random, now[2], now[1]),
                    hasE ? anyMatrix(random, next, next) : null);
        }
        if (varies) {
            return builder.timing(random.nextBoolean() ? Timing.discrete() : Timing.discrete(random.nextDouble()))
                    .build();
        }
        IntFunction<List<Signal>> signals = count -> Stream.generate(() -> new Signal(anyText(random), anyText(random)))
                .limit(count)
                .toList();
        return builder.names(
                        new Names(signals.apply(sizes[0][1]), signals.apply(sizes[0][2]), signals.apply(sizes[0][0])))
                .addHistory(anyText(random))
                .timing(
                        steps == 1
                                ? Timing.continuous()
                                : Timing.continuousPeriodic(
                                        1.1, random.doubles(steps).sorted().toArray()))
                .build();
    }

    private static String anyText(Random random) {
        return TEXTS.get(random.nextInt(TEXTS.size()));
    }

    private static DMatrix anyMatrix(Random random, int rows, int columns) {
        Matrix matrix = Matrix.of(
                rows,
                columns,
                (i, j) -> random.nextInt(4) == 0 ? 0 : Math.scalb(random.nextGaussian(), random.nextInt(-1060, 1000)));
        return random.nextInt(5) == 0 ? SparseMatrix.of(matrix).toEjml() : matrix.toEjml();
    }

    @ParameterizedTest
    @FieldSource("org.perimor.io.Samples#WRITTEN")
    void projectionsLieBesideTheModel(String ending, @TempDir Path folder) throws IOException {
        List<DMatrixRMaj> left = List.of(Samples.matrix(2, 2, 1, 2, 3, 4), Samples.matrix(2, 2, 5, 6, 7, 8.5));
        Path file = folder.resolve("model." + ending);
        FILES.write(
                Samples.periodic(),
                Projections.of(left, List.of(left.get(1), left.get(0))),
                file,
                Options.NONE,
                Progress.NONE);
        assertSameModel(Samples.periodic(), FILES.read(file).value());
        if (ending.equals("perimor")) {
            assertEquals(
                    8.5,
                    new ObjectMapper()
                            .readTree(file.toFile())
                            .at("/projections/0/R/values/1/1")
                            .asDouble());
        } else {
            Model stored = Samples.read(file, Samples.map("A=L,C=R")).value();
            assertEquals(7, stored.a(1).get(1, 0));
            assertEquals(3, stored.c(1).get(1, 0));
        }
    }

    /** The file was written by the first release. It must never be made again: that is what it tests. */
    @Test
    void readsVersionOne() {
        assertSameModel(
                Samples.decorated(),
                FILES.read(Samples.resource("version-1.perimor")).value());
    }

    @Test
    void refusesANewerVersionByName(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("new.perimor"), "{\"steps\": 3, \"version\": 2, \"format\": \"perimor\"}");
        assertRefused(() -> FILES.read(file), "new.perimor", "version 2", "Update Perimor");
    }

    @Test
    void namesTheLineOfAMistakeInAPerimorFile(@TempDir Path folder) throws IOException {
        String text = Files.readString(Samples.resource("version-1.perimor"));
        Path file = Files.writeString(
                folder.resolve("edited.json"), text.replace("3.141592653589793", "\"pi\""), StandardCharsets.UTF_16);
        assertRefused(() -> FILES.read(file), "In line", "/steps/0/D/values/0/0", "a number");
    }
}
