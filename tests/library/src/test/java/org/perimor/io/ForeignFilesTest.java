package org.perimor.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.perimor.io.Samples.FILES;
import static org.perimor.io.Samples.assertNoted;
import static org.perimor.io.Samples.assertRefused;
import static org.perimor.io.Samples.assertSameMatrices;
import static org.perimor.io.Samples.map;
import static org.perimor.io.Samples.read;
import static org.perimor.io.Samples.resource;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.perimor.core.Noted;
import org.perimor.core.Option;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.model.Model;
import org.perimor.core.model.Signal;
import org.perimor.core.model.Timing;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.io.internal.FileNames;
import org.perimor.testing.Cases;
import org.perimor.testing.Closeness;
import org.perimor.testing.Oracle;
import org.perimor.testing.Reference;

/** Files that other programs wrote. */
class ForeignFilesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "octave-v6.mat",
                "octave-v7.mat",
                "octave-text.mat",
                "struct-v7.3.mat",
                "steps-first.npz",
                "steps-last.npz",
                "numbered.npz",
                "npy-folder"
            })
    void oneModelHoweverItWasSavedOrNamed(String name, @TempDir Path folder) throws IOException {
        Model model = FILES.read(Samples.copy(resource(name), folder.resolve("misnamed.lin")))
                .value();
        assertSameMatrices(Samples.periodic(), model);
        assertEquals(Timing.discrete(0.5), model.timing());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "octave-v7.mat",
                "octave-text.mat",
                "struct-v7.3.mat",
                "steps-last.npz",
                "octave-ss.mat",
                "octave-ss.txt"
            })
    void keepsNames(String name) {
        assertEquals(
                List.of(new Signal("Böe", "")),
                FILES.read(resource(name)).value().names().inputs());
    }

    @ParameterizedTest
    @ValueSource(strings = {"octave-ss.mat", "octave-ss.txt"})
    void readsOctavesObjects(String name) {
        Model model = FILES.read(resource(name)).value();
        assertEquals(0.25, model.a(0).get(0, 1));
        assertEquals(Timing.discrete(0.5), model.timing());
        assertFalse(model.isDescriptor());
    }

    @ParameterizedTest
    @ValueSource(strings = {"octave-v7.mat", "octave-text.mat"})
    void mapsAndJoinsVariables(String name) {
        Model model = read(resource(name), map("A=order, B=B+C, C=C+mask, Ts=g, InputName=, OutputName="))
                .value();
        assertArrayEquals(new double[] {0, 1, 1, 0}, new DMatrixRMaj(model.a(1)).data);
        assertArrayEquals(new double[] {3, 1, 0, 4, 0, 1}, new DMatrixRMaj(model.b(1)).data);
        assertArrayEquals(new double[] {1, 0, 0, 1, 1, 0}, new DMatrixRMaj(model.c(0)).data);
        assertEquals(Timing.discrete(1), model.timing());
        Noted<Model> plain = FILES.read(resource(name));
        assertNoted(plain, "E1 was left out");
        assertEquals("yy", plain.value().names().outputs().get(1).name());
        assertRefused(() -> read(resource(name), map("A=z")), "A is complex");
        assertRefused(() -> read(resource(name), map("B=note")), "B is text, not a matrix");
        assertRefused(() -> read(resource(name), map("B=Bd")), "Bd, which is not there", "InputName");
        assertRefused(() -> read(resource(name), map("Q=A")), "--map takes pairs");
        assertRefused(() -> read(resource(name), map("h=Ts")), "h counts the steps");
        assertRefused(() -> read(resource(name), map("C=count")), "C at step 0 has 3 columns");
    }

    @Test
    void choosesAmongStructsAndReadsAListOfThemAsSteps(@TempDir Path folder) throws IOException {
        String list = "# name: runs\n# type: cell\n# rows: 1\n# columns: 2\n";
        Path file = Files.writeString(
                folder.resolve("two.mat"),
                octaveStruct("plant", 0.5)
                        + list
                        + octaveStruct("<cell-element>", 1)
                        + octaveStruct("<cell-element>", 2));
        assertRefused(() -> FILES.read(file), "several models: plant, runs", "--map plant");
        assertEquals(0.5, read(file, map("plant")).value().a(0).get(0, 0));
        Model steps = read(file, map("runs")).value();
        assertEquals(2, steps.a(1).get(0, 0));
        assertEquals(Timing.discrete(3), steps.timing());
        assertEquals(0.5, read(file, map("runs,B=plant.A")).value().b(1).get(0, 0));
    }

    private static String octaveStruct(String name, double a) {
        return "# name: " + name + "\n# type: scalar struct\n# ndims: 2\n 1 1\n# length: 4\n"
                + Stream.of("A", "B", "C", "Ts")
                        .map(field -> "# name: " + field + "\n# type: scalar\n" + (field.equals("A") ? a : 3) + "\n")
                        .collect(Collectors.joining());
    }

    @Test
    void asksWhereTheStepsAreWhenBothWaysFit() {
        Path file = resource("ambiguous.npz");
        assertRefused(() -> FILES.read(file), "--step-axis first");
        Option<?> axis = FILES.formatForWriting(file).options().get(0);
        assertEquals(
                0.75,
                read(file, Options.NONE.withText(axis, "first")).value().a(1).get(0, 1));
        assertEquals(
                -0.125,
                read(file, Options.NONE.withText(axis, "last")).value().a(1).get(0, 1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"octave-v4.mat", "mat-folder"})
    void readsVersionFourAndFoldersOfMatFiles(String name) {
        Model model = FILES.read(resource(name)).value();
        assertArrayEquals(new double[] {0.5, 0.25, 0, -0.125}, new DMatrixRMaj(model.a(0)).data);
        assertArrayEquals(new double[] {1, 2}, new DMatrixRMaj(model.b(0)).data);
        assertArrayEquals(new double[] {1, 0, 0, 1}, new DMatrixRMaj(model.c(0)).data);
        assertEquals(Timing.discrete(0.5), model.timing());
        assertTrue(model.isSparse());
    }

    @Test
    void readsVersionFourFromABigEndianMachine(@TempDir Path folder) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(54);
        bytes.putInt(1000)
                .putInt(1)
                .putInt(1)
                .putInt(0)
                .putInt(2)
                .put(new byte[] {'A', 0})
                .putDouble(-3);
        bytes.putInt(1030)
                .putInt(1)
                .putInt(1)
                .putInt(0)
                .putInt(2)
                .put(new byte[] {'B', 0})
                .putShort((short) -7);
        Model model = FILES.read(Files.write(folder.resolve("sun.mat"), bytes.array()))
                .value();
        assertEquals(
                List.of(-3.0, -7.0), List.of(model.a(0).get(0, 0), model.b(0).get(0, 0)));
    }

    @Test
    void severalMatFilesMayBeTheMatricesOfOneModel() throws IOException {
        Model model = FILES.read(FileNames.filesIn(resource("mat-folder")), Options.NONE, Progress.NONE)
                .value();
        Samples.assertSameModel(FILES.read(resource("mat-folder")).value(), model);
        assertRefused(() -> FILES.read(resource("npy-folder/A.npy")), "Give the folder");
        assertRefused(() -> FILES.read(resource("npy-folder/C.npz")), "Give the folder");
    }

    @Test
    void readsEachSparseFormatOfSciPy() {
        Model model = FILES.read(resource("sparse-folder")).value();
        assertEquals(5, model.steps());
        for (int k = 0; k < 5; k++) {
            assertArrayEquals(
                    new double[] {1, 2, 0, 0, 0, 3, 0, 4, 5, 0, 0, 0, 0, 0, 6, 7}, new DMatrixRMaj(model.a(k)).data);
        }
    }

    @Test
    void readsAModelicaLinearisation() {
        Model model = FILES.read(resource("dslin.mat")).value();
        assertEquals(Timing.continuous(), model.timing());
        assertArrayEquals(new double[] {0.5, 0.25, 0, -0.125}, new DMatrixRMaj(model.a(0)).data);
        assertArrayEquals(new double[] {7, 0}, new DMatrixRMaj(model.d(0)).data);
        assertEquals("mass.v", model.names().states().get(1).name());
        assertEquals(List.of(new Signal("force", "")), model.names().inputs());
        assertEquals("y2", model.names().outputs().get(1).name());
    }

    @Test
    void readsAMatFileOfTheSuiteSparseCollection() {
        Model model = FILES.read(resource("suitesparse.mat")).value();
        assertEquals(0.25, model.a(0).get(0, 1));
        assertEquals(2, model.e(0).orElseThrow().get(1, 1));
    }

    @Test
    void saysHowToSaveACellOfOctavesObjects() {
        assertRefused(() -> FILES.read(resource("octave-cell-of-ss.mat")), "plants cannot be read", "-text");
    }

    @Test
    void saysHowToConvertAnIdentifiedModel() {
        assertRefused(() -> FILES.read(resource("idss-object.mat")), "idss", "fitted = ss(fitted)");
    }

    @Test
    void neverLoadsAPickle() {
        assertRefused(() -> FILES.read(resource("pickled.npz")), "pickled array", "A_0");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "column-cells.mat",
                "constant-c-no-d.mat",
                "csv",
                "lower-case.mat",
                "mtx",
                "octave-text.mat",
                "octave-v6.mat",
                "octave-v7.mat",
                "pages-v7.3.mat",
                "sparse-cells.mat",
                "steps-first.npz",
                "steps-last.npz",
                "struct.mat"
            })
    void allFormsOfTheReferenceModelAgree(String name) {
        Realization expected =
                StoredModel.of(Cases.model("cases/forms/pages.mat")).realization();
        Realization actual = StoredModel.of(Cases.model("cases/forms/" + name)).realization();
        Closeness.assertClose(Oracle.inputOutputMap(expected, 12), Oracle.inputOutputMap(actual, 12), 1e-14);
    }

    @Test
    void readsAnObjectThatMatlabSaved() {
        Model model = Cases.model("data/matlab/statespace.mat");
        assertEquals(0.72792555, model.a(0).get(2, 2), 1e-8);
        assertEquals(0.005, model.b(0).get(0, 1), 1e-8);
        assertEquals(Timing.continuous(), model.timing());
    }

    @ParameterizedTest
    @ValueSource(strings = {"v6", "v7", "v7.3"})
    void listsTheVariablesOfAFileWithoutAModel(String version) {
        Map.of("array", "a2x2x2", "cell", "cell", "sparse", "sparse_logical", "struct", "s2")
                .forEach((kind, variable) -> {
                    Path file = Reference.path("data/matlab/" + kind + "-" + version + ".mat");
                    assertRefused(() -> FILES.read(file), "The variables are", variable, "--map");
                });
    }

    @ParameterizedTest
    @ValueSource(strings = {"v6", "v7", "v7.3"})
    void readsMatlabsSparseAndPagedArrays(String version) {
        Function<String, Options> discrete = text -> map(text).with(ModelFiles.DISCRETE, true);
        String sparse = "data/matlab/sparse-" + version + ".mat";
        assertEquals(
                1,
                Cases.model(sparse, discrete.apply("A=sparse_logical,B=sparse_logical"))
                        .a(0)
                        .get(4, 4));
        assertEquals(
                0,
                Cases.model(sparse, discrete.apply("A=sparse_eye,B=sparse_zeros"))
                        .b(0)
                        .get(19, 19));
        Model pages = Cases.model("data/matlab/array-" + version + ".mat", map("A=a2x2x2,B=a2x1,C=a1x2,D=empty"));
        assertArrayEquals(new double[] {1, 2, 3, 4}, new DMatrixRMaj(pages.a(1)).data);
        Path file = Reference.path(sparse);
        assertRefused(() -> read(file, map("A=sparse_complex")), "A is complex");
    }

    @Test
    void readsTheBenchmarksTheWayInWhichTheyAreStable() {
        assertTrue(Cases.model("data/slicot/build.mat").timing().isContinuous());
        assertFalse(Cases.model("data/slicot/heat-disc.mat").timing().isContinuous());
        Path complex = Reference.path("data/slicot/Orr-Som.mat");
        assertRefused(() -> FILES.read(complex), "Orr-Som.mat", "A is complex");
    }
}
