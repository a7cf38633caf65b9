package org.perimor.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.perimor.io.OctaveFile.matrices;
import static org.perimor.io.OctaveFile.struct;
import static org.perimor.io.OctaveFile.text;
import static org.perimor.io.Samples.FILES;
import static org.perimor.io.Samples.assertNoted;
import static org.perimor.io.Samples.assertRefused;
import static org.perimor.io.Samples.assertUnwarned;
import static org.perimor.io.Samples.assertWarned;
import static org.perimor.io.Samples.map;
import static org.perimor.io.Samples.read;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.perimor.core.Noted;
import org.perimor.core.model.Model;
import org.perimor.core.model.Timing;

/** What a file holds beside the model that is read: other matrices, models, steps of time and keys. */
class LeftOutTest extends SavedWorkspace {

    private void write(String name, String content) throws IOException {
        Files.writeString(folder().resolve(name), content);
    }

    @ParameterizedTest
    @ValueSource(strings = {"D_matrix", "Dmat", "DMat", "Dy", "sysD", "plant_D", "feedthrough"})
    void warnsOfAFeedthroughUnderAnotherName(String name) throws IOException {
        Path file = save(PLANT, matrices(name + "=0.25"));
        assertWarned(FILES.read(file), "--map D=" + name);
        assertEquals(0.25, read(file, map("D=" + name)).value().d(0).get(0, 0));
        assertUnwarned(read(file, map("D=")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Damping=2", "DOF=2", "Dy=0", "Dy=1 2", "Bw=1; 1, Dw=2", "Ad=1 0; 0 1, Dd=2", "D=1, Dy=2"})
    void doesNotWarnOfWhatCannotBeTheFeedthrough(String others) throws IOException {
        assertUnwarned(load(PLANT, matrices(others)));
    }

    @Test
    void theAdviceForAnOutputMatrixKeepsItsFeedthrough() throws IOException {
        Path file = save(matrices("A=-0.5 1; 0 -3, B=0; 1, Cy=1 0; 0 1, Dy=2; 3, E_sys=2 0; 0 2"));
        assertWarned(FILES.read(file), "--map C=Cy,D=Dy,E=E_sys");
        assertWarned(read(file, map("C=Cy")), "--map D=Dy,E=E_sys");
        assertUnwarned(read(file, map("C=Cy,D=Dy,E=E_sys")));
        assertWarned(read(save(PLANT, matrices("D=0, Cmeas=0 1, Dmeas=2")), map("C=Cmeas")), "D=Dmeas", "--map D=D ");
    }

    @Test
    void readsWhatLiesInTheFileOfAnotherMatrix() throws IOException {
        write("A.mat", matrices("A=-1 0; 0 -2, E=2 0; 0 4, Ts=0"));
        write("B.mat", matrices("B=1; 1, Ts=0"));
        write("C.mat", matrices("C=1 0, D=0.25"));
        Noted<Model> read = FILES.read(folder());
        assertEquals(4, read.value().e(0).orElseThrow().get(1, 1));
        assertEquals(0.25, read.value().d(0).get(0, 0));
        assertNoted(read, "read from C.mat");
        write("B.mat", matrices("B=1; 1, D=3"));
        assertRefused(() -> FILES.read(folder()), "B.mat", "C.mat", "both hold D");
        write("D.csv", "5");
        assertEquals(5, FILES.read(folder()).value().d(0).get(0, 0));
    }

    @Test
    void warnsOfOtherFilesInAFolder() throws IOException {
        write("A.csv", "-0.33333,1\n0,-3");
        write("B.csv", "0\n1");
        write("C.csv", "1,0");
        write("A.mat", matrices("A=-0.333333333333 1; 0 -3"));
        assertUnwarned(FILES.read(folder()));
        write("A.mat", matrices("A=-0.333333333333 0; 1 -3"));
        write("D_matrix.csv", "0.25");
        assertWarned(FILES.read(folder()), "A.mat differs");
        assertWarned(FILES.read(folder()), "--map D=D_matrix");
    }

    @Test
    void namesTheModelThatWasNotChosen() throws IOException {
        Path file = save(struct("G", matrices("num=1, den=1 3")), struct("K", PLANT));
        assertWarned(FILES.read(file), "read from K", "--map G");
        assertUnwarned(read(file, map("K")));
        assertArrayEquals(new int[] {1}, read(file, map("G")).value().orders());
    }

    @Test
    void takesNoCoefficientsForMatrices() throws IOException {
        Path file = save(matrices("num=1 2; 1 3; 1 4, den=1 3 5; 1 3 6; 1 3 7, v=4 8 12"));
        assertWarned(FILES.read(file), "an output of one model", "num=num(1,:),den=den(1,:)");
        assertArrayEquals(
                new int[] {2},
                read(file, map("num=num(1,:),den=den(1,:)")).value().orders());
    }

    @Test
    void tellsOfScalarsThatAreNamedLikeMatrices() throws IOException {
        assertNoted(load(PLANT, matrices("d1=0.3, d2=0.5")), "d1 to d2 were left out, as no part of the model");
        assertNoted(load(PLANT, matrices("D1=0.3, D2=0.5")), "If the model has 2 steps");
        assertNoted(load(PLANT, matrices("D1=0.3")), "--map D=D1");
        assertWarned(load(matrices("A=-2, B=1, C=1, Ts=0, E=210e9, len=2")), "scalar E", "--map E=;");
        assertUnwarned(load(matrices("A=-2, B=1, C=1, Ts=0, E=3")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"time_unit", "TimeUnits", "time_units", "tunit"})
    void findsTheUnitOfTimeInAnySpelling(String name) throws IOException {
        assertEquals(
                -0.05,
                load(struct("plant", PLANT + text(name, "minutes")))
                        .value()
                        .a(0)
                        .get(1, 1));
        Noted<Model> loose = load(PLANT, text(name, "minutes"));
        assertEquals(-3, loose.value().a(0).get(1, 1));
        assertWarned(loose, "--map TimeUnit=" + name);
        assertUnwarned(load(PLANT, text(name, "s")));
    }

    @Test
    void aStructsOwnStepComesBeforeATsOutsideIt() throws IOException {
        Path file = save(struct("plant", SAMPLED + matrices("dt=0.1")), matrices("Ts=0.5"));
        assertEquals(Timing.discrete(0.1), FILES.read(file).value().timing());
        assertWarned(FILES.read(file), "Ts = 0.5", "dt = 0.1", "--map Ts=Ts");
        assertEquals(Timing.discrete(0.5), read(file, map("Ts=Ts")).value().timing());
        assertUnwarned(read(file, map("Ts=dt")));
        assertEquals(
                Timing.continuous(),
                load(struct("plant", SAMPLED + matrices("dt=0")), matrices("Ts=0.5"))
                        .value()
                        .timing());
    }

    @Test
    void namesAStepOrARateThatWasLeftOut() throws IOException {
        assertWarned(load(SAMPLED, matrices("ts=2.3, dt=0.1")), "ts = 2.3", "dt = 0.1", "--map Ts=dt");
        assertNoted(load(SAMPLED, matrices("Ts=2, dt=0.1")), "dt = 0.1 was left out");
        assertWarned(load(SAMPLED, matrices("Fs=10")), "Fs = 10", "--period-time 0.1");
        assertUnwarned(load(SAMPLED, matrices("Fs=10, Ts=0.1")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"dt", "Ts"})
    void trueIsAStepOfUnknownLength(String name) throws IOException {
        assertEquals(
                Timing.discrete(),
                load(SAMPLED, "# name: " + name + "\n# type: bool\n1\n").value().timing());
        assertEquals(
                Timing.discrete(1), load(SAMPLED, matrices(name + "=1")).value().timing());
        Path archive = folder().resolve("plant.npz");
        try (var zip = new ZipOutputStream(Files.newOutputStream(archive))) {
            for (String array : List.of("A", "B", "C", name)) {
                String header = "{'descr': '|%s1', 'fortran_order': False, 'shape': (), }\n"
                        .formatted(array.equals(name) ? "b" : "u");
                zip.putNextEntry(new ZipEntry(array + ".npy"));
                zip.write(("\u0093NUMPY\1\0" + (char) header.length() + "\0" + header + "\1")
                        .getBytes(StandardCharsets.ISO_8859_1));
            }
        }
        assertEquals(Timing.discrete(), FILES.read(archive).value().timing());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "\"stepTime\"|\"Ts\"|\"Ts\".",
                "\"stepTime\"|\"steptime\"|\"steptime\".",
                "\"stepTime\"|\"periodTime\"|\"periodTime\".",
                "\"version\"|\"note\": \"mine\", \"E\": [[2]], \"version\"|\"E\"."
            })
    void warnsOfAKeyThatAPerimorFileDoesNotHave(String right, String wrong, String listed) throws IOException {
        Path file = folder().resolve("plant.perimor");
        FILES.write(Samples.periodic(), file);
        assertUnwarned(FILES.read(file));
        Files.writeString(file, Files.readString(file).replace(right, wrong));
        assertWarned(FILES.read(file), "left out: " + listed);
    }
}
